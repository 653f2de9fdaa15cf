import type { CostTerm } from "../term.ts";

/** Each unit of load is bought at a source and carried to its depot. */
export const inbound = {
  setting: "sources",
  fields: ["sources.price", "costs.inbound"],
  without: (problem) => ({ ...problem, sources: undefined }),
  part: "inbound",
  adds: ({ sources, costs }) =>
    sources ? { sourceUnit: sources.price, haul: costs.inbound ?? 1 } : {},
} as const satisfies CostTerm;
