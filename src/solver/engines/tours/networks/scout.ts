// Finds networks that are worth routing: by the estimate, and by asking the other engines.
import { farthest } from "../../../../model/distance.ts";
import { weightedVehicles, type Vehicle } from "../../../../model/tours.ts";
import { routingOf, type Network, type Routing } from "../../../../routing/routing.ts";
import { locatingEffort } from "../schedule.ts";
import type { Search, Steps } from "../search.ts";
import { adopt } from "./adopt.ts";
import { areAllListed, candidatePlaces, stayingOpenings } from "./candidates.ts";
import { Estimator } from "./estimate.ts";
import { Explorer } from "./explorer.ts";
import { estimatedProblem, expectedTours } from "./plain.ts";

/** The most work of a first descent, in nanoseconds. */
const FIRST_DESCENT = 1.5e9;
/** While there is no plan at all, the other engines get so many times their effort to find one. */
const PERSISTENCE = 5;

const EVEN_WITHOUT =
  "There is no plan even without `vehicles`. What follows is about that problem.";

/** `driven` has the vehicle of each tour, and `cost` is about a plan's. */
function explorerFor(
  { problem, work, random }: Search,
  driven: readonly Vehicle[],
  cost: number,
): Explorer {
  const explorer = new Explorer(
    problem,
    new Estimator(problem, driven, cost, work),
    Math.abs(cost) || 1,
    work,
  );
  explorer.setPlaces(candidatePlaces(problem, random));
  return explorer;
}

/** By the estimate alone, before there are any tours. Null if none that keeps the rules is found soon. */
export function quickNetwork(search: Search): Network | null {
  const { problem } = search;
  const { kind, count } = expectedTours(problem);
  const vehicle = weightedVehicles(problem)[kind];
  const trip = farthest(problem.map, problem.points, problem.distances);
  const driven = Array<Vehicle>(Math.ceil(count)).fill(vehicle);
  const cost = count * (vehicle.setup + vehicle.perDistance * trip);
  return explorerFor(search, driven, cost).descend(stayingOpenings(problem), FIRST_DESCENT);
}

/** The other engines' network for the estimate. They may prove that there is none. */
export function* locatedNetwork(search: Search, tourCount?: number): Steps<Network | null> {
  const { problem } = search;
  const effort = locatingEffort(problem.points.names.length);
  const most = search.plan ? effort : PERSISTENCE * effort;
  const { status, plan, reasons } = yield* search.locate(
    estimatedProblem(problem, tourCount),
    effort,
    most,
  );
  if (status === "infeasible")
    [search.bound, search.reasons] = [Infinity, [EVEN_WITHOUT, ...reasons]];
  return plan && routingOf(plan).network;
}

/** It is made once there are tours, which tell it how many points share one. */
export class Scout {
  readonly explorer: Explorer;

  constructor(private readonly search: Search) {
    const { network, tours, cost } = search.best!;
    const vehicles = weightedVehicles(search.problem);
    const driven = tours.length > 0 ? tours.map(({ vehicle }) => vehicles[vehicle]) : vehicles;
    this.explorer = explorerFor(search, driven, cost);
    this.explorer.add(network);
  }

  /** Goes on from the best plan. Where not every place can be tried, it draws a new sample. */
  refresh(): void {
    const { problem, random, best } = this.search;
    if (!areAllListed(problem)) this.explorer.setPlaces(candidatePlaces(problem, random));
    this.explorer.add(best!.network);
  }

  /** The other engines' network, if tours were so many times as frequent as in the best plan. */
  *ask(factor: number): Steps<Network[]> {
    const { search } = this;
    const network = yield* locatedNetwork(search, factor * Math.max(1, search.best!.tours.length));
    return network && this.explorer.add(network) ? [network] : [];
  }

  /** The best plan's tours, carried over to this network. */
  startFor(network: Network): Routing {
    const { problem, best, work } = this.search;
    work.add(network.length * (40 * problem.points.names.length + 300 * best!.tours.length));
    return { network, tours: adopt(problem, best!, network, this.explorer.unitCosts(network)) };
  }
}
