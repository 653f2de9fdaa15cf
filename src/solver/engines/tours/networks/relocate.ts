// Moves new depots to where their tours cost least, while the tours keep their order.
import { cellBox } from "../../../../model/grid.ts";
import { legLengths } from "../../../../model/legs.ts";
import { locationOf } from "../../../../model/location.ts";
import type { Interval, Problem } from "../../../../model/problem.ts";
import { sumOver } from "../../../../model/summary.ts";
import { isAllowed } from "../../../formulation/network.ts";
import { weightedVehicles } from "../../../../model/tours.ts";
import {
  planOf,
  type CostedRouting,
  type Opening,
  type Tour,
} from "../../../../routing/routing.ts";
import type { Search } from "../search.ts";
import { barsAt, termsOf } from "../terms.ts";
import { openingsAt } from "./candidates.ts";

/** The cells within so many rows and columns are tried, for their setup costs. */
const CELL_REACH = 6;
const MOST_TRIED_POINTS = 100;
const COMPASS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y])).filter(([x, y]) => x || y);
/** The compass search ends at this share of the map. */
const LEAST_STEP = 1e-7;
/** With more depots than this, their moves are only tried all together. */
const MOST_SINGLY = 12;

/** The plain scorer judges each move, as it may break a limit on time or a rule. */
export function relocated(search: Search, routing: CostedRouting): CostedRouting {
  const { problem } = search;
  if (problem.depots.placement === "sites" || routing.breach > 0) return routing;
  const moved = routing.network.map((opening, depot) => {
    if (opening.anchor?.table === "existing") return opening;
    const tours = routing.tours.filter((tour) => tour.depot === depot);
    return bestPlace(search, opening, tours);
  });
  const attempt = (network: readonly Opening[]): boolean => {
    if (network.every((opening, depot) => opening === routing.network[depot])) return true;
    const { feasible, cost } = search.score(planOf({ ...routing, network }));
    if (!feasible || cost >= routing.cost) return false;
    routing = { ...routing, network, cost };
    return true;
  };
  if (!attempt(moved) && moved.length <= MOST_SINGLY)
    moved.forEach((opening, depot) => attempt(routing.network.with(depot, opening)));
  return routing;
}

function bestPlace({ problem, work }: Search, start: Opening, tours: readonly Tour[]): Opening {
  const costAt = pricer(problem, tours);
  let [best, least] = [start, costAt(start)];
  const tryAt = (opening: Opening): boolean => {
    work.add(1500 + 60 * tours.length);
    const cost = costAt(opening);
    if (!(cost < least) || !isAllowed(problem, opening)) return false;
    const isBarred = barsAt(problem, opening);
    if (isBarred && tours.some(({ points }) => points.some(isBarred))) return false;
    [best, least] = [opening, cost];
    return true;
  };
  const ends = tours.flatMap(({ points }) => [points[0], points.at(-1)!]);
  const tried = [...new Set([...ends, ...tours.flatMap(({ points }) => points)])];
  const places = tried
    .slice(0, MOST_TRIED_POINTS)
    .map((index) => locationOf(problem, { table: "points", index }));
  if (problem.depots.placement === "points") {
    for (const place of places) openingsAt(problem, place).forEach(tryAt);
    return best;
  }

  const { map } = problem;
  const within = (x: number, y: number, box: { x: Interval; y: Interval }): Opening => ({
    ...start,
    x: Math.min(box.x.max, Math.max(box.x.min, x)),
    y: Math.min(box.y.max, Math.max(box.y.min, y)),
  });
  const [width, height] = [map.x.max - map.x.min, map.y.max - map.y.min];
  const descend = (): void => {
    for (let step = 1 / 16; step > LEAST_STEP;) {
      const { x, y } = best;
      const moves = COMPASS.map(([east, north]) =>
        within(x + east * step * width, y + north * step * height, map),
      );
      if (!moves.some(tryAt)) step /= 2;
    }
  };
  // The least of a sum of distances is often at one of the points, where no step finds it exactly.
  for (const { x, y } of places) tryAt(within(x, y, map));
  descend();
  const { rows, columns } = map.grid;
  const { x, y } = best;
  const near = (share: number, count: number): number[] =>
    Array.from(
      { length: 2 * CELL_REACH + 1 },
      (_, at) => Math.floor((share || 0) * count) + at - CELL_REACH,
    ).filter((cell) => cell >= 0 && cell < count);
  const boxes = near((map.y.max - y) / height, rows).flatMap((row) =>
    near((x - map.x.min) / width, columns).map((column) => cellBox(map, row, column)),
  );
  if (boxes.filter((box) => tryAt(within(x, y, box))).length > 0) descend();
  return best;
}

/** The part of these tours' cost, and their depot's, that depends on where it stands. */
function pricer(problem: Problem, tours: readonly Tour[]): (opening: Opening) => number {
  const vehicles = weightedVehicles(problem);
  const legs = legLengths(problem);
  const load = tours.reduce((sum, { points }) => sum + sumOver(points, problem.points.demand), 0);
  return (opening) => {
    const { fixed, unit, curve } = termsOf(problem, opening);
    const [outward, homeward] = [legs.outward(opening), legs.homeward(opening)];
    return tours.reduce(
      (sum, { vehicle, points }) =>
        sum + vehicles[vehicle].perDistance * (outward(points[0]) + homeward(points.at(-1)!)),
      fixed + unit * load + (curve?.(load) ?? 0),
    );
  };
}
