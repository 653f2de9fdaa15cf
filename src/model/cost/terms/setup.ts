import type { CostTerm } from "../term.ts";

/** Each open depot pays for its place, even if it serves nobody. */
export const setup = {
  setting: "costs.setup",
  fields: ["map.grid", "sites.setup", "existing.setup"],
  part: "setup",
  adds: ({ map, sites, existing }) => ({
    open: { cells: map.grid.setup, sites: sites.setup, existing: existing.setup },
  }),
} as const satisfies CostTerm;
