import type { CostTerm } from "../term.ts";

/** Each point pays for its trip: once, or once for each unit of demand. */
export const transport = {
  setting: "costs.transport",
  fields: ["costs.transport"],
  part: "transport",
  adds: ({ costs, points }) => ({ rate: costs.transport === "per_demand" ? points.demand : 1 }),
} as const satisfies CostTerm;
