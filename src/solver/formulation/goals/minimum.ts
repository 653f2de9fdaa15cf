import { isCurved } from "../../../model/cost/curve.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import { totalDemand } from "../../../model/problem.ts";
import { scorePlan } from "../../../model/score.ts";
import { LOAD_TOLERANCE } from "../../../model/tolerance.ts";
import { OPTIMALITY_TOLERANCE } from "../../shared/proof.ts";
import type { Pausable } from "../../shared/work.ts";
import { Context } from "../context.ts";
import { placeKey, type Network } from "../network.ts";
import type { Objective } from "../objective.ts";
import { evenKnots } from "../pieces.ts";
import { planFrom, solutionFrom } from "../plans.ts";
import type { Programme, Solution } from "../programme.ts";
import { networkFor, programmeFor, type GoalSearch, type Task } from "./task.ts";

const FIRST_STEPS = 4;
/** In the first passes, a load that one depot carries becomes a knot at every site. */
const SHARED_PASSES = 3;
const MOST_SHARED_KNOTS = 6;
/** Knots closer than this share of their load would differ by less than HiGHS can see. */
const SAME_LOAD = 1e-7;

/**
 * The least of one measure. A curved operating cost is bounded from below by straight pieces; each
 * pass solves that programme, and then makes the pieces exact at the loads of its solution.
 */
export class Minimum implements GoalSearch {
  plan: ScoredPlan | null = null;
  private proven = -Infinity;
  private current: { context: Context; network: Network } | null = null;
  private readonly sharedKnots: number[] = [];
  private readonly ownKnots = new Map<string, number[]>();

  constructor(
    private readonly task: Task,
    private readonly objective: Objective,
    private readonly search = task.tools.search,
  ) {}

  get bound(): number {
    const bound = Math.max(this.proven, this.current?.context.bound ?? -Infinity);
    if (this.plan === null) return bound;
    const value = this.objective.measure.of(this.plan);
    const size = this.current?.context.best?.magnitude ?? Math.abs(value);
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
    const network = yield* networkFor(task, objective);
    if (network === null) return;
    const { of: measure, curve } = objective.measure;
    const hasPieces = curve !== undefined && isCurved(curve);
    const even = evenKnots(network, FIRST_STEPS);
    const knots = (site: number): number[] => {
      const own = this.ownKnots.get(placeKey(network.sites[site].location)) ?? [];
      return [...even(site), ...this.sharedKnots, ...own];
    };
    if (hasPieces && this.plan !== null) this.addKnots(this.plan, true);

    for (let pass = 0; ; pass++) {
      const programme = yield* programmeFor(
        network,
        hasPieces ? { ...objective, knots } : objective,
        task.tools.work,
      );
      const planOf = new WeakMap<Solution, ScoredPlan>();
      const context = new Context(programme, task.tools, (values) => {
        const plan = this.judge(network, programme, values);
        const solution = plan && solutionFrom(network, programme, plan);
        if (solution !== null) planOf.set(solution, plan!);
        return solution;
      });
      this.proven = Math.max(this.proven, this.current?.context.bound ?? -Infinity);
      this.current = { context, network };
      if (this.plan !== null) this.offer(this.plan);

      const refine = (): boolean => {
        const plan = context.best && (planOf.get(context.best) ?? this.plan);
        return hasPieces && plan !== null && this.addKnots(plan, pass < SHARED_PASSES);
      };
      // Once the pieces' error is most of the gap, finer pieces gain more than a longer search.
      const isTooCoarse = (): boolean =>
        context.best !== null &&
        measure(this.plan!) - context.best.cost > 3 * (context.best.cost - context.bound);
      let isRefined = false;
      for (const _ of this.search(context)) {
        if ((isRefined = hasPieces && isTooCoarse() && refine())) break;
        yield;
      }
      if (this.plan !== null && this.bound === measure(this.plan)) return;
      if (!isRefined && !refine()) return;
    }
  }

  private judge(network: Network, programme: Programme, values: Float64Array): ScoredPlan | null {
    const { problem, tools, onPlan } = this.task;
    const plan = scorePlan(problem, planFrom(network, programme, values));
    tools.work.add(30_000 + 4 * values.length + 900 * problem.points.names.length);
    if (!this.keep(plan)) return null;
    if (plan === this.plan) onPlan(plan);
    return plan;
  }

  /** Whether the plan keeps the rules and the caps. If so, and it is the best, it is kept. */
  private keep(plan: ScoredPlan): boolean {
    const { measure, caps = [] } = this.objective;
    const slack = LOAD_TOLERANCE * totalDemand(this.task.problem.points);
    if (!plan.feasible || caps.some((cap) => cap.measure.of(plan) > cap.max + slack)) return false;
    if (this.plan === null || measure.of(plan) < measure.of(this.plan)) this.plan = plan;
    return true;
  }

  /** Whether any of the plan's loads was new. */
  private addKnots({ depots }: ScoredPlan, share: boolean): boolean {
    const lacks = (knots: readonly number[], load: number): boolean =>
      knots.every((knot) => Math.abs(knot - load) > SAME_LOAD * load);
    const fresh = depots.filter((depot) => {
      const own = this.ownKnots.get(placeKey(depot)) ?? [];
      if (!lacks(own, depot.load) || !lacks(this.sharedKnots, depot.load)) return false;
      this.ownKnots.set(placeKey(depot), [...own, depot.load]);
      return true;
    });
    for (const { load } of share ? fresh.slice(0, MOST_SHARED_KNOTS) : []) {
      if (lacks(this.sharedKnots, load)) this.sharedKnots.push(load);
    }
    return fresh.length > 0;
  }
}
