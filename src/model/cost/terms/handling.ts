import type { CostTerm } from "../term.ts";

/** A site or an existing depot has its own cost for each unit of load. */
export const handling = {
  setting: "handling",
  fields: ["sites.handling", "existing.handling"],
  part: "operating",
  adds: ({ sites, existing }) => ({
    unit: (sites.handling || existing.handling) && {
      sites: sites.handling,
      existing: existing.handling,
    },
  }),
} as const satisfies CostTerm;
