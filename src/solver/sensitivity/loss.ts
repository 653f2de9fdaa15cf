import { farthest } from "../../model/distance.ts";
import { maxLoadOf } from "../../model/location.ts";
import type { SolverOutcome } from "../../model/outcome.ts";
import type { Plan, ScoredPlan } from "../../model/plan.ts";
import { mayLeaveUnserved, totalDemand, type Problem } from "../../model/problem.ts";
import { withField } from "../../model/fields.ts";
import type { LossAnswer } from "../../model/questions/explanation.ts";
import { afterLoss, shortOf } from "../../model/questions/stress.ts";
import { scorePlan } from "../../model/score.ts";
import type { Ask } from "./ask.ts";
import { bestFlows } from "./flows.ts";
import type { Variant } from "./variant.ts";

/**
 * The other depots serve what they can. Unless the scenario prices unserved demand or seeks cover,
 * that is lexicographic: first the least shortage, and then the best goal with no more.
 */
export async function lossOf(
  ask: Ask,
  problem: Problem,
  best: ScoredPlan,
  depot: number,
): Promise<LossAnswer> {
  const eased = afterLoss(problem, best.depots[depot]);
  const [depots, idle] = [best.depots.toSpliced(depot, 1), [best.depots[depot]]];
  const flows = (
    changed: Problem,
    start: Plan,
    options: Partial<Variant> = {},
  ): Promise<SolverOutcome> =>
    bestFlows(changed, { depots, idle, starts: [start] }, (fixed, starts) =>
      ask(fixed, { starts, ...options }),
    );
  const answer = ({ status, plan, bound }: SolverOutcome, leastShort?: number): LossAnswer => {
    const scored = plan && scorePlan(eased, plan);
    const isLeast = leastShort === undefined || !scored || shortOf(scored) <= leastShort;
    return { depot, status: isLeast ? status : "feasible", plan: scored, bound, leastShort };
  };
  if (mayLeaveUnserved(problem)) return answer(await flows(eased, best));

  const whole = await flows(withField(eased, "costs.unserved", undefined), best);
  if (whole.plan !== null) return answer(whole, 0);

  const demand = totalDemand(problem.points);
  const room = depots.reduce((sum, other) => sum + maxLoadOf(problem, other), 0);
  const within = 2 * farthest(problem.map, problem.points, problem.distances);
  const cover = await flows({ ...eased, minimize: "uncovered", service: { within } }, best, {
    magnitude: demand,
    bound: Math.max(0, demand - room),
  });
  if (cover.plan === null) return answer(cover);
  const service = { within, share: cover.plan.service.served / demand };
  const cheapest = await flows({ ...eased, service }, cover.plan);
  const least = cover.status === "optimal" ? shortOf(cheapest.plan!) : (cover.bound ?? 0);
  return answer(cheapest, Math.max(0, least));
}
