// Over a box with centre c, distance(x, i) ≥ distance(c, i) + slope · (x − c). A sum of such planes
// is least at a corner, so four corners bound every place in the box.
import FlatQueue from "flatqueue";
import type { Location } from "../../../../../model/plan.ts";
import type { Problem } from "../../../../../model/problem.ts";
import type { Area } from "../../../../shared/geometry/area.ts";
import { clamp, contains, width } from "../../../../shared/geometry/box.ts";
import type { Pausable } from "../../../../shared/work.ts";
import { Discrete } from "../relaxation/discrete.ts";
import { firstMultipliers } from "../relaxation/first-multipliers.ts";
import { BranchAndBound, ROOT_STEPS, type Context } from "../tree/branch-and-bound.ts";
import { appraise } from "./appraisal.ts";
import { cornersOf } from "./corners.ts";
import { tangentsOf } from "./tangents.ts";

/** Each round measures every point from every area. */
const MOST_PAIRS = 3e7;
const MOST_AREAS = 6000;
const FIRST_AREAS_PER_DEPOT = 12;
/** With fewer, the bound would be too weak to be worth its time. */
const FEWEST_AREAS_PER_DEPOT = 16;
/** An area is divided while its error may explain this much of a depot's part of the gap. */
const ERROR_SHARE = 0.2;
const MOST_IDLE_ROUNDS = 6;

/** Each round starts from the last one's multipliers, and need not reach the top. */
const STEPS = { ...ROOT_STEPS, patience: 40, chances: 1, stall: 0.05, gapCap: undefined };

export function hasEnoughAreas(problem: Problem, { bounds }: Context): boolean {
  const depots = bounds.best?.depots.length ?? problem.depots.min;
  return (
    affordableAreas(problem) >=
    Math.min(FEWEST_AREAS_PER_DEPOT * depots, 2 * problem.points.names.length)
  );
}

function affordableAreas({ points }: Problem): number {
  return Math.min(MOST_AREAS, MOST_PAIRS / points.names.length);
}

/**
 * Bounds a problem with too many places to list. Areas stand in for the places; those that cannot
 * hold a better plan are dropped, and those that flatter the relaxation most are divided.
 */
export function* refine(problem: Problem, whole: Area, context: Context): Pausable {
  const { bounds } = context;
  const tangents = tangentsOf(problem);
  const mostAreas = affordableAreas(problem);
  const depots = bounds.best?.depots.length ?? problem.depots.min;
  let areas = firstAreas(problem, whole, Math.min(mostAreas / 2, FIRST_AREAS_PER_DEPOT * depots));
  let multipliers: Float64Array | undefined;

  for (let idle = 0; idle < MOST_IDLE_ROUNDS;) {
    const gapBefore = bounds.gap;
    const corners = areas.map((area) => cornersOf(problem, tangents, area));
    const model = new Discrete(problem, corners.flat());
    const tree = new BranchAndBound(model, context);
    const root = yield* tree.root(multipliers ?? firstMultipliers(model, bounds.best), STEPS);
    const [lagrangian, { best }] = root;
    if (best.bound >= bounds.cutoff) return;
    multipliers = best.multipliers;

    const counts = corners.map((sites) => sites.length);
    const appraisals = yield* appraise(lagrangian, best, areas, counts);
    const kept = appraisals.filter(({ bound }) => !(bound >= bounds.cutoff));
    const tolerance = (ERROR_SHARE * (bounds.cutoff - best.bound)) / depots;
    const urgent = kept
      .filter(({ urgency }) => urgency > tolerance)
      .sort((a, b) => b.urgency - a.urgency)
      .slice(0, Math.max(0, Math.min(100 + kept.length / 2, (mostAreas - kept.length) / 3)));
    const survivors = kept.map(({ area }) => area);
    areas = divide(survivors, new Set(urgent.map(({ area }) => area)));

    if (areas === survivors) {
      // Finer areas would not help yet. What is left of the gap is for branching to close.
      yield* tree.explore(root);
      if (bounds.closed || survivors.length >= mostAreas) return;
      const foci = [...tree.undercut, ...(bounds.best?.depots ?? [])];
      for (let depth = 0; depth < 3; depth++) areas = divide(areas, areasNear(areas, foci));
      if (areas === survivors) return;
    }
    idle = bounds.gap < 0.99 * gapBefore ? 0 : idle + 1;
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
      const own = inside.filter((at) => contains(part, points.x[at], points.y[at]));
      queue.push([part, own], -(own.length + 1) * (width(part.x) + width(part.y)));
    }
  }
  return finest.concat(queue.ids.slice(0, queue.length).map(([area]) => area));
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
