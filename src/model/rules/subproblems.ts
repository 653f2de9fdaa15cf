import type { Problem } from "../problem.ts";
import { subproblemName } from "../subproblems.ts";
import type { Limit } from "./rule.ts";

/** The whole, with one of its subproblems changed. */
export function changedAt(whole: Problem, at: number, change: Limit["lift"]): Problem {
  const own = whole.subproblems![at];
  return {
    ...whole,
    subproblems: whole.subproblems!.with(at, { ...own, problem: change(own.problem) }),
  };
}

/** A limit of one subproblem, as a limit of the whole that says where it holds. */
export function limitAt(whole: Problem, at: number, { label, lift, bound, remedy }: Limit): Limit {
  const where = ` in ${subproblemName(whole.subproblems![at])}`;
  return {
    label: label + where,
    lift: (from) => changedAt(from, at, lift),
    remedy: remedy?.replace(/\.$/, `${where}.`),
    bound: bound && {
      ...bound,
      name: `${bound.name}${where}`,
      set: (from, value) => changedAt(from, at, (own) => bound.set(own, value)),
      neededBy: ({ subplans }) => bound.neededBy(subplans![at]),
      measure: undefined,
    },
  };
}
