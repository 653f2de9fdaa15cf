// For one depot, the cheapest way to serve each set of points. A set is a bit for each point.
import { legLengths, legTimes, paceOf } from "../../../../model/legs.ts";
import type { Location, Violation } from "../../../../model/plan.ts";
import type { Problem } from "../../../../model/problem.ts";
import { scoreRoute } from "../../../../model/score/tours.ts";
import { highestLoad } from "../../../../model/tolerance.ts";
import { hasTimeLimits, visitAt, type Route, weightedVehicles } from "../../../../model/tours.ts";
import type { Work } from "../../../shared/work.ts";
import { barsAt } from "../terms.ts";

export interface Service {
  /** Infinity where the set cannot be served. */
  readonly costs: Float64Array;
  readonly routes: readonly (readonly Route[])[];
}

/** Each pass lets every set have one more tour, by one kind of vehicle. */
export function cheapestTours(problem: Problem, place: Location, work: Work): Service {
  const size = problem.points.names.length;
  const costs = new Float64Array(1 << size).fill(Infinity).fill(0, 0, 1);
  const routes: Route[][] = [[]];
  problem.tours!.vehicles.forEach(({ count }, vehicle) => {
    const single = singleTours(problem, place, vehicle, work);
    for (let pass = 0; pass < Math.min(count, size); pass++) {
      for (let set = costs.length - 1; set > 0; set--) {
        for (let part = set; part > 0; part = (part - 1) & set) {
          const cost = costs[set ^ part] + single.costs[part];
          if (cost >= costs[set]) continue;
          costs[set] = cost;
          routes[set] = [...routes[set ^ part], ...single.routes[part]];
        }
      }
      work.add(2 * 3 ** size);
    }
  });
  return { costs, routes };
}

/** Tries every order that is not plainly too heavy or too late. The plain scorer has the last word. */
function singleTours(problem: Problem, place: Location, kind: number, work: Work): Service {
  const { demand } = problem.points;
  const size = demand.length;
  const vehicle = weightedVehicles(problem)[kind];
  const [lengths, times] = [legLengths(problem), legTimes(problem)].map((legs) => {
    const [outward, homeward] = [legs.outward(place), legs.homeward(place)];
    // The depot is the last node.
    return Array.from({ length: size + 1 }, (_, from) =>
      Float64Array.from({ length: size + 1 }, (_, to) => {
        if (from === to) return 0;
        return from === size ? outward(to) : to === size ? homeward(from) : legs.between(from, to);
      }),
    );
  });
  const pace = paceOf(problem, vehicle);
  const visits = Array.from(demand, (_, point) => visitAt(problem.points, point, vehicle.stop));
  const isBarred = barsAt(problem, place);
  const allowed = [...demand.keys()].filter((point) => !isBarred?.(point));
  const isPlainlyBeyond = (value: number, limit: number, busy: number): boolean =>
    value > limit + 1e-6 * (Math.abs(value) + busy);
  const isTimed = hasTimeLimits(problem);
  const shortest = new Float64Array(size << size).fill(Infinity);
  const costs = new Float64Array(1 << size).fill(Infinity);
  const routes: Route[][] = [];
  const points: number[] = [];

  const extend = (
    set: number,
    last: number,
    load: number,
    length: number,
    busy: number,
    clock: number,
  ): void => {
    work.add(20 + 4 * size);
    const cost = vehicle.setup + vehicle.perDistance * (length + lengths[last][size]);
    const home = busy + pace * times[last][size];
    if (set > 0 && cost < costs[set] && !isPlainlyBeyond(home, vehicle.maxDuration, 0)) {
      const [route, violations]: [Route, Violation[]] = [
        { vehicle: kind, points: [...points] },
        [],
      ];
      scoreRoute(problem, place, route, { depot: 0, tour: 0 }, violations);
      work.add(3000);
      if (violations.length === 0) [costs[set], routes[set]] = [cost, [route]];
    }
    for (const point of allowed) {
      if (set & (1 << point) || lengths[last][point] === Infinity) continue;
      const { stop, earliest, latest } = visits[point];
      const [wider, longer] = [set | (1 << point), length + lengths[last][point]];
      const drive = pace * times[last][point];
      const begin = Math.max(clock + drive, earliest);
      if (load + demand[point] > highestLoad(highestLoad(vehicle.maxLoad))) continue;
      if (isPlainlyBeyond(begin, Math.min(latest, vehicle.latest), busy + drive)) continue;
      if (isPlainlyBeyond(busy + drive + stop, vehicle.maxDuration, 0)) continue;
      // Without a clock, only the shortest way to a point through a set matters (Held and Karp 1962).
      if (!isTimed && longer >= shortest[wider * size + point]) continue;
      shortest[wider * size + point] = longer;
      points.push(point);
      extend(wider, point, load + demand[point], longer, busy + drive + stop, begin + stop);
      points.pop();
    }
  };
  extend(0, size, 0, 0, 0, vehicle.earliest);
  return { costs, routes };
}
