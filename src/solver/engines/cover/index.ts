// The covering engine, for the goals other than money. All three rest on one sparse matrix of which
// place reaches which point within a radius r:
//
//     uncovered          least Σ demand[i] over rows that p columns miss     (max-cover.ts)
//     depots             fewest columns that miss no row, or few enough      (set-cover.ts)
//     longest_distance   least r at which p columns miss no row              (p-centre.ts)
//
// Local search finds the plans. Bounds are Lagrangian, with multipliers from the volume algorithm
// and then from HiGHS at each node of a tree, so no LP tolerance enters a proof.
import { BASIC_FEATURES, unmetNeeds, type Feature } from "../../../model/features.ts";
import type { SolverOutcome } from "../../../model/outcome.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import type { Problem } from "../../../model/problem.ts";
import { Random } from "../../../model/random.ts";
import { hasLoadLimits } from "../../../model/rules/loads.ts";
import { whyNoneFound } from "../../explain/none-found.ts";
import { breathe, type CostSearch, type Engine, type Incumbent } from "../../shared/engine.ts";
import { loadHighs } from "../../shared/highs.ts";
import { usableSites } from "../../shared/priced-site.ts";
import { isWithinGap, outcomeOf } from "../../shared/proof.ts";
import { patience } from "../../shared/schedule.ts";
import { Work, type Pausable } from "../../shared/work.ts";
import { BestPlan } from "./best-plan.ts";
import { Coverage } from "./coverage.ts";
import type { Goal, Setting } from "./goal.ts";
import { MaxCover } from "./max-cover.ts";
import { pCentre } from "./p-centre.ts";
import { countsDemand } from "./reach.ts";
import { setCover } from "./set-cover.ts";
import { breakTie } from "./tie-break.ts";

/** Money only breaks ties, so any price will do that leaves the choice of depots free. */
const FEATURES: readonly Feature[] = [
  ...BASIC_FEATURES,
  ...(["uncovered", "longestDistance", "fewestDepots", "share"] as const),
  ...(["unit", "pairCosts", "sourceUnit", "haul", "unserved"] as const),
  ...(["unlimitedDepots", "positionless", "split", "ownMinLoad"] as const),
];

/** In nanoseconds: each side's turn in a round, and the longest that the first plan is waited for. */
const TURN = { first: 1e6, growth: 1.4, most: 1e8, opening: 1e10 };
const WORK_PER_EFFORT = 7e5;
const TIE_STEPS = { least: 2e5, perPoint: 2e4, most: 1e8 };

export function coveringTakes(problem: Problem): boolean {
  const { minimize, service, depots, distances, sources } = problem;
  if (minimize === undefined || hasLoadLimits(problem) || unmetNeeds(problem, FEATURES).length > 0)
    return false;
  if (sources && depots.placement !== "anywhere") {
    const sites = [...usableSites(problem, "existing"), ...usableSites(problem, depots.placement)];
    if (sites.some(({ unit }) => unit === Infinity)) return false;
  }
  if (!service?.share) return true;
  // A share is the only rule on the points only where any depot can serve any of them.
  const lacksPairs =
    distances !== null && Object.values(distances).some((table) => table.includes(Infinity));
  return minimize === "depots" && depots.maxDistance === Infinity && !lacksPairs;
}

export function coveringEngine(problem: Problem, seed: number, costSearch: CostSearch): Engine {
  if (!coveringTakes(problem)) throw new RangeError("The covering engine cannot take this problem");
  const coverage = new Coverage(problem, new Work());
  return new CoveringEngine({
    coverage,
    best: new BestPlan(coverage),
    random: new Random(seed),
    costSearch,
  });
}

/** The search and the proof take turns. A round is short, so it is never cut off. */
class CoveringEngine implements Engine {
  incumbent: Incumbent = { plan: null, bound: null, effort: 0 };
  private readonly goal: Goal;
  private search: Pausable | null;
  /** Undefined until it starts, and null once it has ended. */
  private proof: Pausable | null | undefined;
  private turn = TURN.first;
  private effortAtLastProgress = 0;
  private nextTieBreak = 0;
  private isFinished = false;

  constructor(private readonly setting: Setting) {
    const { problem } = setting.coverage;
    if (countsDemand(problem)) this.goal = new MaxCover(setting);
    else this.goal = problem.minimize === "depots" ? setCover(setting) : pCentre(setting);
    this.search = this.goal.search();
  }

  async playNext(): Promise<boolean> {
    const { coverage, best } = this.setting;
    const { level } = best;
    const isFirst = this.incumbent.effort === 0;
    this.search = this.advance(this.search, this.turn);
    if (isFirst) {
      // So that the shortest time limit has a plan, unless finding any is the hard part.
      const { length } = coverage.fromExisting;
      this.search = this.advance(
        this.search,
        Math.min(TURN.opening, 2e5 * length),
        () => best.plan !== null,
      );
    } else if (!best.isClosed) {
      if (this.proof === undefined) this.proof = this.goal.prove(await loadHighs());
      const share = this.search === null ? 2 : this.goal.isProofSlow?.() ? 0.25 : 1;
      this.proof = this.advance(this.proof, share * this.turn);
    }
    this.turn = Math.min(TURN.most, this.turn * TURN.growth);

    const { effort } = this.incumbent;
    const steps = Math.min(
      TIE_STEPS.most,
      TIE_STEPS.least + TIE_STEPS.perPoint * coverage.fromExisting.length,
    );
    if (best.level < level) this.effortAtLastProgress = this.nextTieBreak = effort;
    if (best.isClosed || (best.level === level && effort >= this.nextTieBreak)) {
      breakTie(this.setting, best.isClosed ? steps : Math.min(steps, this.turn / 20));
      this.nextTieBreak = 2 * effort - this.effortAtLastProgress;
    }
    this.isFinished = best.isClosed;
    this.publish(Math.max(effort + 1, Math.round(coverage.work.nanoseconds / WORK_PER_EFFORT)));
    await breathe();
    return true;
  }

  offer(plan: ScoredPlan, bound = 0): void {
    this.setting.best.offer(plan);
    this.setting.best.prove(bound);
    this.publish(this.incumbent.effort);
  }

  isSettled(gap: number): boolean {
    return this.isFinished || isWithinGap(this.incumbent, gap);
  }

  isIdle(): boolean {
    const since = this.effortAtLastProgress;
    const hasStalled =
      this.incumbent.effort - since > patience(this.setting.coverage.fromExisting.length, since);
    return (
      this.proof === null && (this.search === null || (this.incumbent.plan !== null && hasStalled))
    );
  }

  outcome(): SolverOutcome {
    const { coverage, best } = this.setting;
    const isRefuted = best.reasons.length > 0;
    return outcomeOf(this.incumbent, isRefuted, () =>
      isRefuted ? best.reasons : whyNoneFound(coverage.problem, null),
    );
  }

  async close(): Promise<void> {
    this.search?.return();
    this.proof?.return();
  }

  private publish(effort: number): void {
    const { plan, bound, reasons } = this.setting.best;
    this.incumbent = { plan, bound: reasons.length > 0 ? null : bound, effort };
  }

  /** Gives null once the computation has ended. */
  private advance(
    steps: Pausable | null,
    nanoseconds: number,
    isDone = (): boolean => false,
  ): Pausable | null {
    const { coverage, best } = this.setting;
    const end = coverage.work.nanoseconds + nanoseconds;
    while (steps && !best.isClosed && !isDone() && coverage.work.nanoseconds < end) {
      coverage.work.add(40);
      if (steps.next().done) return null;
    }
    return steps;
  }
}
