// What an own optimizer may know of its problem. All of it is copied, so that no edit reaches a score.
import { failure } from "../../diagnostics/errors.ts";
import { distancesFrom } from "../../model/distance.ts";
import { conditionsAt, locationOf } from "../../model/location.ts";
import type { Depot, Location } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { Encoding } from "../../model/run-plan.ts";
import { scorePlan } from "../../model/score.ts";
import { decodeGenes, geneLayout, slotRange } from "../../optimizers/index.ts";
import type { OwnRun } from "../../optimizers/index.ts";
import type { OptimizerRun, Place, RunDepot, RunProblem, RunSite } from "./types.ts";
import { firstGoal } from "../../model/goal.ts";

export type Knowledge = Pick<
  OptimizerRun,
  "problem" | "layout" | "distances" | "decode" | "inspect"
>;

export function knowledgeOf(
  problem: Problem,
  encoding: Encoding,
  evaluate: OwnRun["evaluate"],
): Knowledge {
  let described: RunProblem | undefined;
  const depotOf = ({ x, y, anchor, points, capacity }: Depot): RunDepot => {
    const load = points.reduce((sum, point) => sum + problem.points.demand[point], 0);
    const place = anchor && { [anchor.table === "existing" ? "existing" : "site"]: anchor.index };
    return { x, y, ...place, points: [...points], load, capacity: capacity ?? load };
  };
  return {
    // Most optimizers never ask, and a problem may have a million points.
    get problem() {
      return (described ??= describe(problem));
    },
    layout: geneLayout(problem, encoding),
    distances(place) {
      const distanceTo = distancesFrom(problem, locate(problem, place));
      return problem.points.names.map((_, point) => distanceTo(point));
    },
    decode: (genes) => ({ depots: decodeGenes(problem, encoding, genes).depots.map(depotOf) }),
    inspect(genes) {
      const penalized = evaluate(genes);
      const plan = decodeGenes(problem, encoding, genes);
      const { cost, feasible, depots, violations } = scorePlan(problem, plan);
      const slots = slotsOf(plan.depots, depots);
      const broken = violations.map((each) => ({
        kind: each.kind,
        amount: "value" in each ? Math.abs(each.value - each.limit) : 1,
        ...("depot" in each && { depot: slots[each.depot] }),
        ...("point" in each && { point: each.point }),
      }));
      const violation = broken.reduce((sum, { amount }) => sum + amount, 0);
      const own = plan.depots.map(depotOf);
      return { cost, penalized, feasible, violation, violations: broken, depots: own };
    },
  };
}

/** The scorer sorts the depots. This gives the place of each in the genes. */
function slotsOf(decoded: readonly Depot[], scored: readonly Depot[]): number[] {
  const keyOf = ({ x, y, anchor, points }: Depot): string =>
    [x, y, anchor?.table, anchor?.index, points.reduce((a, b) => Math.min(a, b), Infinity)].join();
  const keys = decoded.map(keyOf);
  return scored.map((depot) => {
    const slot = keys.indexOf(keyOf(depot));
    // Two empty depots may stand together.
    keys[slot] = "";
    return slot;
  });
}

function describe(problem: Problem): RunProblem {
  const { points, map, depots } = problem;
  const limit = (value: number): number | null => (value < Infinity ? value : null);
  const sitesOf = (table: "existing" | "sites" | "points"): RunSite[] =>
    problem[table].names.map((name, index) => {
      const place = locationOf(problem, { table, index });
      const { setup, maxLoad, ground } = conditionsAt(problem, place);
      const { x, y } = place;
      return { name, x, y, setup, max_load: limit(maxLoad), allowed: ground === "allowed" };
    });
  return {
    minimize: firstGoal(problem).name,
    transport: problem.costs.transport,
    map: { x: [map.x.min, map.x.max], y: [map.y.min, map.y.max], distance: map.distance },
    points: points.names.map((name, i) => ({
      name,
      x: points.x[i],
      y: points.y[i],
      demand: points.demand[i],
    })),
    sites: depots.placement === "anywhere" ? null : sitesOf(depots.placement),
    existing: sitesOf("existing"),
    depots: {
      ...slotRange(problem),
      min_load: depots.minLoad,
      max_load: limit(depots.maxLoad),
      max_distance: limit(depots.maxDistance),
    },
  };
}

function locate(problem: Problem, place: Place | undefined): Location {
  const { site, existing, x, y } = (place ?? {}) as Partial<RunDepot>;
  const { placement } = problem.depots;
  const [table, index] =
    existing === undefined ? [placement, site] : (["existing", existing] as const);
  if (index === undefined) {
    if (!problem.distances && Number.isFinite(x) && Number.isFinite(y)) return { x: x!, y: y! };
  } else if (
    table !== "anywhere" &&
    Number.isInteger(index) &&
    problem[table].names[index] !== undefined
  ) {
    return locationOf(problem, { table, index });
  }
  throw failure(
    "bad-place",
    `it asked for the distances from ${JSON.stringify({ site, existing, x, y })}, which is no place of this problem`,
    "Give `{ site: 0 }` or `{ existing: 0 }`, counted from 0. Without a table of distances, `{ x: 1, y: 2 }` will do too.",
  );
}
