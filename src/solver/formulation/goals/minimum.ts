import { hasPieces } from "../../../model/measure.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import { totalDemand } from "../../../model/problem.ts";
import { scorePlan } from "../../../model/score.ts";
import { LOAD_TOLERANCE } from "../../../model/tolerance.ts";
import { OPTIMALITY_TOLERANCE } from "../../shared/proof.ts";
import type { Pausable } from "../../shared/work.ts";
import { Context } from "../context.ts";
import { Knots } from "../knots.ts";
import { withLosses } from "../losses.ts";
import { allSites, placeKey, type Network } from "../network.ts";
import type { Objective } from "../objective.ts";
import { planFrom, solutionFrom } from "../plans.ts";
import type { Programme, Solution } from "../programme.ts";
import { networkFor, programmeFor, scoringWork, type GoalSearch, type Task } from "./task.ts";

const FIRST_STEPS = 4;
/** In the first passes, a load that one depot carries becomes a knot at every site. */
const SHARED_PASSES = 3;
/** With more pairs, a lane gets its pieces only once a plan divides its point. */
const MOST_EAGER_PAIRS = 600;
/** Passes in a row that may halve the pieces around a solution whose own values are knots already. */
const MOST_BISECTIONS = 30;

/** A solution of one pass, with the plan that it stands for. */
interface Found {
  readonly solution: Solution;
  readonly plan: ScoredPlan;
}

/**
 * The least of one measure. Curves, in it or in a limit, are bounded from below by straight pieces.
 * Each pass solves that programme, and then makes the pieces exact where its solution lies.
 */
export class Minimum implements GoalSearch {
  plan: ScoredPlan | null = null;
  private proven = -Infinity;
  /** Plans that do not survive a loss: all so far, and those that the programme has no cuts for. */
  private readonly known: ScoredPlan[] = [];
  private failed: ScoredPlan[] = [];
  private current: { context: Context; network: Network } | null = null;

  constructor(
    private readonly task: Task,
    private readonly objective: Objective,
    private readonly search = task.tools.search,
  ) {}

  get bound(): number {
    const { context } = this.current ?? {};
    const bound = Math.max(
      this.proven,
      context?.programme.isGuess === false ? context.bound : -Infinity,
    );
    if (this.plan === null) return bound;
    const value = this.objective.measure.of(this.plan);
    const size = context?.best?.magnitude ?? Math.abs(value);
    return bound >= value - OPTIMALITY_TOLERANCE * size ? value : bound;
  }

  offer(plan: ScoredPlan): void {
    if (!this.keep(plan) || this.current === null) return;
    const { context, network } = this.current;
    const solution = solutionFrom(network, context.programme, plan);
    if (solution !== null) context.accept(solution);
  }

  *run(): Pausable {
    const { task, objective } = this;
    let network = yield* networkFor(task, objective);
    while (network !== null) {
      this.failed = [];
      yield* this.solve(network);
      if (this.failed.length === 0 || this.isSettled) return;
      network = this.failed.reduce(withLosses, network);
    }
  }

  private get isSettled(): boolean {
    return this.bound === (this.plan ? this.objective.measure.of(this.plan) : Infinity);
  }

  /** A search is given up once it has met a few plans that fail a loss, and has had time to meet more. */
  private *searchOn(context: Context): Pausable {
    const { work } = this.task.tools;
    const began = work.units;
    let end = Infinity;
    for (const _ of this.search(context)) {
      if (this.failed.length > 0) end = Math.min(end, 2 * work.units - began);
      if (work.units >= end) return;
      yield;
    }
  }

  private *solve(network: Network): Pausable {
    const { task, objective } = this;
    const constraints = [network, ...(network.parts ?? [])].flatMap((each) => each.constraints);
    const measures = [objective, ...constraints, ...(objective.caps ?? [])].flatMap(
      ({ measure }) => measure.each ?? measure,
    );
    if (!measures.some(hasPieces)) {
      const programme = yield* programmeFor(network, objective, task.tools.work);
      return yield* this.searchOn(this.begin(network, programme, () => {}));
    }
    const pairs = allSites(network).reduce((sum, { points }) => sum + points.length, 0);
    const knots = new Knots(FIRST_STEPS, pairs > MOST_EAGER_PAIRS);
    const isOnLoads = measures.some(
      (each) =>
        hasPieces({ ...each, curves: undefined }) || each.curves?.some(({ on }) => on === "load"),
    );
    if (isOnLoads && this.plan !== null) knots.addLoads(this.plan, true);

    for (let [pass, bisections] = [0, 0]; ; pass++) {
      const programme = yield* programmeFor(network, { ...objective, knots }, task.tools.work);
      // The cheapest solution so far, even if its plan breaks a limit that only its pieces keep.
      let lowest: Found | undefined;
      const context = this.begin(network, programme, (found) => {
        if (found.solution.cost < (lowest?.solution.cost ?? Infinity)) lowest = found;
      });
      const cheapest = (): Found[] => {
        const known = this.plan && solutionFrom(network, programme, this.plan);
        const all = [
          ...(lowest ? [lowest] : []),
          ...(known ? [{ solution: known, plan: this.plan! }] : []),
        ];
        return all.filter(({ solution }) => solution.cost <= (context.best?.cost ?? Infinity));
      };
      const refine = (): boolean =>
        cheapest()
          .flatMap(({ solution, plan }) => [
            isOnLoads && knots.addLoads(plan, pass < SHARED_PASSES),
            knots.addMisses(programme, solution.values),
          ])
          .includes(true);
      // Once the pieces' error is most of the gap, finer pieces gain more than a longer search.
      const isTooCoarse = (): boolean => {
        const cost = Math.min(lowest?.solution.cost ?? Infinity, context.best?.cost ?? Infinity);
        const value = this.plan ? objective.measure.of(this.plan) : cost + 0.03 * Math.abs(cost);
        return value - cost > 3 * (cost - context.bound);
      };
      let [isRefined, tried] = [false, {} as { lowest?: Found; best?: Solution | null }];
      for (const _ of this.searchOn(context)) {
        if ((tried.lowest !== lowest || tried.best !== context.best) && isTooCoarse()) {
          tried = { lowest, best: context.best };
          if ((isRefined = refine())) break;
        }
        yield;
      }
      if (this.isSettled || this.failed.length > 0) return;
      if (isRefined || refine()) {
        bisections = 0;
        continue;
      }
      const bisect = ({ solution, plan }: Found): boolean =>
        knots.bisect(network, programme, solution.values, plan);
      const hasFormulas = measures.some(({ curves }) => curves);
      if (!hasFormulas || ++bisections > MOST_BISECTIONS || !cheapest().some(bisect)) return;
    }
  }

  /** Starts a pass. `onFound` is also shown the solutions whose plans break a limit. */
  private begin(network: Network, programme: Programme, onFound: (found: Found) => void): Context {
    const { problem, tools, onPlan } = this.task;
    const context = new Context(programme, tools, (values) => {
      const plan = scorePlan(problem, planFrom(network, programme, values));
      tools.work.add(30_000 + 4 * values.length + scoringWork(problem, plan));
      const isKept = this.keep(plan);
      if (plan === this.plan) onPlan(plan);
      const fails = plan.violations.some(({ kind }) => kind === "survive");
      const isNew = (other: ScoredPlan): boolean => !isSameLayout(plan, other);
      const isBetter =
        !this.plan || this.objective.measure.of(plan) < this.objective.measure.of(this.plan);
      if (fails && isBetter && this.known.every(isNew)) {
        this.known.push(plan);
        this.failed.push(plan);
      }
      const isNear = plan.violations.every(
        ({ kind }) => kind === "measure" || kind === "goal-limit",
      );
      const solution = isNear ? solutionFrom(network, programme, plan) : null;
      if (solution !== null) onFound({ solution, plan });
      return isKept ? solution : null;
    });
    this.proven = this.bound;
    this.current = { context, network };
    if (this.plan !== null) this.offer(this.plan);
    return context;
  }

  /** Whether the plan keeps the rules and the caps. If so, and it is the best, it is kept. */
  private keep(plan: ScoredPlan): boolean {
    const { measure, caps = [] } = this.objective;
    const demand = totalDemand(this.task.problem.points);
    const isAbove = ({ measure: cap, max }: (typeof caps)[number]): boolean => {
      const { unserved, uncovered } = cap.each?.[0] ?? cap;
      const size = Math.max(Math.abs(max), (unserved ?? uncovered) ? demand : 0);
      return cap.of(plan) > max + LOAD_TOLERANCE * size;
    };
    if (!plan.feasible || caps.some(isAbove)) return false;
    if (this.plan === null || measure.of(plan) < measure.of(this.plan)) this.plan = plan;
    return true;
  }
}

function isSameLayout(one: ScoredPlan, other: ScoredPlan): boolean {
  const keyOf = (plan: ScoredPlan): string =>
    (plan.subplans ?? [plan])
      .map(({ depots }) => depots.map((depot) => `${placeKey(depot)} ${depot.size}`))
      .join(";");
  return keyOf(one) === keyOf(other);
}
