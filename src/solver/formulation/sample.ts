import { distancesFrom, mapMeasure } from "../../model/distance.ts";
import { cellBox } from "../../model/grid.ts";
import { locationOf } from "../../model/location.ts";
import type { Location, ScoredPlan } from "../../model/plan.ts";
import type { Interval, Problem } from "../../model/problem.ts";
import type { Random } from "../../model/random.ts";
import { isAllowed, placeKey } from "./network.ts";

const TRIES_PER_SITE = 30;
const RIVALS = 8;

/** The known places, those that rules name, and about `size` more. */
export function sampleSites(
  problem: Problem,
  known: readonly Location[],
  size: number,
  plan: ScoredPlan | null,
  random: Random,
): Location[] {
  const { groups = [], ties = [], pins = [], depots } = problem;
  const isAnywhere = depots.placement === "anywhere";
  const named = [
    ...groups.flatMap(({ sites, min }) => (min > 0 ? sites.slice(0, min + size) : [])),
    ...ties.flatMap(({ thenAll }) => thenAll),
    ...pins.flatMap(({ sites }) => sites.slice(0, size)),
  ]
    .filter(({ table }) => table === depots.placement)
    .map((anchor) => locationOf(problem, anchor))
    .filter((location) => isAllowed(problem, location));
  const sites = isAnywhere
    ? [...known]
    : [...new Map([...known, ...named].map((at) => [placeKey(at), at])).values()];
  const copies = new Map(sites.map((site) => [placeKey(site), 1]));
  const draw = isAnywhere ? drawAnywhere : drawListed;
  const wanted = sites.length + size;
  for (let tries = 0; tries < TRIES_PER_SITE * size && sites.length < wanted; tries++) {
    const site = draw(problem, plan, random);
    if (site === null || !isAllowed(problem, site)) continue;
    // Depots anywhere may share a position, which helps where one cannot carry the load.
    const mayShare = isAnywhere && (tries > TRIES_PER_SITE * size * 0.5 || tries % 8 === 0);
    if (copies.has(placeKey(site)) && !mayShare) continue;
    copies.set(placeKey(site), 1);
    sites.push(site);
  }
  return sites;
}

function nearestOf<Item>(draw: () => Item, distanceTo: (item: Item) => number): Item {
  return Array.from({ length: RIVALS }, draw).reduce((a, b) =>
    distanceTo(b) < distanceTo(a) ? b : a,
  );
}

/** Half of them lie near some depot of the plan. */
function drawListed(problem: Problem, plan: ScoredPlan | null, random: Random): Location | null {
  const table = problem.depots.placement as "sites" | "points";
  const any = (): Location =>
    locationOf(problem, { table, index: random.below(problem[table].names.length) });
  const served = plan?.depots[random.below(2 * plan.depots.length)]?.points ?? [];
  if (served.length === 0) return problem[table].names.length > 0 ? any() : null;
  const some = Array.from({ length: 20 }, () => served[random.below(served.length)]);
  const far = (site: Location): number => {
    const distanceTo = distancesFrom(problem, site);
    return some.reduce((sum, point) => sum + distanceTo(point), 0);
  };
  return nearestOf(
    () =>
      table === "points"
        ? locationOf(problem, { table, index: served[random.below(served.length)] })
        : nearestOf(any, far),
    far,
  );
}

/** A point's or a source's position, one between near points, the nearest in some cell, or any. */
function drawAnywhere({ map, points, sources }: Problem, _: unknown, random: Random): Location {
  const clamp = (value: number, { min, max }: Interval): number =>
    Math.min(max, Math.max(min, value));
  const into = ({ x, y }: Location, box: { x: Interval; y: Interval }): Location => ({
    x: clamp(x, box.x),
    y: clamp(y, box.y),
  });
  const one = (places: Pick<Problem["points"], "x" | "y">): Location => {
    const index = random.below(places.x.length);
    return { x: places.x[index], y: places.y[index] };
  };
  const within = ({ min, max }: Interval): number => min + (max - min) * random.uniform();
  const measure = mapMeasure(map);
  const point = one(points);
  const near = (): Location =>
    random.below(2) === 0
      ? one(points)
      : nearestOf(
          () => one(points),
          ({ x, y }) => measure(x, y, point.x, point.y),
        );
  const { rows, columns } = map.grid;
  switch (random.below(8)) {
    case 0:
      return into(sources ? one(sources) : point, map);
    case 1:
      return { x: within(map.x), y: within(map.y) };
    case 2:
    case 3:
      return into(point, cellBox(map, random.below(rows), random.below(columns)));
    case 4:
      return into({ x: point.x, y: near().y }, map);
    case 5:
    case 6: {
      const other = near();
      return into({ x: (point.x + other.x) / 2, y: (point.y + other.y) / 2 }, map);
    }
    default:
      return into(point, map);
  }
}
