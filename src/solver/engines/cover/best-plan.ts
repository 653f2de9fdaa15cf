import { lower } from "../../../model/cost/index.ts";
import type { Location, ScoredPlan } from "../../../model/plan.ts";
import { scorePlan } from "../../../model/score.ts";
import { longestDistance } from "../../../model/tolerance.ts";
import { middle } from "../../shared/geometry/box.ts";
import { CellPyramid } from "../../shared/geometry/cell-pyramid.ts";
import { isBetter, TIE } from "../../shared/order.ts";
import { OPTIMALITY_TOLERANCE } from "../../shared/proof.ts";
import { assign } from "./assign.ts";
import type { Coverage } from "./coverage.ts";
import { reachOf } from "./reach.ts";

/** The best plan and the best bound. */
export class BestPlan {
  plan: ScoredPlan | null = null;
  /** The least value of the goal so far. */
  level = Infinity;
  /** Why there is no plan, once that is proven. */
  reasons: readonly string[] = [];
  private proven = 0;

  constructor(private readonly coverage: Coverage) {}

  get bound(): number {
    return this.plan && this.proven >= this.level * (1 - OPTIMALITY_TOLERANCE)
      ? this.plan.cost
      : this.proven;
  }

  get isClosed(): boolean {
    return this.plan ? this.bound === this.plan.cost : this.reasons.length > 0;
  }

  /** The plan's new depots. */
  get depots(): Location[] {
    return this.plan?.depots.filter(({ anchor }) => anchor?.table !== "existing") ?? [];
  }

  prove(bound: number): void {
    this.proven = Math.max(this.proven, bound);
  }

  /** Makes a plan of these new depots. Under `longest_distance`, no point may be beyond `horizon`. */
  offerDepots(added: readonly Location[], horizon = Infinity): void {
    const { coverage } = this;
    const { problem } = coverage;
    const depots = this.padded([...coverage.existing, ...added]);
    const limit =
      problem.minimize === "longest_distance"
        ? coverage
            .nearest(depots.slice(coverage.existing.length), horizon)
            .reduce((a, b) => Math.max(a, b))
        : longestDistance(reachOf(problem));
    if (problem.minimize === "longest_distance" && limit > this.level * (1 + TIE)) return;
    let spare = depots.length - problem.depots.min;
    const busy = assign(coverage, depots, limit).depots.filter((depot) => {
      const paysItself = problem.minimize !== "depots" && lower(problem).open(depot) < 0;
      return (
        depot.points.length > 0 || depot.anchor?.table === "existing" || paysItself || spare-- <= 0
      );
    });
    this.offer(scorePlan(problem, { depots: busy }));
  }

  offer(plan: ScoredPlan): void {
    if (!plan.feasible || plan.cost > this.level * (1 + TIE)) return;
    if (!isBetter(this.coverage.problem, plan, this.plan)) return;
    this.plan = plan;
    this.level = Math.min(this.level, plan.cost);
  }

  /** With the cheapest depots added that `depots.min` asks for. */
  private padded(depots: Location[]): Location[] {
    const { problem, sites } = this.coverage;
    const lacking = problem.depots.min - depots.length;
    if (lacking <= 0) return depots;
    if (problem.depots.placement === "anywhere") {
      const { box } = new CellPyramid(lower(problem).openMap()).cheapestCell();
      return depots.concat(
        Array.from({ length: lacking }, () => ({ x: middle(box.x), y: middle(box.y) })),
      );
    }
    const taken = new Set(
      depots.map(({ anchor }) => anchor?.table !== "existing" && anchor?.index),
    );
    return depots.concat(sites.filter(({ anchor }) => !taken.has(anchor!.index)).slice(0, lacking));
  }
}
