import { outcomeWith, relativeGap, type SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { Engine, Incumbent } from "../shared/engine.ts";
import type { MipEngine } from "./programme-engine.ts";
import { boundBeside, isBetter } from "../shared/order.ts";
import type { Simplified } from "./relaxation.ts";

/** An engine that goes first, on the problem itself or on a simplified one. */
export interface Leader extends Simplified {
  readonly engine: Engine;
  /** The effort that it has to itself. With Infinity, the MIP only says why there is no plan. */
  readonly headStart: number;
}

const LONGEST_STEP = 4000;

/** A faster engine leads, and the MIP joins it: in each round both work, and then share what they found. */
export class Partnership implements Engine {
  incumbent: Incumbent = { plan: null, bound: null, effort: 0 };
  /** The two engines' outcomes after the last whole round, from when the MIP has a part. */
  private last: { led: SolverOutcome; mip: SolverOutcome; isTidy: boolean } | null = null;
  private explanation: readonly string[] = [];
  private proven = -Infinity;
  private hasJoined = false;
  private lastRound = 1;
  private passedOn: ScoredPlan | null = null;

  constructor(
    private readonly problem: Problem,
    private readonly leader: Leader,
    private readonly mip: MipEngine,
  ) {}

  private get isLedAlone(): boolean {
    return !this.hasJoined && this.leader.problem === this.problem;
  }

  private get isRefuted(): boolean {
    const { engine, isRelaxation } = this.leader;
    return isRelaxation && engine.incumbent.plan === null && engine.isSettled(0);
  }

  async playNext(isStopped: () => boolean): Promise<boolean> {
    const { engine, headStart } = this.leader;
    const { mip } = this;
    const [ledBefore, mipBefore] = [engine.incumbent.effort, mip.incumbent.effort];
    const mayRest =
      ledBefore > 0 && (engine.isSettled(0) || (headStart < Infinity && engine.isIdle()));
    const hasMip = !mip.isIdle() && (mayRest || ledBefore >= headStart);
    const leads = !hasMip || !mayRest;
    // A round that the MIP settles must not depend on how far the leader came.
    const isSettledByMip = (): boolean => hasMip && this.isProvenBy(mip);
    if (hasMip) this.remember(engine.outcome());

    const playMip = async (): Promise<boolean> => {
      if (!leads) return mip.playNext(isStopped);
      // Effort is the time of two cores, and the MIP keeps one of them busy for the whole round.
      const end = mipBefore + Math.min(LONGEST_STEP, 2 * this.lastRound);
      while (mip.incumbent.effort < end && !mip.isIdle() && !isSettledByMip()) {
        if (!(await mip.playNext(isStopped, end - mip.incumbent.effort))) return false;
      }
      return true;
    };
    const [hasPlayed, hasLed] = await Promise.all([
      !hasMip || playMip(),
      !leads || engine.playNext(() => isStopped() || isSettledByMip()),
    ]);
    const counts = leads && !isSettledByMip();
    if (!hasPlayed || (counts && !hasLed)) return false;

    const led = counts ? engine.incumbent.effort - ledBefore : 0;
    const spent = mip.incumbent.effort - mipBefore;
    if (counts) this.lastRound = led;
    this.hasJoined ||= hasMip;
    if (this.last !== null) this.remember(counts ? engine.outcome() : this.last.led);
    this.share(this.incumbent.effort + (counts ? led + Math.floor(spent / 2) : spent), counts);
    return true;
  }

  offer(plan: ScoredPlan, bound?: number): void {
    this.mip.offer(plan, bound);
  }

  isSettled(gap: number): boolean {
    const { engine } = this.leader;
    if (this.isLedAlone) return engine.incumbent.plan !== null && engine.isSettled(gap);
    const { plan, bound } = this.incumbent;
    if (this.mip.isIdle() && (this.isProvenBy(this.mip) || engine.isSettled(0))) return true;
    const isTidy = this.problem.minimize === undefined || (this.last?.isTidy ?? false);
    return plan !== null && isTidy && (relativeGap(plan.cost, bound) ?? Infinity) <= gap;
  }

  isIdle(): boolean {
    const { engine, headStart, problem } = this.leader;
    if (headStart === Infinity && !this.isRefuted) return engine.isIdle();
    // A simplified problem's bound is seldom worth waiting for once the plan stands.
    return this.mip.isIdle() && (engine.isIdle() || problem !== this.problem);
  }

  outcome(): SolverOutcome {
    const { plan, bound, effort } = this.incumbent;
    if (this.isLedAlone) return this.last?.led ?? this.leader.engine.outcome();
    if (plan !== null) return outcomeWith(plan, bound, effort);
    const { led, mip } = this.last ?? { led: null, mip: this.mip.outcome() };
    if (!this.leader.isRelaxation || led?.status !== "infeasible") {
      return { ...mip, bound: mip.status === "infeasible" ? null : bound, effort };
    }
    return { ...led, effort, reasons: [...new Set([...led.reasons, ...this.explanation])] };
  }

  async close(): Promise<void> {
    await Promise.all([this.leader.engine.close(), this.mip.close()]);
  }

  private isProvenBy(mip: MipEngine): boolean {
    const { status } = mip.outcome();
    return mip.isSettled(0) && (status === "optimal" || status === "infeasible");
  }

  private remember(led: SolverOutcome): void {
    const { mip } = this;
    this.last = { led, mip: mip.outcome(), isTidy: mip.isTidy };
    this.explanation = mip.reasons;
  }

  private share(effort: number, hasLed: boolean): void {
    const { problem, mip } = this;
    const { engine, isRelaxation, problem: own } = this.leader;
    let { plan } = this.incumbent;
    const consider = (other: ScoredPlan | null): void => {
      if (other?.feasible && isBetter(problem, other, plan)) plan = other;
    };
    const led = engine.incumbent;
    if (hasLed && isRelaxation) {
      this.proven = Math.max(this.proven, this.isRefuted ? Infinity : (led.bound ?? -Infinity));
      mip.offer(null, this.proven);
    }
    if (hasLed && led.plan !== null && led.plan !== this.passedOn) {
      this.passedOn = led.plan;
      const found = own === problem ? led.plan : rescored(problem, led.plan);
      mip.offer(found);
      consider(found);
    }
    const found = mip.incumbent;
    // The MIP's copy of a plan that ties is the polished one.
    if (found.plan !== null && (plan === null || !isBetter(problem, plan, found.plan)))
      plan = found.plan;
    this.proven = Math.max(this.proven, found.bound ?? -Infinity);
    if (own === problem && found.plan !== null && isBetter(problem, found.plan, led.plan)) {
      engine.offer(found.plan, found.bound ?? undefined);
    }
    const { bound } = led;
    this.incumbent = this.isLedAlone
      ? { plan: led.plan, bound, effort }
      : { plan, bound: boundBeside(plan, this.proven), effort };
  }
}

/** Sizes and supplies are left for the scorer to choose. */
function rescored(problem: Problem, { depots }: ScoredPlan): ScoredPlan {
  return scorePlan(problem, {
    depots: depots.map(({ x, y, anchor, points }) => ({ x, y, anchor, points })),
  });
}

/** Stands for the quick checks, where they have shown that there is no plan. */
export function refutation(reasons: readonly string[]): Engine {
  const incumbent = { plan: null, bound: null, effort: 0 };
  return {
    incumbent,
    playNext: async () => (incumbent.effort = 1) > 0,
    offer() {},
    isSettled: () => incumbent.effort > 0,
    isIdle: () => incumbent.effort > 0,
    outcome: () => ({ ...incumbent, status: "infeasible", reasons }),
    async close() {},
  };
}
