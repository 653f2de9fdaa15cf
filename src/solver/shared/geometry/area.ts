import { lower } from "../../../model/cost/index.ts";
import { borderAt } from "../../../model/grid.ts";
import type { Location } from "../../../model/plan.ts";
import {
  FORBIDDEN,
  type DepotMap,
  type Interval,
  type Places,
  type Problem,
} from "../../../model/problem.ts";
import { contains, width, type Box } from "./box.ts";
import type { PricedSite } from "../priced-site.ts";

/** A box of places for depots, with the best terms found anywhere in it. */
export interface Area extends Box {
  readonly setup: number;
  readonly unit: Interval;
  readonly minLoad: number;
  readonly maxLoad: number;
  /** How much dearer the setup can be in parts of the box; Infinity if a part is forbidden. */
  readonly setupSpread: number;
  /** The real sites in the box, where they are few enough to be used as they are. */
  readonly sites?: readonly PricedSite[];
  /** One of the sites in the box, where depots must stand on sites. */
  readonly sample?: Location;
  /** Smaller areas that hold the same places; null if it is too small to divide. */
  split(): Area[] | null;
}

/** Part of one axis of the map, in the cells from `first` up to but not including `end`. */
interface Span extends Interval {
  readonly first: number;
  readonly end: number;
}

/** A box with up to this many sites costs no less to price than the sites themselves. */
const FEW_SITES = 4;
const FINEST_SHARE = 1e-13;

/** All allowed ground; null if there is none. It is divided at the `points`, where that helps. */
export function wholeGround(problem: Problem, points: Places = problem.points): Area | null {
  const { x, y, grid } = problem.map;
  return ground(
    problem,
    points,
    { ...x, first: 0, end: grid.columns },
    { ...y, first: 0, end: grid.rows },
  );
}

function ground(problem: Problem, points: Places, x: Span, y: Span): Area | null {
  const { map, depots } = problem;
  const { rows, columns, setup } = lower(problem).openMap().grid;
  let cheapest = FORBIDDEN;
  let dearest = -Infinity;
  for (let level = y.first; level < y.end; level++) {
    for (let column = x.first; column < x.end; column++) {
      const cost = setup[(rows - 1 - level) * columns + column];
      cheapest = Math.min(cheapest, cost);
      dearest = Math.max(dearest, cost);
    }
  }
  if (cheapest === FORBIDDEN) return null;

  const split = (): Area[] | null => {
    const bends = bendsIn(map, points, { x, y });
    const xs = halves(x, map.x, columns, bends.x);
    const ys = halves(y, map.y, rows, bends.y);
    if (xs.length === 1 && ys.length === 1) return null;
    const wide = xs.length > 1 && width(x) > 2 * width(y);
    const tall = ys.length > 1 && width(y) > 2 * width(x);
    return (tall ? [x] : xs).flatMap((across) =>
      (wide ? [y] : ys).flatMap((up) => ground(problem, points, across, up) ?? []),
    );
  };
  const { minLoad, maxLoad } = depots;
  return {
    x,
    y,
    setup: cheapest,
    unit: { min: 0, max: 0 },
    minLoad,
    maxLoad,
    setupSpread: dearest - cheapest,
    split,
  };
}

/**
 * Where distance has a kink, which no plane can follow, so that a cut there helps most: on every
 * point's lines for Manhattan distance, and otherwise at a point that has the box to itself.
 */
function bendsIn(map: DepotMap, points: Places, box: Box): Record<"x" | "y", Iterable<number>> {
  const none = { x: [], y: [] };
  if (map.rounding !== "none") return none;
  if (map.distance === "manhattan") return points;
  let alone: Location | undefined;
  for (let point = 0; point < points.x.length; point++) {
    const [x, y] = [points.x[point], points.y[point]];
    if (!contains(box, x, y)) continue;
    if (alone !== undefined && (alone.x !== x || alone.y !== y)) return none;
    alone = { x, y };
  }
  return alone === undefined ? none : { x: [alone.x], y: [alone.y] };
}

function halves(span: Span, extent: Interval, cells: number, bends: Iterable<number>): Span[] {
  if (span.end - span.first > 1) {
    const border = (span.first + span.end) >> 1;
    const cut = borderAt(extent, cells, border);
    return [
      { ...span, max: cut, end: border },
      { ...span, min: cut, first: border },
    ];
  }
  if (width(span) <= FINEST_SHARE * (Math.abs(extent.min) + Math.abs(extent.max))) return [span];
  const middle = span.min + width(span) / 2;
  let cut = middle;
  let offset = Infinity;
  for (const bend of bends) {
    if (bend <= span.min || bend >= span.max || Math.abs(bend - middle) >= offset) continue;
    cut = bend;
    offset = Math.abs(bend - middle);
  }
  return [
    { ...span, max: cut },
    { ...span, min: cut },
  ];
}

/** The box around some sites, of which there must be one at least. */
export function areaAround(sites: readonly PricedSite[]): Area {
  const x = rangeOf(sites.map(({ location }) => location.x));
  const y = rangeOf(sites.map(({ location }) => location.y));
  const setup = rangeOf(sites.map((site) => site.setup));
  const maxLoad = rangeOf(sites.map((site) => site.maxLoad)).max;
  const minLoad = rangeOf(sites.map((site) => site.minLoad)).min;
  const unit = rangeOf(sites.map((site) => site.unit));
  const area = { x, y, setup: setup.min, unit, minLoad, maxLoad, setupSpread: width(setup) };
  if (sites.length <= FEW_SITES) return { ...area, sites, split: () => null };
  const axis = width(x) >= width(y) ? "x" : "y";
  const split = (): Area[] => {
    const sorted = sites.toSorted((a, b) => a.location[axis] - b.location[axis]);
    const half = sorted.length >> 1;
    return [areaAround(sorted.slice(0, half)), areaAround(sorted.slice(half))];
  };
  return { ...area, sample: sites[sites.length >> 1].location, split };
}

function rangeOf(values: readonly number[]): Interval {
  return {
    min: values.reduce((a, b) => Math.min(a, b)),
    max: values.reduce((a, b) => Math.max(a, b)),
  };
}
