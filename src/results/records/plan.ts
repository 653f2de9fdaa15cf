// A record is what a file holds: the model's rows by name, and its figures to 12 digits. It follows
// from the problem and the decisions alone, so that `verify` can make it again.
import { distancesFrom } from "../../model/distance.ts";
import { maxLoadOf, modulesOf } from "../../model/location.ts";
import { COST_PARTS } from "../../model/parts.ts";
import type { ScoredDepot, ScoredPlan } from "../../model/plan.ts";
import type { CostParts, Places, Problem } from "../../model/problem.ts";
import type { ScoredRoute } from "../../model/tours.ts";
import type { DepotRecord, PlanRecord } from "../documents.ts";
import { written, writtenOrNull } from "../rounding.ts";
import { violationRecord } from "./violations.ts";
import { goalRecord } from "./proof.ts";
import { firstGoal } from "../../model/goal.ts";
import { leadingProblem } from "../../model/subproblems.ts";

export function planRecord(whole: Problem, plan: ScoredPlan): PlanRecord {
  const problem = leadingProblem(whole);
  const subplans = whole.subproblems?.map(({ problem: own, ...labels }, at) => ({
    ...labels,
    ...planRecord(own, plan.subplans![at]),
  }));
  const { minimize, points, existing } = problem;
  const { demand, served, covered, meanDistance, longestDistance } = plan.service;
  const { survival } = plan;
  const lost = plan.depots[survival?.lost ?? -1]?.anchor;
  const violations = plan.violations.map((violation) => violationRecord(whole, plan, violation));
  const own = (isCost: true | undefined): [string, number][] =>
    (problem.measures ?? []).flatMap((measure, at) =>
      measure.isCost === isCost ? [[measure.label, written(plan.measures![at])]] : [],
    );
  return {
    cost: written(plan.cost),
    ...(minimize && { ...goalRecord(firstGoal(problem)), money: written(plan.money) }),
    feasible: plan.feasible,
    ...(!plan.feasible && { violations }),
    parts: { ...writtenParts(plan.parts), ...Object.fromEntries(own(true)) },
    ...(own(undefined).length > 0 && { measures: Object.fromEntries(own(undefined)) }),
    service: {
      demand: written(demand),
      served: written(served),
      ...(covered !== undefined && { covered: written(covered) }),
      mean_distance: written(meanDistance),
      longest_distance: written(longestDistance),
    },
    ...(survival && {
      survival: {
        ...(survival.lost >= 0 && { depot: survival.lost + 1 }),
        ...(lost && { site: problem[lost.table].names[lost.index] }),
        share: written(survival.share),
      },
    }),
    ...(plan.closed.length > 0 && { closed: plan.closed.map((row) => existing.names[row]) }),
    ...(plan.unserved.length > 0 && { unserved: byName(points, plan.unserved) }),
    depots: plan.depots.map((depot) => depotRecord(problem, depot)),
    ...(subplans && { subplans }),
  };
}

function depotRecord(problem: Problem, depot: ScoredDepot): DepotRecord {
  const { points, positionless } = problem;
  const { anchor, size, amounts, supplies } = depot;
  const [maxLoad, modules] = [maxLoadOf(problem, depot), modulesOf(problem, size)];
  const distanceTo = distancesFrom(problem, depot);
  const distances = amounts?.map(([point]) => [point, writtenOrNull(distanceTo(point))] as const);
  return {
    x: positionless ? NaN : depot.x,
    y: positionless ? NaN : depot.y,
    ...(anchor && { site: problem[anchor.table].names[anchor.index] }),
    ...(anchor?.table === "existing" && { existing: true }),
    ...(size !== undefined && { size: problem.sizes!.names[size] }),
    ...(modules && { modules }),
    load: depot.load,
    capacity: depot.capacity,
    ...(maxLoad < Infinity && { max_load: maxLoad }),
    ...writtenParts(depot),
    mean_distance: written(depot.meanDistance),
    longest_distance: written(depot.longestDistance),
    points: depot.points.map((point) => points.names[point]),
    ...(amounts && { amounts: byName(points, amounts), distances: byName(points, distances!) }),
    ...(supplies && { supplies: byName(problem.sources!, supplies) }),
    ...(depot.routes && { routes: depot.routes.map((route) => routeRecord(problem, route)) }),
  };
}

function routeRecord(
  { tours, points }: Problem,
  route: ScoredRoute,
): NonNullable<DepotRecord["routes"]>[number] {
  return {
    vehicle: tours!.vehicles[route.vehicle].name,
    points: route.points.map((point) => points.names[point]),
    load: written(route.load),
    distance: written(route.distance),
    start: written(route.start),
    duration: written(route.duration),
    arrivals: route.arrivals.map((time) => written(time)),
  };
}

function writtenParts(costs: CostParts): CostParts {
  const parts = COST_PARTS.filter((part) => costs[part] !== undefined);
  return Object.fromEntries(parts.map((part) => [part, written(costs[part]!)])) as never;
}

function byName<Value>(
  { names }: Places,
  values: readonly (readonly [row: number, value: Value])[],
): Record<string, Value> {
  return Object.fromEntries(values.map(([row, value]) => [names[row], value]));
}
