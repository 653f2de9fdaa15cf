import type { Highs } from "highs";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { Random } from "../../model/random.ts";
import { Work, type Pausable } from "../shared/work.ts";
import { Standing } from "./session-state.ts";
import { solveAll } from "./strategy.ts";

/** While HiGHS runs, a report is due after so much effort, or at once for a better plan. */
const REPORT_EFFORT = 250;

/** Plain data, like the two below, so that a session can run on another thread. */
export interface Job {
  readonly problem: Problem;
  readonly seed: number;
}

export interface Step {
  readonly effort: number;
  /** From elsewhere. A plan that is not feasible serves as a hint; a bound of Infinity says that none is. */
  readonly plan: ScoredPlan | null;
  readonly bound: number;
}

export interface Report {
  readonly plan: ScoredPlan | null;
  readonly bound: number;
  readonly reasons: readonly string[];
  /** It rises with every report. */
  readonly effort: number;
  /** Whether ties on the goal have been broken for this plan. */
  readonly isTidy: boolean;
  /** `within` a step while HiGHS runs, at the `end` of one, or when there is no more to do. */
  readonly moment: "within" | "end" | "finished";
}

/** One solve, played a step at a time. The same steps give the same reports on any thread. */
export class Session {
  private readonly work = new Work();
  private readonly standing: Standing;
  private readonly steps: Pausable;
  private reported: Pick<Report, "plan" | "effort"> = { plan: null, effort: 0 };

  /** `listen` may throw, which ends the session; `poll` gives it more chances to. */
  constructor(
    { problem, seed }: Job,
    highs: Highs,
    private readonly listen: (report: Report) => void,
    poll: () => void = () => {},
  ) {
    const { work } = this;
    this.standing = new Standing(problem, work);
    const pulse = (): void => {
      const { plan, effort } = this.reported;
      poll();
      if (plan !== this.standing.plan || work.units / 1000 >= effort + REPORT_EFFORT)
        this.report("within");
    };
    this.steps = solveAll(this.standing, { highs, work, random: new Random(seed), pulse });
  }

  play({ effort, plan, bound }: Step): void {
    const { standing, work } = this;
    if (plan?.feasible) standing.offer(plan);
    else standing.hint = plan ?? standing.hint;
    standing.prove(bound);
    let isFinished = false;
    for (const end = work.units + 1000 * effort; work.units < end && !isFinished;) {
      isFinished = this.steps.next().done === true;
      work.add(200);
    }
    this.report(isFinished ? "finished" : "end");
  }

  private report(moment: Report["moment"]): void {
    const { plan, bound, reasons, tidied, problem } = this.standing;
    const effort = Math.max(this.reported.effort + 1, Math.round(this.work.units / 1000));
    const isTidy = problem.minimize === undefined || plan?.cost === tidied;
    this.reported = { plan, effort };
    this.listen({ plan, bound, reasons, effort, isTidy, moment });
  }
}
