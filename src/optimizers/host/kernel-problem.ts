import { restated, withoutFormulas } from "../../model/formula/restate.ts";
import type { Problem } from "../../model/problem.ts";
import type { Encoding } from "../../model/run-plan.ts";

const bare = new WeakMap<Problem, Problem>();

/**
 * The problem with the same costs for the same genes and no formulas, which the kernel does not
 * know. Null if there is none: the plain scorer then gives each cost.
 */
export function kernelProblem(problem: Problem, encoding: Encoding): Problem | null {
  if (problem.measures === undefined) return problem;
  if (problem.minimize !== undefined) {
    if (!bare.has(problem)) bare.set(problem, withoutFormulas(problem));
    return bare.get(problem)!;
  }
  const plain = restated(problem);
  // Under `tes` a depot's capacity is a gene, and need not be its load.
  return plain === null || (plain.isByCapacity && encoding === "tes") ? null : plain.problem;
}
