import type { ValueOf } from "../schema/schema.ts";
import type * as Schemas from "./schema.ts";

/** What `explain` writes. */
export type ExplanationDocument = ValueOf<typeof Schemas.EXPLANATION_SCHEMA>;
export type NetworkRecord = ValueOf<typeof Schemas.NETWORK>;
export type SiteRecord = ValueOf<typeof Schemas.SITE>;
export type LimitRecord = ValueOf<typeof Schemas.LIMIT>;
export type LossRecord = ValueOf<typeof Schemas.LOSS>;
export type GrowthRecord = ValueOf<typeof Schemas.GROWTH>;

export const EXPLANATION_SUFFIX = ".explain.yaml";

export function isExplanation(document: object): document is ExplanationDocument {
  return "asked" in document && "plans" in document;
}
