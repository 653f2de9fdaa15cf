import type { CostTerm } from "../term.ts";

/** Each unit of demand that no depot serves has a price. */
export const unserved = {
  setting: "costs.unserved",
  fields: ["costs.unserved"],
  part: "unserved",
  adds: ({ costs }) => ({ unserved: costs.unserved }),
} as const satisfies CostTerm;
