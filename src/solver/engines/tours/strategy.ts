// The order of the search. It goes in epochs, each twice as long as the last: new networks are raced,
// the best get long runs, and the results of those are crossed (after Arnold and Sörensen 2021).
import { assignedTasks, withResults } from "../../../routing/assigned.ts";
import { explainInfeasibility } from "../../explain/quick/index.ts";
import { unreachablePoints } from "../../explain/quick/tours.ts";
import { enumerate } from "./exact/index.ts";
import { adopt } from "./networks/adopt.ts";
import {
  areAllListed,
  candidatePlaces,
  hasChoice,
  stayingOpenings,
} from "./networks/candidates.ts";
import { Estimator } from "./networks/estimate.ts";
import { Explorer } from "./networks/explorer.ts";
import { estimatedProblem, withoutTours } from "./networks/plain.ts";
import { relocated } from "./networks/relocate.ts";
import { MARGIN, Race } from "./race.ts";
import { sweep, tryNetwork } from "./regions.ts";
import {
  compareRoutings,
  routingOf,
  type Network,
  type Routing,
} from "../../../routing/routing.ts";
import { epochWork, FIRST_RUN, locatingEffort, MOST_AS_A_WHOLE } from "./schedule.ts";
import type { Search, Steps } from "./search.ts";

/** New networks in the first epoch. Later ones have more, by the root of their work. */
const ENTRANTS = 12;
/** An epoch has so many long runs on each lane, for this share of its work. The rest goes to children. */
const LONG_RUNS = 2;
const RUNS_SHARE = 0.3;
const CHILDREN = 128;
const LEAST_CHILD = 1e5;
/** With more depots than this, one change is lost in the noise of a run on the whole. */
const MANY_DEPOTS = 8;

const EVEN_WITHOUT =
  "There is no plan even without `vehicles`. What follows is about that problem.";

export function* solveAll(search: Search, mayEnumerate: boolean): Steps {
  const { problem } = search;
  const { proofs, doubts } = unreachablePoints(problem);
  search.reasons = proofs.length > 0 ? proofs : explainInfeasibility(estimatedProblem(problem));
  if (search.reasons.length > 0) return void (search.bound = Infinity);
  search.reasons = doubts;
  const first = yield* firstNetwork(search);
  if (first === null) return;
  if (mayEnumerate && enumerate(search)) {
    if (search.plan && hasChoice(problem)) yield* priceWithoutTours(search);
    return;
  }
  yield* new Strategy(search).run(first);
}

/** Null if it is proven that there is none. */
function* firstNetwork(search: Search): Steps<Network | null> {
  const { problem } = search;
  if (!hasChoice(problem)) return stayingOpenings(problem);
  const effort = locatingEffort(problem.points.names.length, 0);
  const { status, plan, reasons } = yield* search.locate(estimatedProblem(problem), effort);
  if (status !== "infeasible") return plan ? routingOf(plan).network : stayingOpenings(problem);
  [search.bound, search.reasons] = [Infinity, [EVEN_WITHOUT, ...reasons]];
  return null;
}

/** Gives the plan that is chosen without tours the tours that `clap evaluate` would. */
function* priceWithoutTours(search: Search): Steps {
  const { problem } = search;
  const effort = locatingEffort(problem.points.names.length, 2);
  const { plan: plain } = yield* search.locate(withoutTours(problem), effort);
  if (plain === null) return;
  const results = yield* search.route(assignedTasks(problem, plain.depots));
  const plan = (search.withoutTours = search.score({ depots: withResults(plain.depots, results) }));
  if (plan.feasible) search.offer({ ...routingOf(plan), cost: plan.cost, breach: 0 });
}

class Strategy {
  private readonly race: Race;
  private readonly size: number;
  private explorer: Explorer | undefined;

  constructor(private readonly search: Search) {
    this.race = new Race(search);
    this.size = search.problem.points.names.length;
  }

  *run(first: Network): Steps {
    const { search, race, size } = this;
    const isLarge = size > MOST_AS_A_WHOLE;
    yield* race.improve(
      [race.enter({ network: first, tours: [] })],
      isLarge ? 1e8 / size : FIRST_RUN,
    );
    for (let epoch = 0; ; epoch++) {
      const work = epochWork(isLarge ? epoch - 3 : epoch);
      if (isLarge) yield* this.improveRegions(epoch, work);
      else yield* this.improveWhole(epoch, work);
      if (this.explorer && epoch === 0) yield* priceWithoutTours(search);
    }
  }

  private *improveWhole(epoch: number, work: number): Steps {
    const { search, race, size } = this;
    if (hasChoice(search.problem)) {
      const count = Math.round(ENTRANTS * Math.sqrt(work / epochWork(0)));
      const explorer = yield* this.explore(epoch);
      for (const network of explorer.next(count, (work * size) / 2))
        race.enter(this.startFor(network));
      yield* race.climb(work / 2);
      for (const [rank, { best }] of race.ranking.slice(0, 2).entries()) {
        for (const network of explorer.around(best.network, count / (2 + 2 * rank)))
          race.enter(this.startFor(network));
      }
      yield* race.climb(work / 2);
    }
    // The best plan may have come from outside the race.
    if (compareRoutings(search.best!, race.ranking[0].best) < 0) race.enter(search.best!);
    const [leader, second] = race.ranking;
    const finalists = [leader, second && race.isClose(second, MARGIN / 4) ? second : leader];
    for (let run = 0; run < LONG_RUNS; run++)
      yield* race.improve(finalists, (work * RUNS_SHARE) / LONG_RUNS, true);
    const brief = Math.max(LEAST_CHILD, work / CHILDREN);
    yield* race.breed(race.ranking[0], (2 * (1 - RUNS_SHARE) * work) / brief, brief);
    if (this.explorer && search.best!.network.length > MANY_DEPOTS)
      yield* this.tryNetworks(this.explorer, 4 * (epoch + 1), work / 8);
  }

  private *improveRegions(epoch: number, work: number): Steps {
    const { search } = this;
    yield* sweep(search, work);
    search.offer(relocated(search, search.best!));
    if (hasChoice(search.problem))
      yield* this.tryNetworks(yield* this.explore(epoch), 4 * (epoch + 1), work);
  }

  private *tryNetworks(explorer: Explorer, count: number, work: number): Steps {
    const { search } = this;
    for (let tried = 0; tried < count; tried += 4) {
      const networks = [
        ...explorer.next(1, (work * this.size) / 20),
        ...explorer.around(search.best!.network, 1),
      ];
      for (const network of networks) yield* tryNetwork(search, this.startFor(network), work);
    }
  }

  /** Where not every place can be tried, each epoch has a new sample, and asks the other engines again. */
  private *explore(epoch: number): Steps<Explorer> {
    const { search, race } = this;
    const { problem, work, random } = search;
    const { network, tours, cost } = search.best!;
    const isNew = this.explorer === undefined;
    const explorer = (this.explorer ??= new Explorer(
      problem,
      new Estimator(problem, tours, cost, work),
      Math.abs(cost) || 1,
      work,
    ));
    if (isNew || !areAllListed(problem)) explorer.setPlaces(candidatePlaces(problem, random));
    explorer.add(race.entrants[0].best.network);
    explorer.add(network);
    if ((network.length > MANY_DEPOTS || !areAllListed(problem) || !search.plan) && epoch < 3) {
      const estimated = estimatedProblem(problem, tours.length * [1, 0.7, 1.3][epoch]);
      const { plan } = yield* search.locate(estimated, locatingEffort(this.size, 1));
      if (plan) explorer.propose(routingOf(plan).network);
    }
    return explorer;
  }

  private startFor(network: Network): Routing {
    const { problem, best, work } = this.search;
    work.add(network.length * (40 * this.size + 300 * best!.tours.length));
    return { network, tours: adopt(problem, best!, network, this.explorer!.unitCosts(network)) };
  }
}
