import { lower } from "../../../model/cost/index.ts";
import { locationOf } from "../../../model/location.ts";
import type { Location, ScoredPlan } from "../../../model/plan.ts";
import { mayLeaveUnserved, type Problem } from "../../../model/problem.ts";
import { Random } from "../../../model/random.ts";
import { scorePlan } from "../../../model/score.ts";
import { longestDistance } from "../../../model/tolerance.ts";
import type { CoverSource } from "../../shared/engine.ts";
import { usableSites } from "../../shared/priced-site.ts";
import { loadsMatter } from "../../shared/unit-cost.ts";
import { Work, type Pausable } from "../../shared/work.ts";
import { assign } from "./assign.ts";
import { CoverSearch } from "./cover-search.ts";
import { Coverage } from "./coverage.ts";

/** Where setup is this much of the cost, one depot fewer outweighs any saving on trips. */
const SETUP_SHARE = 0.8;
/** With more of a table's pairs than this worth using, covers are easy and trips decide. */
const FEW_PAIRS = 0.3;
/** The work for one try at a count, in nanoseconds, beyond a share of all the work before it. */
const TRY = { work: 2e7, share: 0.2 };

/**
 * Helps the cost search where the hard part is to reach every point at all: under a tight
 * `max_distance`, or with few pairs worth using and dear depots. Those problems are set covers.
 */
export class CoverStart implements CoverSource {
  readonly work = new Work();
  private steps: Pausable | undefined;
  private incumbent: ScoredPlan | null = null;
  private isSpent = false;
  private found: ScoredPlan[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly seed: number,
  ) {}

  isWanted(plan: ScoredPlan | null): boolean {
    const { problem } = this;
    if (
      mayLeaveUnserved(problem) ||
      (problem.distances === null && problem.depots.maxDistance === Infinity)
    )
      return false;
    if (plan === null) return !this.isSpent;
    if (loadsMatter(problem) || (this.isSpent && this.incumbent !== null)) return false;
    const setup = plan.depots.reduce((sum, depot) => sum + lower(problem).open(depot), 0);
    return (
      plan.depots.length > Math.max(2, problem.depots.min) &&
      setup > SETUP_SHARE * plan.cost &&
      plan.cost > 0
    );
  }

  advance(nanoseconds: number, incumbent: ScoredPlan | null): ScoredPlan[] {
    const end = this.work.nanoseconds + nanoseconds;
    if ((incumbent === null) !== (this.incumbent === null)) this.steps = undefined;
    this.incumbent = incumbent;
    this.steps ??= this.search();
    do {
      this.isSpent = this.steps.next().done === true;
      this.work.add(40);
    } while (!this.isSpent && this.work.nanoseconds < end);
    return this.found.splice(0);
  }

  private *search(): Pausable {
    const { problem, work } = this;
    const random = new Random(this.seed);
    const whole = new Coverage(problem, work);
    const coverage =
      this.incumbent && problem.distances ? new Coverage(withoutDearPairs(problem), work) : whole;
    const limit = coverage.limitFor(problem.depots.maxDistance);
    if (this.incumbent && problem.distances) {
      const { fromCandidates } = coverage.problem.distances!;
      const usable = fromCandidates.reduce(
        (count, distance) => count + Number(distance <= limit),
        0,
      );
      if (usable > FEW_PAIRS * fromCandidates.length) return;
    }
    const search = new CoverSearch(coverage, random);
    for (const spent = [0, 0]; ;) {
      // Half of the work goes to one depot fewer, and half to other covers that may have cheaper trips.
      const fewer = Number(spent[1] <= spent[0]);
      const count = this.incumbent
        ? this.incumbent.depots.length - coverage.existing.length - fewer
        : coverage.most;
      const start = work.nanoseconds;
      const end = this.incumbent ? (1 + TRY.share) * start + TRY.work : Infinity;
      const cover = yield* search.find(limit, Math.max(0, count), () => work.nanoseconds < end);
      if (cover === null && end === Infinity) return;
      if (cover !== null) {
        const depots: Location[] = [...coverage.existing, ...cover];
        const plan = scorePlan(
          problem,
          assign(whole, depots, longestDistance(problem.depots.maxDistance)),
        );
        this.found = [...this.found, plan].sort((a, b) => b.cost - a.cost).slice(-3);
        search.depots = cover.filter(() => random.below(2) === 0);
      }
      work.add(1e5);
      spent[fewer] += work.nanoseconds - start;
      yield;
    }
  }
}

/** Without the pairs that cost more than opening another depot for that point alone. */
function withoutDearPairs(problem: Problem): Problem {
  const { rate, tripsFrom } = lower(problem);
  const { distances, depots } = problem;
  const placement = depots.placement === "points" ? "points" : "sites";
  const alone = rate.map(() => Infinity);
  for (const { location, setup } of usableSites(problem, placement)) {
    const tripTo = tripsFrom(location);
    alone.forEach(
      (least, point) =>
        (alone[point] = Math.min(least, setup + (rate[point] * tripTo(point) || 0))),
    );
  }
  const fromCandidates = distances!.fromCandidates.slice();
  problem[placement].names.forEach((_, index) => {
    const tripTo = tripsFrom(locationOf(problem, { table: placement, index }));
    alone.forEach((most, point) => {
      if (rate[point] * tripTo(point) > Math.max(0, most))
        fromCandidates[index * rate.length + point] = Infinity;
    });
  });
  return { ...problem, distances: { ...distances!, fromCandidates } };
}
