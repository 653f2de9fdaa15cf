// The general engine: every setting under every goal. A problem becomes a mixed-integer programme
// (model/), which a Lagrangian branch and bound searches with HiGHS at its leaves (tree/), with
// plans from annealing (layout/). goals/ pursues the goal and breaks ties, conflict/ says why there
// is no plan, and shortlist/ picks sites where they cannot all be listed. See docs/concepts/mip.md.
import { outcomeWith, relativeGap, type SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import { breathe, type Engine, type Incumbent } from "../shared/engine.ts";
import { loadHighs } from "../shared/highs.ts";
import { boundBeside } from "../shared/order.ts";
import { Session, type Job, type Report, type Step } from "./session.ts";

/** Where a session runs. */
export interface Channel {
  send(step: Step): void;
  /** The next report; null once `isStopped` says so. */
  receive(isStopped: () => boolean): Promise<Report | null>;
  close(): Promise<void>;
}

/** HiGHS cannot be paused. On a thread of its own it can be left, whatever it is doing. */
export type StartChannel = (job: Job) => Channel;

const STEP_EFFORT = { least: 5, most: 250, share: 0.25 };

const NO_REPORT: Report = {
  plan: null,
  bound: -Infinity,
  reasons: [],
  effort: 0,
  isTidy: false,
  moment: "end",
};

/** Each report of the session is a round. */
export class MipEngine implements Engine {
  private report = NO_REPORT;
  private offered: Omit<Step, "effort"> = { plan: null, bound: -Infinity };
  private channel: Channel | undefined;

  constructor(
    private readonly job: Job,
    private readonly start: StartChannel = inPlace,
  ) {}

  get incumbent(): Incumbent {
    const { plan, bound, effort } = this.report;
    return { plan, bound: boundBeside(plan, bound), effort };
  }

  get isTidy(): boolean {
    return this.report.isTidy;
  }

  /** Why there is no plan, as far as that has been worked out. */
  get reasons(): readonly string[] {
    return this.report.reasons;
  }

  /** A new step is as long as `effort` says, or else grows with the work done. */
  async playNext(isStopped: () => boolean, effort?: number): Promise<boolean> {
    const channel = (this.channel ??= this.start(this.job));
    if (this.report.moment === "end") {
      const { least, most, share } = STEP_EFFORT;
      effort ??= Math.min(most, Math.max(least, Math.round(share * this.report.effort)));
      channel.send({ ...this.offered, effort });
      this.offered = { ...this.offered, plan: null };
    }
    const report = await channel.receive(isStopped);
    if (report !== null) this.report = report;
    return report !== null;
  }

  offer(plan: ScoredPlan | null, bound = -Infinity): void {
    this.offered = { plan: plan ?? this.offered.plan, bound: Math.max(bound, this.offered.bound) };
  }

  /** A finished session has nothing more to give, so it counts as settled whatever the gap. */
  isSettled(gap: number): boolean {
    const { plan, bound } = this.incumbent;
    const isNear = plan !== null && (relativeGap(plan.cost, bound) ?? Infinity) <= gap;
    return this.isIdle() || (isNear && this.report.isTidy);
  }

  isIdle(): boolean {
    return this.report.moment === "finished";
  }

  outcome(): SolverOutcome {
    const { plan, bound, effort } = this.incumbent;
    if (plan !== null) return outcomeWith(plan, bound, effort);
    const { reasons } = this.report;
    if (this.report.bound === Infinity) {
      const unexplained = [
        "Every plan is ruled out. To see which settings conflict, raise `solver.effort`.",
      ];
      return {
        status: "infeasible",
        plan,
        bound,
        effort,
        reasons: reasons.length > 0 ? reasons : unexplained,
      };
    }
    const advice = this.isIdle() ? "loosen a limit" : "raise `solver.effort`, or loosen a limit";
    return {
      status: "unknown",
      plan,
      bound,
      effort,
      reasons: [...reasons, `A plan may still exist: ${advice}.`],
    };
  }

  async close(): Promise<void> {
    await this.channel?.close();
  }
}

class Stop extends Error {}

/** A step is played to its end before its first report is given, so a stop loses that step. */
function inPlace(job: Job): Channel {
  const reports: Report[] = [];
  let session: Session | undefined;
  let waiting: Step | null = null;
  let isStopped = (): boolean => false;
  const poll = (): void => {
    if (isStopped()) throw new Stop();
  };
  return {
    send: (step) => void (waiting = step),
    async receive(asked) {
      isStopped = asked;
      session ??= new Session(job, await loadHighs(), (report) => reports.push(report), poll);
      await breathe();
      try {
        if (waiting !== null) session.play(waiting);
      } catch (error) {
        if (!(error instanceof Stop)) throw error;
      }
      waiting = null;
      return reports.shift() ?? null;
    },
    close: async () => {},
  };
}
