import type { Problem } from "../../problem.ts";
import type { CostTerm } from "../term.ts";

const withoutSizes = (problem: Problem): Problem => ({ ...problem, sizes: undefined });

/** A size's setup and handling come on top of those of the place. */
export const sizeSetup = {
  setting: "sizes",
  fields: ["sizes.setup"],
  without: withoutSizes,
  part: "setup",
  adds: ({ sizes }) => ({ sizeOpen: sizes?.setup }),
} as const satisfies CostTerm;

export const sizeHandling = {
  setting: "sizes",
  fields: ["sizes.handling"],
  without: withoutSizes,
  part: "operating",
  adds: ({ sizes }) => ({ sizeUnit: sizes?.handling }),
} as const satisfies CostTerm;
