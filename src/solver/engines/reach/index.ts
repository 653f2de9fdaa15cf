// The search for a goal that curves in `reach`, where it does not matter who serves whom. Iterated
// local search finds plans, and a branch and bound on the sites proves them.
import { goalOf, hasPieces, type Measure } from "../../../model/measure.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import { constraintsOf } from "../../../model/rules/index.ts";
import { scorePlan } from "../../../model/score.ts";
import { Fixings, FREE, ONE, ZERO } from "../../formulation/fixings.ts";
import { networkFor, programmeFor, scoringWork } from "../../formulation/goals/task.ts";
import type { GoalSearch, Task } from "../../formulation/goals/task.ts";
import { placeKey, type Network } from "../../formulation/network.ts";
import { needsPairs } from "../../formulation/objective.ts";
import { planFrom } from "../../formulation/plans.ts";
import { pick } from "../../shared/chance.ts";
import { NodeQueue } from "../../shared/node-queue.ts";
import { cutoffFor } from "../../shared/proof.ts";
import type { StepRule } from "../../shared/volume.ts";
import type { Pausable } from "../../shared/work.ts";
import { piecesOf } from "./envelope.ts";
import { reachModel, reachOf, valueOf, type ReachModel } from "./model.ts";
import { ReachRelaxation } from "./relaxation.ts";
import { Swaps } from "./swaps.ts";
import { hasLazyLosses } from "../../formulation/losses.ts";

const NODE_STEPS: StepRule = { stride: 0.3, shrinkAfter: 3, blend: 0.3, patience: 8, stall: 0.08 };
const ROOT_STEPS: StepRule = { stride: 0.3, shrinkAfter: 8, blend: 0.1, patience: 50, stall: 0.01 };
/** The local search ends after so many kicks in a row without a better plan. */
const MOST_KICKS = 300;
/** Of the tree's work, for descents from its nodes' relaxed solutions. */
const DESCENT_SHARE = 0.1;

interface Node {
  readonly bound: number;
  readonly fixings: Fixings;
  readonly multipliers: Float64Array;
}

/** Null if the task is of another kind. Unless it `proves`, the search only looks for plans. */
export function* reachSearch(task: Task, proves: boolean): Pausable<GoalSearch | null> {
  const { problem, tools } = task;
  const goal = goalOf(problem);
  if (!goal?.curves || hasLazyLosses(problem) || needsPairs(problem, { measure: goal }))
    return null;
  if (constraintsOf(problem).some(({ measure }) => hasPieces(measure))) return null;
  const linear = { measure: { ...goal, curves: undefined } };
  const network = yield* networkFor(task, linear);
  if (network === null) return null;
  const model = reachModel(network, yield* programmeFor(network, linear, tools.work), goal);
  yield tools.work.add(300 * network.sites.length * problem.points.names.length);
  return model && new ReachSearch(task, goal, network, model, proves);
}

class ReachSearch implements GoalSearch {
  plan: ScoredPlan | null = null;
  private best: Uint8Array | null = null;
  private cutoff = Infinity;
  private proven = -Infinity;

  constructor(
    private readonly task: Task,
    private readonly goal: Measure,
    private readonly network: Network,
    private readonly model: ReachModel,
    private readonly proves: boolean,
  ) {}

  get bound(): number {
    return this.proven >= this.cutoff ? this.value : this.proven;
  }

  private get value(): number {
    return this.plan ? this.goal.of(this.plan) : Infinity;
  }

  offer(plan: ScoredPlan): void {
    if (!plan.feasible || this.goal.of(plan) >= this.value) return;
    const places = new Set(plan.depots.map(placeKey));
    this.plan = plan;
    this.best = Uint8Array.from(this.network.sites, (site) => +places.has(placeKey(site.location)));
    this.cutoff = cutoffFor(this.value, valueOf(this.model, this.best).magnitude, false);
  }

  *run(): Pausable {
    const { work } = this.task.tools;
    const root = Fixings.of(this.model.programme);
    if (!root.propagate(work)) {
      this.proven = Infinity;
      return;
    }
    const swaps = new Swaps(this.model, root, work);
    yield* swaps.descend(() => false);
    this.consider(swaps.isOpen);
    if (!this.proves || !(yield* this.branch(root.copy(), swaps))) yield* this.kick(swaps);
  }

  /** Each kick exchanges a few of the best plan's sites for any others. */
  private *kick(swaps: Swaps): Pausable {
    const { random } = this.task.tools;
    const sites = [...swaps.isOpen.keys()];
    for (let misses = 0; misses < Math.min(MOST_KICKS, 2 * sites.length); misses++) {
      const [before, wanted] = [this.plan, (this.best ?? swaps.isOpen).slice()];
      const open = sites.filter((site) => wanted[site]);
      for (let left = 2 + random.below(4); left > 0; left--) {
        if (open.length > 0) wanted[pick(open, random)] = 0;
        wanted[pick(sites, random)] = 1;
      }
      yield* swaps.descend((site) => wanted[site] === 1);
      this.consider(swaps.isOpen);
      if (this.plan !== before) misses = 0;
    }
  }

  /** False if some curve has no proven pieces. */
  private *branch(root: Fixings, swaps: Swaps): Pausable<boolean> {
    const { model } = this;
    const { work } = this.task.tools;
    const pieces = [];
    for (const term of model.terms) {
      pieces.push(piecesOf(term));
      yield work.add(20_000 * pieces.at(-1)!.length);
    }
    if (pieces.flat().some(({ isGuess }) => isGuess)) return false;
    const relaxation = new ReachRelaxation(model, pieces, () => this.cutoff, work);
    const multipliers = new Float64Array(model.terms.length + model.rows.length);
    model.terms.forEach((term, at) => {
      multipliers[at] = term.valueAt(reachOf(term, swaps.isOpen) / 4) || 0;
    });
    const queue = new NodeQueue<Node>();
    const sites = [...model.price.keys()];
    const began = work.units;
    let descending = 0;
    let node: Node | undefined = { bound: -Infinity, fixings: root, multipliers };
    for (; node !== undefined; node = queue.pop()) {
      this.proven = Math.min(node.bound, queue.bound);
      const { fixings } = node;
      if (node.bound >= this.cutoff || !this.isUndecided(fixings)) continue;
      const rule = fixings === root ? ROOT_STEPS : NODE_STEPS;
      const { average, ...relaxed } = yield* relaxation.solve(fixings, node.multipliers, rule);
      const bound = Math.max(node.bound, relaxed.bound);
      if (bound >= this.cutoff || !this.isUndecided(fixings)) continue;
      const doubt = (site: number): number => average[site] * (1.2 - average[site]);
      const site = sites
        .filter((each) => fixings.state[each] === FREE)
        .reduce((most, each) => (doubt(each) > doubt(most) ? each : most));
      const children = ([ONE, ZERO] as const).map((value): Node => {
        const child = fixings.copy();
        child.fix(site, value);
        return { bound, fixings: child, multipliers: relaxed.multipliers };
      });
      queue.push(children, 4 * multipliers.length + sites.length, this.plan === null);
      this.proven = queue.bound;
      if (descending > DESCENT_SHARE * (work.units - began)) continue;
      descending -= work.units;
      yield* swaps.descend((each) => average[each] > 0.5);
      this.consider(swaps.isOpen);
      descending += work.units;
    }
    this.proven = Infinity;
    return true;
  }

  /** False if the fixings allow no plan, or only one, which is then considered. */
  private isUndecided(fixings: Fixings): boolean {
    if (!fixings.propagate(this.task.tools.work)) return false;
    const states = fixings.state.subarray(0, this.model.price.length);
    if (states.includes(FREE)) return true;
    this.consider(states.map((state) => Number(state === ONE)));
    return false;
  }

  private consider(isOpen: Uint8Array): void {
    const { problem, tools, onPlan } = this.task;
    const { model, network } = this;
    tools.work.add(2 * model.inTerms.row.length + 50 * model.terms.length);
    if (!(valueOf(model, isOpen).value < this.cutoff)) return;
    const plan = scorePlan(problem, planFrom(network, model.programme, Float64Array.from(isOpen)));
    tools.work.add(scoringWork(problem, plan));
    this.offer(plan);
    if (plan === this.plan) onPlan(plan);
  }
}
