import type { Plan } from "./plan.ts";

/** Who serves whom today, as `points.columns.today` gives it. It is no part of the problem. */
export interface Today extends Plan {
  /** The labels of the measures whose limits are stated from this plan, and so do not bind it. */
  readonly exempt: readonly string[];
}
