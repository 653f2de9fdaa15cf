// Successive halving (Karnin, Koren and Somekh 2013) among networks: each is routed briefly, and the
// best third of each rung go on to the next, with three times the work.
import { COOL, temperaturesFor } from "../../../routing/temperature.ts";
import { relocated } from "./networks/relocate.ts";
import { crossed } from "./crossover.ts";
import { compareRoutings, type CostedRouting, type Routing } from "../../../routing/routing.ts";
import { FIRST_RUNG } from "./schedule.ts";
import type { Search, Steps } from "./search.ts";
import { fixedCost } from "./terms.ts";

const RUNG_FACTOR = 3;
/** A network leaves the race if it trails by this share after the first rung, and by less after later ones. */
export const MARGIN = 0.04;
const POPULATION = 8;

/** A network, with the best tours that were found for it. */
export interface Entrant {
  best: CostedRouting;
  penalties?: readonly number[];
  /** Its best after each rung. */
  readonly results: CostedRouting[];
  /** The best of its runs, which are crossed with each other. */
  population: CostedRouting[];
}

export class Race {
  readonly entrants: Entrant[] = [];

  constructor(private readonly search: Search) {}

  /** The best first. */
  get ranking(): Entrant[] {
    return this.entrants.toSorted((a, b) => compareRoutings(a.best, b.best));
  }

  enter(start: Routing & Partial<CostedRouting>): Entrant {
    const entrant = {
      best: { cost: Infinity, breach: Infinity, ...start },
      penalties: this.entrants.at(0)?.penalties,
      results: [],
      population: [],
    };
    this.entrants.push(entrant);
    return entrant;
  }

  /** Through the rungs that have less than so much work for each point. */
  *climb(most: number): Steps {
    let field = this.entrants;
    for (let rung = 0, work = FIRST_RUNG; work < most; rung++, work *= RUNG_FACTOR) {
      const due = field.filter(({ results }) => results.length === rung);
      yield* this.improve(due, work);
      for (const entrant of due) entrant.results.push(entrant.best);
      const rivals = this.entrants.filter(({ results }) => results.length > rung);
      field = rivals
        .sort((a, b) => compareRoutings(a.results[rung], b.results[rung]))
        .slice(0, Math.ceil(rivals.length / RUNG_FACTOR))
        .filter((entrant) => this.isClose(entrant, MARGIN / (1 + rung)));
    }
  }

  /** Whether it trails by no more than this share of what the best spends on anything but its depots. */
  isClose({ best: own }: Entrant, share: number): boolean {
    const { best, problem } = this.search;
    if (best === null || best.breach > 0) return true;
    const margin = share * Math.abs(best.cost - fixedCost(problem, best.network));
    return own.cost + Math.min(own.breach, margin / 2) <= best.cost + margin;
  }

  /** Anneals each from its best, for so much work for each point. One may be listed twice. */
  *improve(entrants: readonly Entrant[], work: number, isFresh = false): Steps {
    const { search } = this;
    const jobs = entrants.map(({ best: { network, tours }, penalties }) => ({
      network,
      // A run that starts from good tours would end with them, and add nothing to the population.
      tours: isFresh ? [] : tours,
      penalties,
      nanoseconds: work * search.problem.points.names.length,
      temperatures: temperaturesFor(work),
    }));
    const results = yield* search.anneal(jobs, ({ best }) => search.offer(best));
    results.forEach(({ best, penalties }, at) => {
      entrants[at].penalties = penalties.map((penalty) => Math.min(10, Math.max(0.1, penalty)));
      entrants[at].population = fittest([...entrants[at].population, best]);
      this.offer(entrants[at], best);
    });
  }

  /** Makes so many children, two at a time. Each takes its receiving parent's place if it is better. */
  *breed(entrant: Entrant, children: number, work: number): Steps {
    const { search } = this;
    const { random } = search;
    const population = (entrant.population = fittest([...entrant.population, entrant.best]));
    for (let born = 0; born < children && population.length > 1; born += 2) {
      const { network } = entrant.best;
      const first = Math.min(random.below(population.length), random.below(population.length));
      const receivers = [
        first,
        (first + 1 + random.below(population.length - 1)) % population.length,
      ];
      const jobs = receivers.map((at) => {
        const donor =
          population[(at + 1 + random.below(population.length - 1)) % population.length];
        const nanoseconds = work * search.problem.points.names.length;
        const tours = crossed(search, population[at], donor);
        return { network, tours, penalties: entrant.penalties, nanoseconds, temperatures: COOL };
      });
      (yield* search.anneal(jobs)).forEach(({ best }, lane) => {
        const isNew = population.every(({ cost }) => !isSame(cost, best.cost));
        if (!isNew || compareRoutings(best, population[receivers[lane]]) >= 0) return;
        population[receivers[lane]] = best;
        this.offer(entrant, best);
      });
      population.sort(compareRoutings);
    }
  }

  offer(entrant: Entrant, found: CostedRouting): void {
    const routing = relocated(this.search, found);
    if (compareRoutings(routing, entrant.best) < 0) entrant.best = routing;
    this.search.offer(routing);
  }
}

function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.abs(a);
}

/** The best few, of which no two cost the same. */
function fittest(routings: readonly CostedRouting[]): CostedRouting[] {
  const sorted = routings.toSorted(compareRoutings);
  return sorted
    .filter(({ cost }, at) => at === 0 || !isSame(cost, sorted[at - 1].cost))
    .slice(0, POPULATION);
}
