import { lower } from "../../../model/cost/index.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import { totalDemand } from "../../../model/problem.ts";
import { scorePlan } from "../../../model/score.ts";
import { LOAD_TOLERANCE } from "../../../model/tolerance.ts";
import type { Pausable } from "../../shared/work.ts";
import { MEASURES, type Aim } from "../objective.ts";
import { formulate } from "../formulate.ts";
import { placeKey, type Network } from "../network.ts";
import { evenKnots, isCurved } from "../pieces.ts";
import { planFrom, solutionFrom } from "../plans.ts";
import type { Programme, Solution } from "../programme.ts";
import { Context, OPTIMALITY_TOLERANCE } from "../context.ts";
import { Search } from "../../engines/mip/index.ts";
import { networkFor, type Pursuit, type Task } from "./task.ts";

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
export class Minimum implements Pursuit {
  plan: ScoredPlan | null = null;
  private proven = -Infinity;
  private current: { search: Search; network: Network } | null = null;
  private readonly sharedKnots: number[] = [];
  private readonly ownKnots = new Map<string, number[]>();

  constructor(
    private readonly task: Task,
    private readonly aim: Aim,
  ) {}

  get bound(): number {
    const bound = Math.max(this.proven, this.current?.search.bound ?? -Infinity);
    if (this.plan === null) return bound;
    const value = MEASURES[this.aim.minimize](this.plan);
    const size = this.current?.search.context.best?.magnitude ?? Math.abs(value);
    return bound >= value - OPTIMALITY_TOLERANCE * size ? value : bound;
  }

  offer(plan: ScoredPlan): void {
    if (!this.keep(plan) || this.current === null) return;
    const { search, network } = this.current;
    const solution = solutionFrom(network, search.context.programme, plan);
    if (solution !== null) search.context.accept(solution);
  }

  *run(): Pausable {
    const { task, aim } = this;
    const network = networkFor(task, aim);
    if (network === null) return;
    const measure = MEASURES[aim.minimize];
    const hasPieces = aim.minimize === "money" && isCurved(lower(task.problem).load);
    const even = evenKnots(network, FIRST_STEPS);
    const knots = (site: number): number[] => {
      const own = this.ownKnots.get(placeKey(network.sites[site].location)) ?? [];
      return [...even(site), ...this.sharedKnots, ...own];
    };
    if (hasPieces && this.plan !== null) this.addKnots(this.plan, true);

    for (let pass = 0; ; pass++) {
      const programme = formulate(network, hasPieces ? { ...aim, knots } : aim);
      task.tools.work.add(50_000 + 60 * (programme.cost.length + programme.entries.row.length));
      const planOf = new WeakMap<Solution, ScoredPlan>();
      const context = new Context(programme, task.tools, (values) => {
        const plan = this.judge(network, programme, values);
        const solution = plan && solutionFrom(network, programme, plan);
        if (solution !== null) planOf.set(solution, plan!);
        return solution;
      });
      const search = new Search(context);
      this.proven = Math.max(this.proven, this.current?.search.bound ?? -Infinity);
      this.current = { search, network };
      if (this.plan !== null) this.offer(this.plan);

      const refine = (): boolean => {
        const plan = context.best && (planOf.get(context.best) ?? this.plan);
        return hasPieces && plan !== null && this.addKnots(plan, pass < SHARED_PASSES);
      };
      // Once the pieces' error is most of the gap, finer pieces gain more than a longer search.
      const isTooCoarse = (): boolean =>
        context.best !== null &&
        measure(this.plan!) - context.best.cost > 3 * (context.best.cost - search.bound);
      let isRefined = false;
      for (const _ of search.run()) {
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
    const { minimize, caps } = this.aim;
    const slack = LOAD_TOLERANCE * totalDemand(this.task.problem.points);
    const isWithin = (["uncovered", "unserved"] as const).every(
      (measure) => MEASURES[measure](plan) <= (caps?.[measure] ?? Infinity) + slack,
    );
    if (!plan.feasible || !isWithin) return false;
    if (this.plan === null || MEASURES[minimize](plan) < MEASURES[minimize](this.plan))
      this.plan = plan;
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
