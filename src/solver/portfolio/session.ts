import type { Highs } from "highs";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { Random } from "../../model/random.ts";
import { SharedTree, type TreeReport } from "../engines/mip/tree/shared-tree.ts";
import type { OpenNode } from "../engines/mip/tree/tree.ts";
import { Work, type Pausable } from "../shared/work.ts";
import { SessionState } from "./session-state.ts";
import { solveAll, type Role } from "./strategy.ts";

/** While HiGHS runs, a report is due after so much effort, or at once for a better plan. */
const REPORT_EFFORT = 100;

/** Plain data, like the two below, so that a session can run on another thread. */
export interface Job {
  readonly problem: Problem;
  readonly seed: number;
  readonly role: Role;
}

export interface Step {
  readonly effort: number;
  /** From elsewhere. A plan that is not feasible serves as a hint; a bound of Infinity says that none is. */
  readonly plan: ScoredPlan | null;
  readonly bound: number;
  /** Nodes to take, whether to give some at the end, and whether no thread has any left. */
  readonly tree: {
    readonly nodes: readonly OpenNode[];
    readonly gives: boolean;
    readonly isExplored: boolean;
  };
}

export interface Report {
  /** Null unless it is better than the last that was reported or given. */
  readonly plan: ScoredPlan | null;
  readonly bound: number;
  readonly reasons: readonly string[];
  /** It rises with every report. */
  readonly effort: number;
  /** The goal's value when ties were last broken. */
  readonly tiesBrokenAt: number | null;
  readonly tree: TreeReport;
  /** How many steps have begun. */
  readonly steps: number;
  /** `within` a step while HiGHS runs, at the `end` of one, or when there is no more to do. */
  readonly moment: "within" | "end" | "finished";
}

/** One thread's part of a solve, played a step at a time. The same steps give the same reports on any thread. */
export class Session {
  private readonly work = new Work();
  private readonly state: SessionState;
  private readonly tree: SharedTree;
  private readonly strategy: Pausable;
  private reported: { plan: ScoredPlan | null; effort: number } = { plan: null, effort: 0 };
  private steps = 0;

  /** `listen` may throw, which ends the session; `poll` gives it more chances to. */
  constructor(
    { problem, seed, role }: Job,
    highs: Highs,
    private readonly listen: (report: Report) => void,
    poll: () => void = () => {},
  ) {
    const { work } = this;
    this.state = new SessionState(problem, work);
    this.tree = new SharedTree(role === "first");
    const pulse = (): void => {
      const { plan, effort } = this.reported;
      poll();
      if (plan !== this.state.plan || work.units / 1000 >= effort + REPORT_EFFORT)
        this.report("within");
    };
    const random = role === "second" ? new Random(seed, 2) : new Random(seed);
    this.strategy = solveAll(this.state, role, this.tree, { highs, work, random, pulse });
  }

  play({ effort, plan, bound, tree: { nodes, gives, isExplored } }: Step): void {
    const { state, tree, work } = this;
    this.steps++;
    if (plan?.feasible) state.accept(plan);
    else state.hint = plan ?? state.hint;
    this.reported.plan = state.plan;
    state.prove(bound);
    [tree.proven, tree.isExplored] = [bound, isExplored];
    tree.take(nodes);
    let isFinished = false;
    const end = work.units + 1000 * effort;
    // A better plan ends the step, so that a time limit does not lose it.
    while (work.units < end && !isFinished && state.plan === this.reported.plan) {
      isFinished = this.strategy.next().done === true;
      work.add(200);
    }
    this.report(isFinished ? "finished" : "end", gives);
  }

  private report(moment: Report["moment"], gives = false): void {
    const { bound, reasons, tiesBrokenAt } = this.state;
    const plan = this.state.plan === this.reported.plan ? null : this.state.plan;
    const tree = this.tree.report(gives);
    const effort = Math.max(this.reported.effort + 1, Math.round(this.work.units / 1000));
    this.reported = { plan: this.state.plan, effort };
    this.listen({ plan, bound, reasons, effort, tiesBrokenAt, tree, steps: this.steps, moment });
  }
}
