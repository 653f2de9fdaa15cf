// Carries tours over to another network, as a start for its own.
import { legLengths } from "../../../../model/legs.ts";
import type { Problem } from "../../../../model/problem.ts";
import { sumOver } from "../../../../model/summary.ts";
import type { Row } from "../../../../model/distance.ts";
import { weightedVehicles } from "../../../../model/tours.ts";
import type { Network, Routing, Tour } from "../../../../routing/routing.ts";
import { barsAt, termsOf } from "../terms.ts";

export interface Rooting {
  readonly points: readonly number[];
  /** What the depot adds to the length of the ring. */
  readonly detour: number;
}

/** Puts a depot into a tour's ring of points, where it adds the least. */
export function rooter(
  problem: Problem,
  network: Network,
): (points: readonly number[], depot: number) => Rooting {
  const { between, ...legs } = legLengths(problem);
  const [outward, homeward]: Row[][] = [network.map(legs.outward), network.map(legs.homeward)];
  return (points, depot) => {
    let [cut, detour] = [0, Infinity];
    points.forEach((first, at) => {
      const last = points.at(at - 1)!;
      const saved = last === first ? 0 : between(last, first);
      const added = outward[depot](first) + homeward[depot](last) - saved;
      if (added < detour) [cut, detour] = [at, added];
    });
    return { points: [...points.slice(cut), ...points.slice(0, cut)], detour };
  };
}

/**
 * Each tour goes to the depot where it costs least, of those with room if there are any. Those that
 * lose most by another choose first. A tour that no depot can take is left out.
 */
export function adopt(
  problem: Problem,
  from: Routing,
  network: Network,
  unitCosts: readonly number[],
): Tour[] {
  const vehicles = weightedVehicles(problem);
  const root = rooter(problem, network);
  const bars = network.map((opening) => barsAt(problem, opening));
  const rooms = network.map((opening) => termsOf(problem, opening).maxLoad);
  const spare = network.map(() => vehicles.map(({ count }) => count));
  const choices = from.tours.map(({ vehicle, points }) => {
    const load = sumOver(points, problem.points.demand);
    const offers = [...network.keys()]
      .filter((depot) => !bars[depot] || !points.some(bars[depot]))
      .map((depot) => {
        const rooted = root(points, depot);
        const cost = vehicles[vehicle].perDistance * rooted.detour + unitCosts[depot] * load;
        return {
          depot,
          points: rooted.points,
          cost: Number.isFinite(cost) ? cost : Number.MAX_VALUE,
        };
      })
      .sort((a, b) => a.cost - b.cost);
    return {
      vehicle,
      load,
      offers,
      regret: (offers[1]?.cost ?? Number.MAX_VALUE) - (offers[0]?.cost ?? 0),
    };
  });
  return choices
    .sort((a, b) => b.regret - a.regret)
    .flatMap(({ vehicle, load, offers }) => {
      const open = offers.filter(({ depot }) => spare[depot][vehicle] >= 1);
      const taken = open.find(({ depot }) => rooms[depot] >= load / 2) ?? open[0];
      if (taken === undefined) return [];
      spare[taken.depot][vehicle]--;
      rooms[taken.depot] -= load;
      return [{ depot: taken.depot, vehicle, points: taken.points }];
    });
}
