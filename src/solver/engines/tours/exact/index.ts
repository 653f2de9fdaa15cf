// Proves the best plan of a very small problem: for every network, dynamic programming over the
// sets of points gives the cheapest way to divide them between its depots.
import { counted } from "../../../../diagnostics/wording.ts";
import type { Problem } from "../../../../model/problem.ts";
import { sumOver } from "../../../../model/summary.ts";
import { highestLoad, LOAD_TOLERANCE, lowestLoad } from "../../../../model/tolerance.ts";
import { hasTimeLimits } from "../../../../model/tours.ts";
import { cutoffFor } from "../../../shared/proof.ts";
import {
  areAllListed,
  candidatePlaces,
  hasChoice,
  mustStay,
  openingsAt,
  stayingOpenings,
} from "../networks/candidates.ts";
import { planOf, type Opening, type Tour } from "../../../../routing/routing.ts";
import type { Search } from "../search.ts";
import { ruleExcess } from "../rules.ts";
import { fixedCost, termsOf, unservedCost } from "../terms.ts";
import { cheapestTours, type Service } from "./cheapest-tours.ts";

const MOST_POINTS = 12;
/** Steps of the dynamic programme and of the orders tried: about half a second. */
const MOST_STEPS = 1.5e8;
/** Plans that only the scorer can turn down, before the proof is given up. */
const MOST_SCORED = 5000;

/** An open depot: what each set costs there, and the least for each set with those before it. */
interface Stage {
  readonly opening: Opening;
  readonly service: Service;
  readonly least: Float64Array;
}

/** True if the search's plan is then proven best, or it is proven that there is none. */
export function enumerate(search: Search): boolean {
  const { problem, work } = search;
  const size = problem.points.names.length;
  if (size > MOST_POINTS || (hasChoice(problem) && !areAllListed(problem))) return false;
  const places = hasChoice(problem)
    ? candidatePlaces(problem, search.random)
    : stayingOpenings(problem);
  const choices = places.map((place) => openingsAt(problem, place));
  if (stepsFor(problem, choices) > MOST_STEPS) return false;

  const sets = Array.from({ length: 1 << size }, (_, set) =>
    [...Array(size).keys()].filter((point) => set & (1 << point)),
  );
  const loads = sets.map((points) => sumOver(points, problem.points.demand));
  const unserved = Float64Array.from(sets, (points) =>
    points.reduce((sum, point) => sum + unservedCost(problem, point), 0),
  );
  const services = choices.map((openings) => {
    const { costs, routes } = cheapestTours(problem, openings[0], work);
    return openings.map((opening): Service => {
      const { unit, curve, minLoad, maxLoad } = termsOf(problem, opening);
      const handling = (load: number): number =>
        load > highestLoad(maxLoad) || load < lowestLoad(minLoad)
          ? Infinity
          : unit * load + (curve?.(load) ?? 0);
      return { routes, costs: costs.map((cost, set) => cost + handling(loads[set])) };
    });
  });

  let [scored, unproven] = [0, Infinity];
  const cutoff = (): number =>
    search.plan ? cutoffFor(search.plan.cost, Math.abs(search.plan.cost), false) : Infinity;
  /** Goes through the ways to serve a set from the first depots, as far as they can beat the best plan. */
  const divide = (
    stages: readonly Stage[],
    count: number,
    set: number,
    spent: number,
    tours: readonly Tour[],
  ): void => {
    const bound = spent + (count > 0 ? stages[count - 1].least : unserved)[set];
    if (bound >= cutoff()) return;
    if (scored >= MOST_SCORED) return void (unproven = Math.min(unproven, bound));
    if (count === 0) {
      const plan = search.offerPlan(
        planOf({ network: stages.map(({ opening }) => opening), tours }),
      );
      return void (scored += Number(!plan.feasible));
    }
    const { costs, routes } = stages[count - 1].service;
    const before = count > 1 ? stages[count - 2].least : unserved;
    const parts = [...sets.keys()].filter(
      (part) => (part & set) === part && costs[part] + before[set ^ part] < Infinity,
    );
    parts.sort((a, b) => costs[a] + before[set ^ a] - (costs[b] + before[set ^ b]));
    work.add(20 * sets.length);
    for (const part of parts) {
      const own = routes[part].map((route) => ({ ...route, depot: count - 1 }));
      divide(stages, count - 1, set ^ part, spent + costs[part], [...tours, ...own]);
    }
  };
  const choose = (place: number, stages: readonly Stage[]): void => {
    if (place === places.length) {
      const network = stages.map(({ opening }) => opening);
      work.add(5000);
      if (ruleExcess(problem, network, 4 * LOAD_TOLERANCE) > 0) return;
      return divide(stages, stages.length, sets.length - 1, fixedCost(problem, network), []);
    }
    if (!mustStay(problem, places[place])) choose(place + 1, stages);
    if (stages.length >= problem.depots.max) return;
    choices[place].forEach((opening, at) => {
      const service = services[place][at];
      const least = joined(stages.at(-1)?.least ?? unserved, service.costs);
      work.add(2 * 3 ** size);
      choose(place + 1, [...stages, { opening, service, least }]);
    });
  };
  choose(0, []);
  search.bound = Math.min(unproven, search.plan?.cost ?? Infinity);
  if (search.bound === Infinity) {
    const all = `Every way to serve the ${counted(size, "point")} on tours was tried, and none keeps to all the limits.`;
    search.reasons = [...search.reasons, all];
  }
  return unproven >= cutoff();
}

/** The least cost of each set, divided between two ways to serve it. */
function joined(one: Float64Array, other: Float64Array): Float64Array {
  return one.map((alone, set) => {
    let least = alone + other[0];
    for (let part = set; part > 0; part = (part - 1) & set) {
      const cost = one[set ^ part] + other[part];
      if (cost < least) least = cost;
    }
    return least;
  });
}

function stepsFor(problem: Problem, choices: readonly Opening[][]): number {
  const { points, depots, tours } = problem;
  const size = points.names.length;
  // The number of networks with each count of depots.
  let networks = [1];
  for (const { length } of choices)
    networks = [...networks, 0]
      .map((count, open) => count + length * (networks[open - 1] ?? 0))
      .slice(0, depots.max + 1);
  const orders = hasTimeLimits(problem)
    ? points.names.reduce((product, _, at) => product * (at + 1), 60)
    : 100 * size * 2 ** size;
  const each = tours!.vehicles.length * (orders + size * 3 ** size);
  return networks.reduce((a, b) => a + b) * (3 ** size + 2500) + choices.length * each;
}
