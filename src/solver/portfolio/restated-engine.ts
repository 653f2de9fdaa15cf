import type { Restated } from "../../model/formula/restate.ts";
import { outcomeWith } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { Engine, Incumbent } from "../shared/engine.ts";

/** An engine for a problem's restated form, seen as one for the problem. The scorer judges its plans anew. */
export function restatedEngine(problem: Problem, restated: Restated, engine: Engine): Engine {
  const scored = new WeakMap<ScoredPlan, ScoredPlan>();
  const original = <Found extends Incumbent>(found: Found): Found => {
    const { plan: theirs, bound } = found;
    if (theirs === null) return found;
    if (!scored.has(theirs)) scored.set(theirs, scorePlan(problem, restated.toOriginal(theirs)));
    const plan = scored.get(theirs)!;
    if (!plan.feasible) throw new Error("A plan of the restated problem breaks a formula");
    // The two costs differ by the order of their sums.
    const isReached = bound !== null && bound >= Math.min(theirs.cost, plan.cost);
    return { ...found, plan, bound: isReached ? plan.cost : bound };
  };
  return {
    get incumbent() {
      return original(engine.incumbent);
    },
    playNext: (isStopped) => engine.playNext(isStopped),
    offer: (plan, bound) =>
      engine.offer(scorePlan(restated.problem, restated.fromOriginal(plan)), bound),
    isSettled: (gap) => engine.isSettled(gap),
    isIdle: () => engine.isIdle(),
    outcome() {
      const outcome = original(engine.outcome());
      if (outcome.plan) return outcomeWith(outcome.plan, outcome.bound, outcome.effort);
      if (!problem.requirements) return outcome;
      // Its own reasons would name settings that the user never gave.
      const advice = "A plan may still exist: raise `solver.effort`, or loosen a limit.";
      const isRefuted = outcome.status === "infeasible";
      return { ...outcome, reasons: [isRefuted ? "Every plan is ruled out." : advice] };
    },
    close: () => engine.close(),
  };
}
