// What the steps of the search share: the best plan, and the way to ask the engine for work.
import type { SolverOutcome } from "../../../model/outcome.ts";
import type { Plan, ScoredPlan } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { Random } from "../../../model/random.ts";
import { scorePlan } from "../../../model/score.ts";
import { temperatureAt } from "../../../routing/temperature.ts";
import { isBetter } from "../../shared/order.ts";
import { Work } from "../../shared/work.ts";
import type { RoutingResult, RoutingTask } from "../../../routing/router.ts";
import { compareRoutings, planOf, type CostedRouting } from "../../../routing/routing.ts";

/** Each is a round, after which the search may be stopped. */
export type Request =
  | { readonly tasks: readonly RoutingTask[] }
  | { readonly locate: Problem; readonly effort: number; readonly mostEffort: number };

/** A part of the search, which yields for its work to be done. */
export type Steps<Result = void> = Generator<Request, Result, unknown>;

export type Job = Omit<RoutingTask, "seed">;

/** A longer job is cut into rounds of so many nanoseconds, so that a stop loses little. */
const LONGEST_ROUND = 4e8;
const LANES = 2;

export class Search {
  plan: ScoredPlan | null = null;
  /** The best by the router's account, feasible or not. */
  best: CostedRouting | null = null;
  /** No plan costs less. Infinity says that there is none, and `reasons` why. */
  bound = -Infinity;
  reasons: readonly string[] = [];
  withoutTours: ScoredPlan | undefined;
  /** That of the main thread, and that of lanes as if two threads took them. */
  readonly work = new Work();
  readonly random: Random;
  private jobs = 0;

  constructor(
    readonly problem: Problem,
    private readonly seed: number,
  ) {
    this.random = new Random(seed);
  }

  /** A routing of the whole problem. */
  offer(routing: CostedRouting): void {
    if (this.best !== null && this.plan !== null && compareRoutings(routing, this.best) >= 0)
      return;
    const isFeasible = routing.breach === 0 && this.offerPlan(planOf(routing)).feasible;
    const isClosest = this.plan === null && (!this.best || compareRoutings(routing, this.best) < 0);
    if (isFeasible || isClosest) this.best = routing;
  }

  /** Returns it as scored. */
  offerPlan(given: Plan): ScoredPlan {
    const { problem } = this;
    const plan = this.score(given);
    if (!plan.feasible || !isBetter(problem, plan, this.plan)) return plan;
    this.plan = plan;
    // A depot that serves nobody may not be needed, and a load may fit a cheaper size.
    const used = plan.depots.filter(
      ({ points, anchor }) => points.length > 0 || anchor?.table === "existing",
    );
    const tidied = [
      ...(used.length < plan.depots.length ? [used] : []),
      ...(problem.sizes ? [used.map((depot) => ({ ...depot, size: undefined }))] : []),
    ];
    for (const depots of tidied) {
      const other = this.score({ depots });
      if (other.feasible && !isBetter(problem, this.plan, other)) this.plan = other;
    }
    return plan;
  }

  score(plan: Plan): ScoredPlan {
    this.work.add(2e4 + 1000 * this.problem.points.names.length);
    return scorePlan(this.problem, plan);
  }

  /** In one round. */
  *route(tasks: readonly RoutingTask[]): Steps<RoutingResult[]> {
    const results = (yield { tasks }) as RoutingResult[];
    const spent = results.map(({ nanoseconds }) => nanoseconds);
    const [sum, longest] = [
      spent.reduce((a, b) => a + b, 0),
      spent.reduce((a, b) => Math.max(a, b), 0),
    ];
    this.work.add(Math.max(longest, sum / LANES));
    return results;
  }

  /** Anneals each job. `onResult` sees every result of every round. */
  *anneal(
    jobs: readonly Job[],
    onResult: (result: RoutingResult, job: number) => void = () => {},
  ): Steps<RoutingResult[]> {
    const results: RoutingResult[] = [];
    const longest = Math.max(...jobs.map(({ nanoseconds }) => nanoseconds));
    const pieces = Math.ceil(longest / LONGEST_ROUND);
    const together = LANES * Math.min(32, Math.max(1, Math.floor(LONGEST_ROUND / longest)));
    for (let first = 0; first < jobs.length; first += together) {
      const batch = jobs.slice(first, first + together);
      for (let piece = 0; piece < pieces; piece++) {
        const tasks = batch.map((job, lane) =>
          this.pieceOf(job, piece, pieces, results[first + lane]),
        );
        (yield* this.route(tasks)).forEach((result, lane) => {
          const before = results[first + lane]?.best;
          const best = before && compareRoutings(before, result.best) <= 0 ? before : result.best;
          results[first + lane] = { ...result, best };
          onResult(result, first + lane);
        });
      }
    }
    return results;
  }

  /** The other engines on a problem without tours, for so much effort, or for the most while they have no plan. */
  *locate(problem: Problem, effort: number, mostEffort: number): Steps<SolverOutcome> {
    const outcome = (yield { locate: problem, effort, mostEffort }) as SolverOutcome;
    this.work.add(1e6 * outcome.effort);
    return outcome;
  }

  private pieceOf(job: Job, piece: number, pieces: number, before?: RoutingResult): RoutingTask {
    const at = (done: number): number => temperatureAt(job.temperatures, done / pieces);
    return {
      ...job,
      ...(before && { tours: before.last, penalties: before.penalties }),
      nanoseconds: job.nanoseconds / pieces,
      temperatures: [at(piece), at(piece + 1)],
      seed: [this.seed, this.jobs++],
    };
  }
}
