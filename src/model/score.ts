// The plain scorer, which every reported plan passes through. It is the definition of cost and
// feasibility, written to be read, and shares no code with the engines' lowered cost model.
import { firstGoal, goalValue } from "./goal.ts";
import { locationOf, mayClose } from "./location.ts";
import { partsOf, weightOf, type CostPart } from "./parts.ts";
import type { Amounts, Depot, Plan, ScoredDepot, ScoredPlan, ServiceLevel } from "./plan.ts";
import { isSameAnchor, totalDemand, type CostParts, type Problem } from "./problem.ts";
import { demandLeft } from "./score/demand.ts";
import { scoreDepot } from "./score/depot.ts";
import { measureViolations, requirementViolations, tally } from "./score/formulas.ts";
import { layoutViolations, ruleViolations } from "./score/rules.ts";
import { scoreSubplans } from "./score/subplans.ts";
import { lossesOf } from "./score/survival.ts";
import { lowestLoad } from "./tolerance.ts";
import { totalViolations } from "./score/totals.ts";

/** It puts depots and points in a stable order first, so a plan scores the same bits however it is listed. */
export function scorePlan(problem: Problem, plan: Plan): ScoredPlan {
  if (problem.subproblems) return scoreSubplans(problem, plan, scorePlan);
  const ordered = plan.depots.map((depot) => normalize(problem, depot)).sort(compareDepots);
  const { unserved, violations: ofDemand } = demandLeft(problem, ordered);
  const open = new Set(ordered.map(({ anchor }) => anchor?.table === "existing" && anchor.index));
  const absent = [...problem.existing.names.keys()].filter((index) => !open.has(index));
  const closed = absent.filter((index) => mayClose(problem, index));
  const closing = closed.filter(
    (index) =>
      problem.before?.some(({ anchor }) => isSameAnchor(anchor, { table: "existing", index })) ??
      true,
  );

  const violations = layoutViolations(problem, ordered, absent);
  const depots = ordered.map((depot, index) => scoreDepot(problem, depot, index, violations));
  const left = sum(unserved, ([, amount]) => amount);
  const totals: Record<CostPart, number> = {
    transport: sum(depots, ({ transport }) => transport),
    setup:
      sum(depots, ({ setup }) => setup) + sum(closing, (index) => problem.existing.closing![index]),
    operating: sum(depots, ({ operating }) => operating),
    inbound: sum(depots, ({ inbound }) => inbound ?? 0),
    vehicles: sum(depots, ({ vehicles }) => vehicles ?? 0),
    unserved: left * (problem.costs.unserved ?? 0),
  };
  const names = partsOf(problem);
  const parts = Object.fromEntries(
    names.map((part) => [part, totals[part]]),
  ) as unknown as CostParts;
  const { measures: own = [] } = problem;
  const tallies = own.map((measure) => tally(problem, measure, depots, unserved));
  const measures = tallies.map(({ total }) => total.value);
  const money = measures.reduce(
    (total, value, at) => (own[at].isCost ? total + value : total),
    sum(names, (part) => weightOf(problem, part) * totals[part]),
  );
  const uncovered = left + sum(depots, (depot) => depot.uncovered);
  const service = serviceLevel(problem, depots, left, uncovered);
  const { surviveShare: limit } = problem;
  const [worst] =
    limit === undefined ? [] : lossesOf(problem, depots).sort((a, b) => a.share - b.share);
  if (worst && worst.share < lowestLoad(limit!))
    violations.push({ kind: "survive", value: worst.share, limit: limit! });
  const found = {
    money,
    parts,
    ...(own.length > 0 && { measures }),
    service,
    ...(worst && { survival: { lost: worst.lost, share: worst.share } }),
    closed,
    unserved,
    depots,
  };
  const figures = { cost: goalValue(problem, firstGoal(problem), found), ...found };
  const all = violations.concat(
    ofDemand,
    ruleViolations(problem, depots),
    totalViolations(problem, figures),
    requirementViolations(problem, depots),
    tallies.flatMap((each, rule) => measureViolations(problem, rule, each, depots)),
  );
  return { ...figures, feasible: all.length === 0, violations: all };
}

function sum<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0);
}

function normalize(
  problem: Problem,
  { x, y, anchor, capacity, size, points, amounts, supplies, routes }: Depot,
): Depot {
  const byIndex = (list: Amounts): Amounts => list.toSorted(([a], [b]) => a - b);
  const partial = amounts?.filter(([point, amount]) => amount !== problem.points.demand[point]);
  return {
    ...(anchor ? locationOf(problem, anchor) : { x, y }),
    capacity,
    ...(size !== undefined && { size }),
    points: points.toSorted((a, b) => a - b),
    ...(partial && partial.length > 0 && { amounts: byIndex(partial) }),
    ...(supplies && { supplies: byIndex(supplies) }),
    ...(problem.tours && { routes }),
  };
}

/** What a plan may leave to the scorer comes last, so that writing it out keeps the order. */
function compareDepots(a: Depot, b: Depot): number {
  const isNew = (depot: Depot): number => (depot.anchor?.table === "existing" ? 0 : 1);
  const asText = (...keys: (keyof Depot)[]): number => {
    const [left, right] = [a, b].map((depot) => JSON.stringify(keys.map((key) => depot[key])));
    return Number(left > right) - Number(left < right);
  };
  return (
    a.x - b.x ||
    a.y - b.y ||
    isNew(a) - isNew(b) ||
    (a.anchor?.index ?? -1) - (b.anchor?.index ?? -1) ||
    (a.points[0] ?? -1) - (b.points[0] ?? -1) ||
    asText("points", "amounts") ||
    (a.capacity ?? 0) - (b.capacity ?? 0) ||
    asText("size", "supplies")
  );
}

function serviceLevel(
  problem: Problem,
  depots: readonly ScoredDepot[],
  unserved: number,
  uncovered: number,
): ServiceLevel {
  const demand = totalDemand(problem.points);
  const load = sum(depots, (depot) => depot.load);
  // Where nothing is missing, the figure is the demand itself, not a sum in another order.
  const without = (missing: number, summed: number): number => (missing === 0 ? demand : summed);
  const covered = sum(depots, (depot) => depot.covered);
  return {
    demand,
    served: without(unserved, load),
    ...(problem.service?.within !== undefined && { covered: without(uncovered, covered) }),
    meanDistance: load && sum(depots, (depot) => depot.meanDistanceByDemand * depot.load) / load,
    longestDistance: depots.reduce((most, depot) => Math.max(most, depot.longestDistance), 0),
  };
}
