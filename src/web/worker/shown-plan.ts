import { counted } from "../../diagnostics/wording.ts";
import { LIMITS } from "../../limits.ts";
import { distancesFrom } from "../../model/distance.ts";
import type { ScoredDepot, ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { longestDistance } from "../../model/tolerance.ts";
import { answerOf, verdictOf } from "../../report/plan/answer.ts";
import type { Baseline } from "../../report/plan/baselines.ts";
import { documentView, isExisting } from "../../report/plan/view.ts";
import { figure } from "../../report/tables/numbers.ts";
import { demandText } from "../../report/units.ts";
import type { PlanDocument } from "../../results/documents.ts";
import type { ShownPlan } from "../messages.ts";
import { modulesOf, sizeText } from "../../model/location.ts";
import { leadingProblem } from "../../model/subproblems.ts";

/** In the report's words and digits. `depots` are the plan's, in the order of the page's markers. */
export function shownPlan(
  problem: Problem,
  document: PlanDocument,
  plan: ScoredPlan,
  depots: readonly ScoredDepot[],
  baselines: readonly Baseline[],
): ShownPlan {
  const view = documentView(document, document.plan!);
  const { demand } = leadingProblem(problem).points;
  const depotOf = new Int32Array(demand.length).fill(-1);
  const most = new Float64Array(demand.length);
  const isUncovered = new Uint8Array(demand.length);
  const within = problem.service?.within;
  for (const [point] of plan.unserved) isUncovered[point] = 1;
  depots.forEach((depot, index) => {
    const amounts = new Map(depot.amounts);
    const distanceTo = distancesFrom(problem, depot);
    for (const point of depot.points) {
      const amount = amounts.get(point) ?? demand[point];
      if (within !== undefined && distanceTo(point) > longestDistance(within))
        isUncovered[point] = 1;
      if (amount < most[point]) continue;
      most[point] = amount;
      depotOf[point] = index;
    }
  });

  const numbers = new Map(plan.depots.map((depot, index) => [depot, index]));
  const violations = view.plan.violations ?? [];
  const more = violations.length - LIMITS.repeatedDiagnostics;
  const broken = new Set(
    plan.violations.map((violation) => "depot" in violation && plan.depots[violation.depot]),
  );
  return {
    ...answerOf(view, baselines),
    verdict: verdictOf(document, view),
    violations: [
      ...violations.slice(0, LIMITS.repeatedDiagnostics).map(({ message }) => message),
      ...(more > 0 ? [`and ${counted(more, "more", "more")}`] : []),
    ],
    depots: depots.map((depot) => {
      const { x, y, anchor, size, points, load, supplies = [] } = depot;
      const place = anchor
        ? problem[anchor.table].names[anchor.index]
        : `x ${figure(x, 6)}, y ${figure(y, 6)}`;
      return {
        x,
        y,
        anchor,
        number: numbers.get(depot)! + 1,
        label:
          size === undefined
            ? place
            : `${place} (${sizeText(problem.sizes!.names[size], modulesOf(problem, size))})`,
        detail: `${isExisting(view, view.plan.depots[numbers.get(depot)!]) ? "existing; " : ""}${counted(points.length, "point")}${depot.routes ? ` on ${counted(depot.routes.length, "tour")}` : ""}, load ${demandText(load, view.units)}`,
        isBroken: broken.has(depot),
        suppliers: supplies.map(([source]) => source),
        tours: depot.routes?.map((route) => route.points),
      };
    }),
    depotOf,
    isUncovered,
  };
}
