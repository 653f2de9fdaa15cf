// Two goals, by lexicographic optimisation: the best of the first becomes a limit, within which the
// second is sought. While the first is unproven the two take turns, and a better first starts the
// second again.
import { asMinimize, firstGoal, goalValue, withSlack } from "../../model/goal.ts";
import type { GoalProof, SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import { mayLeaveUnserved, type Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { Engine, Incumbent } from "../shared/engine.ts";
import { isNoWorse } from "../shared/order.ts";
import { boundBeside, OPTIMALITY_TOLERANCE } from "../shared/proof.ts";
import { throughout } from "../../model/subproblems.ts";

/** Gives an engine, with the effort that it gets by default. */
type Choose = (problem: Problem) => Promise<[Engine, number]>;

interface Stage {
  readonly problem: Problem;
  readonly engine: Engine;
  readonly usualEffort: number;
  /** The effort at which its turn ends. */
  turnEnd: number;
}

export async function lexicographic(
  problem: Problem,
  gap: number,
  choose: Choose,
): Promise<[Engine, number]> {
  const start = async (own: Problem): Promise<Stage> => {
    const [engine, usualEffort] = await choose(own);
    return { problem: own, engine, usualEffort, turnEnd: usualEffort / 2 };
  };
  const first = await start({ ...problem, secondGoal: undefined, slack: undefined });
  return [new Lexicographic(problem, gap, first, start), 2 * first.usualEffort];
}

class Lexicographic implements Engine {
  incumbent: Incumbent = { plan: null, bound: null, effort: 0 };
  /** `plan` is its best, as its own problem scores it, and `firstBest` what its limit follows from. */
  private second: (Stage & { plan: ScoredPlan; firstBest: number }) | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly gap: number,
    private readonly first: Stage,
    private readonly start: (problem: Problem) => Promise<Stage>,
  ) {}

  async playNext(isStopped: () => boolean): Promise<boolean> {
    const { first } = this;
    const hasTurn = (stage: Stage | null): boolean =>
      stage === null || (!this.isOver(stage) && stage.engine.incumbent.effort < stage.turnEnd);
    const hasPlan = first.engine.incumbent.plan !== null;
    while (hasPlan && !hasTurn(first) && !hasTurn(this.second)) {
      // A caller may play on when both are idle.
      if (this.isIdle())
        return this.play(first.engine.isSettled(this.gap) ? this.second! : first, isStopped);
      for (const stage of [first, this.second!]) stage.turnEnd += stage.usualEffort / 2;
    }
    if (!hasPlan || hasTurn(first)) return this.play(first, isStopped);
    if (this.second === null) {
      const best = first.engine.outcome().plan!;
      const stage = await this.start(secondProblem(this.problem, best.cost));
      this.second = { ...stage, plan: scorePlan(stage.problem, best), firstBest: best.cost };
      stage.engine.offer(this.second.plan);
    }
    return this.play(this.second, isStopped);
  }

  private async play(stage: Stage, isStopped: () => boolean): Promise<boolean> {
    const before = stage.engine.incumbent.effort;
    if (!(await stage.engine.playNext(isStopped))) return false;
    const { plan, effort } = stage.engine.incumbent;
    const { first, second } = this;
    if (second && plan && stage === second && isNoWorse(second.problem, plan, second.plan))
      second.plan = plan;
    if (second && plan && stage === first && boundBeside(plan, second.firstBest) === null) {
      await second.engine.close();
      this.second = null;
    }
    const { plan: own, bound } = first.engine.incumbent;
    const best =
      this.second && this.second.plan !== this.shown
        ? this.rescored()
        : this.second
          ? this.incumbent.plan
          : own;
    this.incumbent = { plan: best, bound, effort: this.incumbent.effort + effort - before };
    return true;
  }

  /** The second stage's plan that `incumbent` has. */
  private shown: ScoredPlan | null = null;

  private rescored(): ScoredPlan {
    return scorePlan(this.problem, (this.shown = this.second!.plan));
  }

  private isOver({ engine }: Stage): boolean {
    return engine.incumbent.effort > 0 && (engine.isSettled(this.gap) || engine.isIdle());
  }

  offer(plan: ScoredPlan, bound?: number): void {
    this.first.engine.offer(plan, bound);
  }

  isSettled(gap: number): boolean {
    const { first, second } = this;
    if (!first.engine.isSettled(gap)) return false;
    return first.engine.incumbent.plan === null || (second?.engine.isSettled(gap) ?? false);
  }

  isIdle(): boolean {
    const { first, second } = this;
    return (
      this.isOver(first) &&
      (first.engine.incumbent.plan === null || (!!second && this.isOver(second)))
    );
  }

  outcome(): SolverOutcome {
    const { problem, second } = this;
    const { effort } = this.incumbent;
    const own = this.first.engine.outcome();
    if (own.plan === null) return { ...own, effort };
    const tidy = second?.engine.outcome().plan;
    const chosen =
      second && (tidy && isNoWorse(second.problem, tidy, second.plan) ? tidy : second.plan);
    const plan = scorePlan(problem, chosen ?? own.plan);
    const best =
      plan.cost < own.plan.cost || boundBeside(plan, own.plan.cost) === plan.cost ? plan : own.plan;
    const goals: GoalProof[] = [
      { goal: firstGoal(problem), best: best.cost, bound: boundBeside(best, own.bound ?? NaN) },
      {
        goal: problem.secondGoal!,
        best: goalValue(problem, problem.secondGoal!, plan),
        bound: chosen && boundBeside(chosen, second!.engine.incumbent.bound ?? NaN),
      },
    ];
    const isProven = goals.every((goal) => goal.best === goal.bound);
    return {
      status: isProven ? "optimal" : "feasible",
      plan,
      bound: goals[0].bound,
      goals,
      effort,
      reasons: [],
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.first.engine.close(), this.second?.engine.close()]);
  }
}

/** The problem of the second goal, among the plans whose first is near enough to `best`. */
export function secondProblem(given: Problem, best: number): Problem {
  const { secondGoal, slack: _, ...whole } = given;
  const { minimize } = whole;
  const most = withSlack(given, best);
  // Over several periods the number of depots is a sum, which only a row can limit.
  const isCount = minimize === "depots" && !whole.subproblems;
  const second = throughout(whole, (problem) => {
    const { depots, costs } = problem;
    const max = Math.min(depots.max, Math.floor(most + 1e-9));
    const maxDistance = Math.min(depots.maxDistance, most);
    // A plain `uncovered` lets demand stay unserved, and the other plain goals' engines serve it all.
    const plain = asMinimize(secondGoal!);
    const isPlain = plain === undefined || (plain === "uncovered") === mayLeaveUnserved(problem);
    return {
      ...problem,
      ...(isCount && { depots: { ...depots, max, unlimited: undefined } }),
      ...(minimize === "longest_distance" && { depots: { ...depots, maxDistance } }),
      ...(minimize === "uncovered" && { costs: { ...costs, unserved: costs.unserved ?? 0 } }),
      minimize: isPlain ? plain : secondGoal,
    };
  });
  if (isCount || minimize === "longest_distance") return second;
  // Plans that tie may differ in the last bits of their sums.
  const max = most + (OPTIMALITY_TOLERANCE / 100) * Math.abs(most);
  return { ...second, goalLimit: { goal: firstGoal(given), max } };
}
