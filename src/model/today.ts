import type { Plan } from "./plan.ts";

/** Who serves whom today, as `points.columns.today` gives it. It is no part of the problem. */
export interface Today extends Plan {
  /** The limits that are stated from this plan, and so do not bind it, each as its `limitKey`. */
  readonly exempt: readonly string[];
}

export function limitKey(end: "min" | "max", label: string): string {
  return `${end} ${label}`;
}
