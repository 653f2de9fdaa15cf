// Chooses depots and tours together. docs/concepts/tours.md describes the method.
import { unmetByTours } from "../../../model/features.ts";
import type { SolverOutcome } from "../../../model/outcome.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { scorePlan } from "../../../model/score.ts";
import { whyNoneFound } from "../../explain/none-found.ts";
import { breathe, type Engine, type Incumbent } from "../../shared/engine.ts";
import { LaneRunner, type Threads } from "../../shared/lane-runner.ts";
import { boundBeside, isWithinGap, outcomeOf } from "../../shared/proof.ts";
import { patience } from "../../shared/schedule.ts";
import type { RoutingResult, RoutingTask } from "../../../routing/router.ts";
import { planOf } from "../../../routing/routing.ts";
import { usualEffort } from "./schedule.ts";
import { Search, type Request, type Steps } from "./search.ts";
import { solveAll } from "./strategy.ts";
import { routerFor } from "./terms.ts";

export interface TourTools {
  readonly seed: number;
  readonly threads?: Threads;
  /** The engine for a problem without tours, and its usual effort. */
  readonly locator: (problem: Problem) => Promise<[Engine, number]>;
  /** For tests: even the smallest problem is searched, and none is enumerated. */
  readonly searchesOnly?: boolean;
}

/** Threads take about so many nanoseconds to start. */
const WORTH_THREADS = 1.5e8;

/** With the effort that it gets by default. */
export function toursEngine(problem: Problem, tools: TourTools): [Engine, number] {
  if (unmetByTours(problem).length > 0) throw new RangeError("No engine takes this problem");
  return [new ToursEngine(problem, tools), usualEffort(problem)];
}

/** Does the work that the search asks for, a round at a time. */
class ToursEngine implements Engine {
  incumbent: Incumbent = { plan: null, bound: null, effort: 0 };
  private readonly search: Search;
  private readonly steps: Steps;
  private readonly runner: LaneRunner<RoutingTask, RoutingResult>;
  private effortAtLastGain = 0;
  private next: IteratorResult<Request, void> | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly tools: TourTools,
  ) {
    this.search = new Search(problem, tools.seed);
    this.steps = solveAll(this.search, !tools.searchesOnly);
    const router = routerFor(problem);
    const areWorthThreads = (tasks: readonly RoutingTask[]): boolean =>
      tasks.length > 1 && tasks.reduce((sum, task) => sum + task.nanoseconds, 0) >= WORTH_THREADS;
    const lanes = { problem, run: (task: RoutingTask) => router.run(task), areWorthThreads };
    this.runner = new LaneRunner(lanes, tools.threads);
  }

  /** The first round lasts until there are tours, so that any stop has some to show. */
  async playNext(isStopped: () => boolean): Promise<boolean> {
    const { search } = this;
    this.next ??= this.steps.next();
    while (!this.next.done) {
      const answer = await this.answer(this.next.value, isStopped);
      if (answer === null) return false;
      this.next = this.steps.next(answer);
      if (search.best !== null) break;
    }
    const effort = Math.max(this.incumbent.effort + 1, Math.round(search.work.nanoseconds / 1e6));
    if (search.plan !== this.incumbent.plan) this.effortAtLastGain = effort;
    this.incumbent = { plan: search.plan, bound: boundBeside(search.plan, search.bound), effort };
    await breathe();
    return true;
  }

  offer(plan: ScoredPlan): void {
    this.search.offerPlan(plan);
  }

  isSettled(gap: number): boolean {
    return (
      this.next?.done === true || this.search.bound === Infinity || isWithinGap(this.incumbent, gap)
    );
  }

  isIdle(): boolean {
    const { plan, effort } = this.incumbent;
    const since = this.effortAtLastGain;
    return plan !== null && effort - since > 2 * patience(this.problem.points.names.length, since);
  }

  outcome(): SolverOutcome {
    const { bound, reasons, best, withoutTours } = this.search;
    const isRefuted = bound === Infinity;
    const outcome = outcomeOf(this.incumbent, isRefuted, () =>
      isRefuted
        ? reasons
        : [
            ...reasons,
            ...whyNoneFound(this.problem, best && scorePlan(this.problem, planOf(best))),
          ],
    );
    return { ...outcome, ...(outcome.plan && withoutTours && { withoutTours }) };
  }

  close(): Promise<void> {
    return this.runner.close();
  }

  /** Null if it was stopped. */
  private async answer(request: Request, isStopped: () => boolean): Promise<unknown> {
    if ("tasks" in request) return this.runner.run(request.tasks, null, isStopped);
    const [engine] = await this.tools.locator(request.locate);
    const isDone = (): boolean => {
      const { plan, effort } = engine.incumbent;
      const most = plan ? request.effort : request.mostEffort;
      return effort >= most || engine.isSettled(0) || engine.isIdle();
    };
    try {
      while (!isDone()) if (isStopped() || !(await engine.playNext(isStopped))) return null;
      return engine.outcome();
    } finally {
      await engine.close();
    }
  }
}
