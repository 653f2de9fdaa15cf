import { outcomeWith, type SolverOutcome } from "../../model/outcome.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { scorePlan } from "../../model/score.ts";
import type { Engine, Incumbent } from "../shared/engine.ts";
import { isBetter, isNoWorse } from "../shared/order.ts";
import { boundBeside, isWithinGap } from "../shared/proof.ts";
import { ProgrammeEngine } from "./programme-engine.ts";
import type { Simplified } from "./relaxation.ts";

/** An engine that goes first, on the problem itself or on a simplified one. */
export interface FirstEngine extends Simplified {
  readonly engine: Engine;
  /** The effort that it has before the plain engine joins, and before the Lagrangian tree does. */
  readonly headStart: { readonly plain: number; readonly tree: number };
}

const LONGEST_TURN = 4000;
/** Beside the tree, the first engine plays until this many times the effort of its last gain, and then a small share. */
const REST = { after: 2, share: 0.05 };

/** A specialised engine goes first, and the programmes join it: in each round both work, and then share what they found. */
export class Portfolio implements Engine {
  incumbent: Incumbent = { plan: null, bound: null, effort: 0 };
  /** The two sides' outcomes after the last whole round, from when the programmes have a part. */
  private last: {
    first: SolverOutcome;
    programmes: SolverOutcome;
    isTidy: boolean;
    reasons: readonly string[];
  } | null = null;
  private proven = -Infinity;
  private hasJoined = false;
  private lastRound = 1;
  private effortAtLastGain = 0;
  private passedOn: ScoredPlan | null = null;

  /** With `takesTurns`, the two sides never work at the same time. That changes no result. */
  constructor(
    private readonly problem: Problem,
    private readonly first: FirstEngine,
    private readonly programmes: ProgrammeEngine,
    private readonly takesTurns: boolean,
  ) {
    programmes.mayBranch = false;
  }

  private get isAlone(): boolean {
    return !this.hasJoined && this.first.problem === this.problem;
  }

  private get isRefuted(): boolean {
    const { engine, isRelaxation } = this.first;
    return isRelaxation && engine.incumbent.plan === null && engine.isSettled(0);
  }

  private get isProvenByProgrammes(): boolean {
    const { plan, bound } = this.programmes.incumbent;
    return (
      this.programmes.isSettled(0) &&
      (plan ? bound === plan.cost : this.programmes.outcome().status === "infeasible")
    );
  }

  async playNext(isStopped: () => boolean): Promise<boolean> {
    const { programmes } = this;
    const { engine, headStart } = this.first;
    const [before, theirsBefore] = [engine.incumbent.effort, programmes.incumbent.effort];
    const isSpent =
      before > 0 && (engine.isSettled(0) || (headStart.tree < Infinity && engine.isIdle()));
    programmes.mayBranch ||= isSpent || before >= headStart.tree;
    const joins = (programmes.mayBranch || before >= headStart.plain) && !programmes.isIdle();
    const credit = REST.after * this.effortAtLastGain + REST.share * this.incumbent.effort;
    const plays =
      !joins || !(isSpent || (programmes.mayBranch && this.hasJoined && before > credit));
    // A round that the programmes settle must not depend on how far the first engine came.
    const isOver = (): boolean => joins && this.isProvenByProgrammes;
    if (joins) this.remember(plays ? engine.outcome() : (this.last?.first ?? engine.outcome()));

    const playProgrammes = async (): Promise<boolean> => {
      // The round lasts about as long as the first engine's last, which had both cores.
      const end = theirsBefore + (plays ? Math.min(LONGEST_TURN, 2 * this.lastRound) : 1);
      while (joins && programmes.incumbent.effort < end && !programmes.isIdle() && !isOver()) {
        if (!(await programmes.playNext(isStopped))) return false;
      }
      return true;
    };
    const theirs = playProgrammes();
    if (this.takesTurns) await theirs;
    const own = !plays || isOver() || engine.playNext(() => isStopped() || isOver());
    const [hasJoined, hasPlayed] = await Promise.all([theirs, own]);
    const counts = plays && !isOver();
    if (!hasJoined || (counts && !hasPlayed)) return false;

    const spent = programmes.incumbent.effort - theirsBefore;
    if (counts) this.lastRound = engine.incumbent.effort - before;
    this.hasJoined ||= joins;
    if (this.last !== null) this.remember(counts ? engine.outcome() : this.last.first);
    this.share(
      this.incumbent.effort + (counts ? this.lastRound + Math.floor(spent / 2) : spent),
      counts,
    );
    return true;
  }

  offer(plan: ScoredPlan, bound?: number): void {
    this.programmes.offer(plan, bound);
  }

  isSettled(gap: number): boolean {
    const { engine } = this.first;
    if (this.isAlone) return engine.incumbent.plan !== null && engine.isSettled(gap);
    const { programmes, problem, last } = this;
    if (
      this.isProvenByProgrammes ||
      (programmes.mayBranch && programmes.isIdle() && engine.isSettled(0))
    )
      return true;
    const isTidy =
      problem.minimize === undefined ||
      !!last?.isTidy ||
      (this.first.problem === problem && last?.first.status === "optimal");
    return isTidy && isWithinGap(this.incumbent, gap);
  }

  isIdle(): boolean {
    const { engine, headStart, problem } = this.first;
    if (headStart.tree === Infinity && !this.isRefuted)
      return engine.isIdle() && (headStart.plain === Infinity || this.programmes.isIdle());
    // A simplified problem's bound is seldom worth waiting for once the plan stands.
    return (
      this.programmes.mayBranch &&
      this.programmes.isIdle() &&
      (engine.isIdle() || problem !== this.problem)
    );
  }

  outcome(): SolverOutcome {
    const { plan, bound, effort } = this.incumbent;
    if (this.isAlone) return this.last?.first ?? this.first.engine.outcome();
    const { first = null, programmes = this.programmes.outcome(), reasons = [] } = this.last ?? {};
    const isOwn = this.first.problem === this.problem;
    if (plan !== null) {
      // The first engine tidies its plan only when it is asked for its outcome.
      const best =
        isOwn && first?.plan && isNoWorse(this.problem, first.plan, plan) && plan === this.passedOn
          ? first.plan
          : plan;
      return outcomeWith(best, boundBeside(best, this.proven), effort);
    }
    if (this.first.isRelaxation && first?.status === "infeasible")
      return { ...first, effort, reasons: [...new Set([...first.reasons, ...reasons])] };
    if (programmes.status === "infeasible") return { ...programmes, effort };
    return {
      ...(isOwn && first && !this.programmes.mayBranch ? first : programmes),
      bound,
      effort,
    };
  }

  async close(): Promise<void> {
    await Promise.all([this.first.engine.close(), this.programmes.close()]);
  }

  private remember(first: SolverOutcome): void {
    const { isTidy, reasons } = this.programmes;
    this.last = { first, programmes: this.programmes.outcome(), isTidy, reasons };
  }

  private share(effort: number, hasPlayed: boolean): void {
    const { problem, programmes } = this;
    const { engine, isRelaxation, problem: own } = this.first;
    const [first, theirs] = [engine.incumbent, programmes.incumbent];
    let { plan } = this.incumbent;
    let hasGained = false;
    if (hasPlayed && isRelaxation) {
      const bound = this.isRefuted ? Infinity : (first.bound ?? -Infinity);
      hasGained = bound > Math.max(this.proven, theirs.bound ?? -Infinity);
      this.proven = Math.max(this.proven, bound);
      programmes.offer(null, this.proven);
    }
    if (hasPlayed && first.plan !== null && first.plan !== this.passedOn) {
      this.passedOn = first.plan;
      const found = own === problem ? first.plan : rescored(problem, first.plan);
      programmes.offer(found);
      if (found.feasible && isBetter(problem, found, plan)) plan = found;
      hasGained ||= plan === found && isBetter(problem, found, theirs.plan);
    }
    if (hasGained || plan === null) this.effortAtLastGain = first.effort;
    if (theirs.plan !== null && isBetter(problem, theirs.plan, plan)) plan = theirs.plan;
    this.proven = Math.max(this.proven, theirs.bound ?? -Infinity);
    if (own === problem && theirs.plan !== null && isBetter(problem, theirs.plan, first.plan))
      engine.offer(theirs.plan, theirs.bound ?? undefined);
    this.incumbent = this.isAlone
      ? { ...engine.incumbent, plan: first.plan, bound: first.bound, effort }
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
