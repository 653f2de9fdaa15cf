import FlatQueue from "flatqueue";
import { distancesFrom } from "../../../model/distance.ts";
import { longestDistance } from "../../../model/limits.ts";
import type { Location } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Steps } from "./meter.ts";
import { Discrete } from "./relaxation/discrete.ts";
import { firstMultipliers } from "./relaxation/first-multipliers.ts";
import type { Lagrangian, Relaxed } from "./relaxation/lagrangian.ts";
import { boundsIfOpened } from "./relaxation/penalties.ts";
import { clamp, width, type Area } from "./sites/area.ts";
import { cornersOf } from "./sites/corners.ts";
import { tangentsOf } from "./sites/tangents.ts";
import { BranchAndBound, type Context } from "./tree/branch-and-bound.ts";

/** Each round measures every point from every area. */
const MOST_PAIRS = 3e7;
const MOST_AREAS = 6000;
const FIRST_AREAS_PER_DEPOT = 12;
/** An area is divided while its error may explain this much of a depot's part of the gap. */
const ERROR_SHARE = 0.2;
const MOST_IDLE_ROUNDS = 6;

interface Appraisal {
  readonly area: Area;
  /** By how much the area's error exceeds the extra cost of using it. */
  readonly urgency: number;
}

/**
 * Bounds a problem with too many places to list. Areas stand in for the places; those that cannot
 * hold a better plan are dropped, and those that flatter the relaxation most are divided.
 */
export function* refine(problem: Problem, whole: Area, context: Context): Steps {
  const { ledger } = context;
  const tangents = tangentsOf(problem);
  const mostAreas = Math.min(MOST_AREAS, MOST_PAIRS / problem.points.names.length);
  const depots = ledger.best?.depots.length ?? problem.depots.min;
  // With so few areas for each depot, the bound would be too weak to be worth its time.
  if (mostAreas < 2 * depots) return;
  let areas = firstAreas(problem, whole, Math.min(mostAreas / 2, FIRST_AREAS_PER_DEPOT * depots));
  let multipliers: Float64Array | undefined;

  for (let idle = 0; idle < MOST_IDLE_ROUNDS;) {
    const gapBefore = ledger.gap;
    const corners = areas.map((area) => cornersOf(problem, tangents, area));
    const model = new Discrete(problem, corners.flat());
    const tree = new BranchAndBound(model, context);
    const root = yield* tree.root(multipliers ?? firstMultipliers(model, ledger.best));
    const [lagrangian, { best }] = root;
    if (best.bound >= ledger.cutoff) return;
    multipliers = best.multipliers;

    const counts = corners.map((sites) => sites.length);
    const kept = yield* appraise(lagrangian, best, areas, counts, ledger.cutoff);
    const tolerance = (ERROR_SHARE * (ledger.cutoff - best.bound)) / depots;
    const urgent = kept
      .filter(({ urgency }) => urgency > tolerance)
      .sort((a, b) => b.urgency - a.urgency)
      .slice(0, Math.max(0, Math.min(100 + kept.length / 2, (mostAreas - kept.length) / 3)));
    const survivors = kept.map(({ area }) => area);
    areas = divide(survivors, new Set(urgent.map(({ area }) => area)));

    if (areas === survivors) {
      // Finer areas would not help yet. What is left of the gap is for branching to close.
      yield* tree.explore(root);
      if (ledger.closed || survivors.length >= mostAreas) return;
      const foci = [...tree.undercut, ...(ledger.best?.depots ?? [])];
      for (let depth = 0; depth < 3; depth++) areas = divide(areas, areasNear(areas, foci));
      if (areas === survivors) return;
    }
    idle = ledger.gap < 0.99 * gapBefore ? 0 : idle + 1;
  }
}

/** Divides the areas with the most points first, as that is where depots crowd. */
function firstAreas({ points }: Problem, whole: Area, count: number): Area[] {
  const queue = new FlatQueue<[Area, number[]]>();
  const finest: Area[] = [];
  queue.push([whole, Array.from(points.x.keys())], 0);
  while (queue.length > 0 && queue.length + finest.length < count) {
    const [area, inside] = queue.pop() as [Area, number[]];
    const parts = area.split();
    if (parts === null) finest.push(area);
    for (const part of parts ?? []) {
      const { x, y } = part;
      const own = inside.filter(
        (at) => clamp(points.x[at], x) === points.x[at] && clamp(points.y[at], y) === points.y[at],
      );
      queue.push([part, own], -(own.length + 1) * (width(x) + width(y)));
    }
  }
  return finest.concat(queue.ids.slice(0, queue.length).map(([area]) => area));
}

/** The areas that may still hold a better plan. `counts` says how many sites each one has. */
function* appraise(
  lagrangian: Lagrangian,
  best: Relaxed,
  areas: readonly Area[],
  counts: readonly number[],
  cutoff: number,
): Steps<Appraisal[]> {
  const { model, pricing } = lagrangian.bench;
  yield* lagrangian.evaluate(best.multipliers);
  const ifOpened = boundsIfOpened(lagrangian.restrictions, best);
  // The relaxation parks depots that serve nobody on a site of their own, so they are not seen here.
  const mayIdle = model.sites.length > model.existing + counts.reduce((a, b) => a + b, 0);
  const idleSetup =
    mayIdle && ifOpened[ifOpened.length - 1] < cutoff ? model.sites.at(-1)?.setup : null;
  const idleArea = areas.findIndex(({ setup }) => setup === idleSetup);

  const kept: Appraisal[] = [];
  let next = model.existing;
  for (const [at, area] of areas.entries()) {
    let corner = next;
    for (const end = next + counts[at]; next < end; next++) {
      if (ifOpened[next] < ifOpened[corner]) corner = next;
    }
    if (ifOpened[corner] >= cutoff && at !== idleArea) continue;
    const { points } = pricing.fill(corner, -Infinity);
    const error = errorAt(lagrangian, best, area, corner, points);
    kept.push({ area, urgency: error - (ifOpened[corner] - best.bound) });
    yield;
  }
  return kept;
}

/** How much more a real depot at a corner could pay than its stand-in does. */
function errorAt(
  { bench: { model, meter } }: Lagrangian,
  { multipliers }: Relaxed,
  area: Area,
  corner: number,
  points: readonly number[],
): number {
  const { problem } = model;
  const site = model.sites[corner];
  const distanceTo = distancesFrom(problem, site.corner ?? site.location);
  const limit = longestDistance(problem.depots.maxDistance);
  meter.charge(2000 + 3 * points.length * model.distanceCharge);
  let error = area.setupSpread === Infinity ? Infinity : problem.weights.setup * area.setupSpread;
  for (const point of points) {
    const distance = distanceTo(point);
    const real = distance > limit ? Infinity : distance * model.rate[point];
    error += Math.max(0, Math.min(real, multipliers[point]) - model.cost(corner, point));
  }
  return error;
}

/** Returns the same list if none of the chosen areas can be divided. */
function divide(areas: Area[], chosen: ReadonlySet<Area>): Area[] {
  const parts = areas.map((area) => (chosen.has(area) ? area.split() : null));
  return parts.every((part) => part === null)
    ? areas
    : areas.flatMap((area, at) => parts[at] ?? area);
}

function areasNear(areas: readonly Area[], foci: readonly Location[]): Set<Area> {
  const isNear = ({ x, y }: Area, focus: Location): boolean =>
    Math.abs(clamp(focus.x, x) - focus.x) <= width(x) / 2 &&
    Math.abs(clamp(focus.y, y) - focus.y) <= width(y) / 2;
  return new Set(areas.filter((area) => foci.some((focus) => isNear(area, focus))));
}
