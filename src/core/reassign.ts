import { failure } from "../diagnostics/errors.ts";
import type { SolverOutcome } from "../model/outcome.ts";
import type { ScoredPlan } from "../model/plan.ts";
import type { Scenario } from "../model/run-plan.ts";
import { solveProblem, type SolveControls } from "../solver/index.ts";
import { bestFlows } from "../solver/sensitivity/flows.ts";
import { isBetter } from "../solver/shared/order.ts";

/** The best flows for a plan's depots and sizes. The status and bound hold for those depots alone. */
export async function reassigned(
  { problem, solver }: Scenario,
  given: ScoredPlan,
  controls: SolveControls,
): Promise<SolverOutcome & { readonly plan: ScoredPlan }> {
  const outcome = await bestFlows(problem, given, (fixed) => solveProblem(fixed, solver, controls));
  const { plan, status, reasons } = outcome;
  if (given.feasible && !(problem.secondGoal && plan) && isBetter(problem, given, plan))
    return { ...outcome, status: status === "optimal" ? status : "feasible", plan: given };
  if (plan !== null) return { ...outcome, plan };
  const message =
    status === "infeasible"
      ? "these depots cannot serve the demand, whoever serves whom"
      : "no feasible flows were found for these depots";
  throw failure("infeasible-plan", message, reasons.join(" ") || undefined);
}
