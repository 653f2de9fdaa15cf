// The search goes in epochs, each twice as long as the last: new networks are raced, the best get long
// runs, and the results of those are crossed (after Arnold and Sörensen 2021).
import { compareRoutings, type Network } from "../../../routing/routing.ts";
import { areAllListed, hasChoice } from "./networks/candidates.ts";
import { relocated } from "./networks/relocate.ts";
import { Scout } from "./networks/scout.ts";
import { MARGIN, Race, type Entrant } from "./race.ts";
import { rescore, sweep, tryNetwork } from "./regions.ts";
import { epochWork, FIRST_RUN } from "./schedule.ts";
import type { Search, Steps } from "./search.ts";
import { priceWithoutTours } from "./without-tours.ts";

/** New networks in the first epoch. Later ones have more, by the root of their work. */
const ENTRANTS = 12;
/** An epoch has so many long runs on each lane, for this share of its work. The rest goes to children. */
const LONG_RUNS = 2;
const RUNS_SHARE = 0.3;
const CHILDREN = 128;
const LEAST_CHILD = 1e5;
/** With more depots than this, one change is lost in the noise of a run on the whole. */
const MANY_DEPOTS = 8;
/** In the first epochs, the other engines are asked for networks as if tours were so much more frequent. */
const ASKED = [1, 0.7, 1.3];
/** A large problem starts with epochs that are shorter by so many doublings, as a plan is wanted soon. */
const HEAD_START = 3;

export function* improveWhole(search: Search, first: Network): Steps {
  const { problem } = search;
  const size = problem.points.names.length;
  const race = new Race(search);
  yield* race.improve([race.enter({ network: first, tours: [] })], FIRST_RUN);
  const scout = hasChoice(problem) ? new Scout(search) : null;
  for (let epoch = 0; ; epoch++) {
    const work = epochWork(epoch);
    const hasMany = search.best!.network.length > MANY_DEPOTS;
    if (scout) {
      const enter = (networks: readonly Network[]): void => {
        for (const network of networks) race.enter(scout.startFor(network));
      };
      const count = Math.round(ENTRANTS * Math.sqrt(work / epochWork(0)));
      scout.refresh();
      if (epoch in ASKED && (hasMany || !areAllListed(problem) || !search.plan))
        enter(yield* scout.ask(ASKED[epoch]));
      enter(scout.explorer.next(count, (work * size) / 2));
      yield* race.climb(work / 2);
      for (const [rank, { best }] of race.ranking.slice(0, 2).entries())
        enter(scout.explorer.around(best.network, count / (2 + 2 * rank)));
      yield* race.climb(work / 2);
    }
    // The best plan may have come from outside the race.
    if (compareRoutings(search.best!, race.ranking[0].best) < 0) race.enter(search.best!);
    yield* finish(race, work);
    if (scout && hasMany) yield* tryNeighbours(search, scout, epoch + 1, work / 8);
    if (scout && epoch === 0) yield* priceWithoutTours(search);
  }
}

/** Long runs and their children, for the leader and for a second network that is close. */
function* finish(race: Race, work: number): Steps {
  const [leader, second] = race.ranking;
  const finalists: Entrant[] = [
    leader,
    second && race.isClose(second, MARGIN / 4) ? second : leader,
  ];
  for (let run = 0; run < LONG_RUNS; run++)
    yield* race.improve(finalists, (work * RUNS_SHARE) / LONG_RUNS, true);
  const brief = Math.max(LEAST_CHILD, work / CHILDREN);
  const children = (2 * (1 - RUNS_SHARE) * work) / brief;
  yield* race.breed(finalists[1], children / 3, brief);
  yield* race.breed(race.ranking[0], (2 * children) / 3, brief);
}

export function* improveByRegions(search: Search, first: Network): Steps {
  const race = new Race(search);
  yield* race.improve([race.enter({ network: first, tours: [] })], 1);
  rescore(search);
  let scout: Scout | undefined;
  for (let epoch = 0; ; epoch++) {
    const work = epochWork(epoch - HEAD_START);
    yield* sweep(search, work);
    search.offer(relocated(search, search.best!));
    if (!hasChoice(search.problem)) continue;
    (scout ??= new Scout(search)).refresh();
    yield* tryNeighbours(search, scout, epoch + 1, work);
    if (epoch !== HEAD_START) continue;
    for (const network of yield* scout.ask(1))
      yield* tryNetwork(search, scout.startFor(network), work);
    yield* priceWithoutTours(search);
  }
}

/** So many times, the best swap, closing and opening are each tried in the region that they change. */
function* tryNeighbours(search: Search, scout: Scout, times: number, work: number): Steps {
  for (let time = 0; time < times; time++) {
    for (const network of scout.explorer.around(search.best!.network, 1))
      yield* tryNetwork(search, scout.startFor(network), work);
  }
}
