import type { CostTerm } from "../term.ts";

/** Each depot pays cubic·c³ + quadratic·c² + linear·c for its capacity c. */
export const operating = {
  setting: "costs.operating",
  fields: ["costs.operating"],
  part: "operating",
  adds: ({ costs }) => ({ load: costs.operating }),
} as const satisfies CostTerm;
