import type { CostParts, Problem } from "./problem.ts";

export type CostPart = keyof CostParts;

/** Whether a problem has each part. The order is that of sums, tables and files. */
const APPLIES: Record<CostPart, (problem: Problem) => boolean> = {
  transport: () => true,
  setup: () => true,
  operating: () => true,
  inbound: ({ sources }) => sources !== undefined,
  vehicles: ({ tours }) => tours !== undefined,
  unserved: ({ costs }) => costs.unserved !== undefined,
};

export const COST_PARTS = Object.keys(APPLIES) as readonly CostPart[];

export function partsOf(problem: Problem): CostPart[] {
  return COST_PARTS.filter((part) => APPLIES[part](problem));
}

export function weightOf({ weights }: Problem, part: CostPart): number {
  return (weights as CostParts)[part] ?? 1;
}
