import { isCurved } from "../../../model/cost/curve.ts";
import { decisionsIn, linearIn } from "../../../model/formula/algebra.ts";
import { isOperation, type Formula } from "../../../model/formula/formula.ts";
import { firstGoal } from "../../../model/goal.ts";
import type { Network } from "../network.ts";
import type { Objective } from "../objective.ts";
import type { Programme } from "../programme.ts";
import { problemsOf } from "../../../model/subproblems.ts";
import { hasLazyLosses } from "../losses.ts";

export const CURVE_STEPS = 16;

/** Where the exported model's optimum may differ from the problem's, and why. */
export function caveats(
  { problem, constraints, parts = [] }: Network,
  { measure }: Objective,
  { isGuess }: Programme,
): string[] {
  const goals = measure.each ?? [measure];
  const limits = [...constraints, ...parts.flatMap((part) => part.constraints)];
  const curves = [...goals, ...limits.map((each) => each.measure)].flatMap(
    (each) => each.curves ?? [],
  );
  const isCubic = goals.some(({ curve }) => curve !== undefined && isCurved(curve));
  const isBent = curves.some(({ formula }) => !isStraight(formula));
  const subject = isBent ? "A formula that curves or steps" : "The curved operating cost";
  const pieces = [
    `${subject} is written as straight pieces below it, in ${CURVE_STEPS} steps${isBent ? "" : " of load"}.`,
    isGuess
      ? "Some formula has no lower bound, so this model's optimum is only an estimate."
      : "So this model's optimum is a bound: the best plan may cost a little more.",
  ];
  return [
    ...(isCubic || isBent ? pieces : []),
    ...(firstGoal(problem).maximize ? ["The goal is negated, so that its least is best."] : []),
    ...(problemsOf(problem).some(hasLazyLosses)
      ? [
          "This model asks only for enough room after a loss, wherever it is. So its optimum is a bound.",
        ]
      : []),
    ...(problem.secondGoal ? ["This model has the first goal only."] : []),
  ];
}

function isStraight(formula: Formula): boolean {
  return !isOperation(formula) || linearIn(formula, decisionsIn(formula)[0] ?? "load") !== null;
}
