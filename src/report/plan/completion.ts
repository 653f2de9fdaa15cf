// What clap filled in for a plan that it was given.
import { counted, grouped } from "../../diagnostics/wording.ts";
import { relativeGap, type SolverOutcome } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { Completed } from "../../results/evaluate/today.ts";
import { percent } from "../tables/numbers.ts";

/** What was taken for granted to complete a plan. */
export function assumptionOf({ points }: Problem, { leftOut }: Completed): string | undefined {
  if (leftOut === 0) return undefined;
  if (leftOut === points.names.length) return "with each point at its nearest";
  return `with ${counted(leftOut, "point")} that it leaves out at the nearest depot`;
}

export function leftOutSentences({ points }: Problem, { leftOut }: Completed): string[] {
  const [all, verb] = [
    counted(points.names.length, "point"),
    leftOut === 1 ? "It goes" : "Each goes",
  ];
  return leftOut === 0
    ? []
    : [
        `The plan leaves out ${grouped(leftOut)} of ${all}. ${verb} to the nearest depot that may serve it.`,
      ];
}

export function flowsSentence({ status, plan, bound }: SolverOutcome): string {
  if (status === "optimal") return "Reassigned: it is proven that these depots can do no better.";
  const gap = relativeGap(plan!.cost, bound);
  return gap === null
    ? "Reassigned. These depots may do better still."
    : `Reassigned, to within ${percent(gap)} of the best that these depots can do.`;
}
