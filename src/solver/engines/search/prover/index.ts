// The prover: branch and bound (tree) on a Lagrangian relaxation (relaxation) over a finite list of
// sites, which are real (sites) or stand for boxes of places (areas). It counts work, never time.
import type { Problem } from "../../../../model/problem.ts";
import { limitsInConflict } from "../../../explain/quick/index.ts";
import { loadHighs } from "../../../shared/highs.ts";
import { Work } from "../../../shared/work.ts";
import { Bounds } from "./bounds.ts";
import type { Proof, Prover } from "./proof.ts";
import { prove } from "./strategy.ts";

/** With more rows, a linear programme costs more than the subgradient steps that it saves. */
const MOST_LP_POINTS = 450;

export async function createProver(problem: Problem): Promise<Prover> {
  const small = problem.points.names.length <= MOST_LP_POINTS;
  const highs = small ? await loadHighs() : null;
  const work = new Work();
  const bounds = new Bounds(problem, work);
  const steps = prove(problem, { bounds, work, highs });
  let finished = false;
  let cheapestGiven = Infinity;

  return {
    advance(units, incumbent): Proof {
      if (incumbent?.feasible) {
        bounds.accept(incumbent);
        cheapestGiven = Math.min(cheapestGiven, incumbent.cost);
      }
      const end = work.units + units;
      while (!finished && !bounds.closed && work.units < end) finished = steps.next().done === true;
      const { best, closed, bound } = bounds;
      const state = closed ? (best ? "optimal" : "infeasible") : finished ? "exhausted" : "working";
      return {
        state,
        bound,
        work: work.units,
        plan: best !== null && best.cost < cheapestGiven ? best : null,
        guides: bounds.takeGuides(),
        reasons: state === "infeasible" ? [limitsInConflict(problem)] : [],
      };
    },
    dispose: () => void steps.return(),
  };
}
