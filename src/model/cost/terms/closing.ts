import type { CostTerm } from "../term.ts";

/** An existing depot that is closed pays this in place of its setup. */
export const closing = {
  setting: "closing",
  fields: ["existing.closing", "sites.closing"],
  part: "setup",
  adds: ({ existing }) => ({ close: existing.closing }),
} as const satisfies CostTerm;
