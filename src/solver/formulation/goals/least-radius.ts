import { DEPOT_COUNT } from "../../../model/measure.ts";
import type { ScoredPlan } from "../../../model/plan.ts";
import { mayLeaveUnserved } from "../../../model/problem.ts";
import type { Pausable } from "../../shared/work.ts";
import { probe } from "./probe.ts";
import { networkFor, type GoalSearch, type Task } from "./task.ts";
import { problemsOf } from "../../../model/subproblems.ts";
import { allSites } from "../network.ts";

const FIRST_ALLOWANCE = 200_000;

/** The least longest distance, by bisection over the pairs' distances: is there a plan within each? */
export class LeastRadius implements GoalSearch {
  plan: ScoredPlan | null = null;
  bound = -Infinity;

  constructor(private readonly task: Task) {}

  offer(plan: ScoredPlan): void {
    if (plan.cost < (this.plan?.cost ?? Infinity)) this.plan = plan;
  }

  *run(): Pausable {
    const radii = yield* this.radii();
    if (radii === null) return;
    this.bound = radii[0] ?? Infinity;
    // Every radius before `proven` is ruled out. A probe that cannot tell sends the sweep upwards.
    let proven = 0;
    for (
      let allowance = FIRST_ALLOWANCE;
      this.bound < (this.plan?.cost ?? Infinity);
      allowance *= 3
    ) {
      const before = this.task.tools.work.units;
      for (let low = proven; low < this.countBelowPlan(radii);) {
        const high = this.countBelowPlan(radii) - 1;
        const middle = this.plan === null ? high : (low + high) >> 1;
        const answer = yield* probe(this.within(radii[middle]), allowance);
        if (typeof answer !== "string") this.offer(answer);
        else low = middle + 1;
        if (answer !== "none") continue;
        proven = low;
        this.bound = radii[proven] ?? Infinity;
      }
      // Probes that end early without an answer would do the same with more work.
      if (this.task.tools.work.units - before < allowance) return;
    }
  }

  private within(limit: number): Task {
    const { radius } = this.task;
    const cut = (own: number): number => Math.min(own, limit);
    // This bound is over the candidates, whether or not they are a sample.
    return {
      ...this.task,
      isSample: false,
      radius: typeof radius === "number" ? cut(radius) : radius.map(cut),
    };
  }

  private countBelowPlan(radii: Float64Array): number {
    const at = radii.findIndex((radius) => radius >= (this.plan?.cost ?? Infinity));
    return at < 0 ? radii.length : at;
  }

  /** In order, from the least that puts some site within reach of every point. */
  private *radii(): Pausable<Float64Array | null> {
    const network = yield* networkFor(this.within(this.plan?.cost ?? Infinity), {
      measure: DEPOT_COUNT,
    });
    if (network === null) return null;
    const nearest = new Float64Array(this.task.problem.points.names.length).fill(Infinity);
    // The one more stays 0, which is the radius of a plan that serves nobody.
    const all = new Float64Array(
      allSites(network).reduce((sum, { points }) => sum + points.length, 1),
    );
    let count = 0;
    for (const { points, distances } of allSites(network)) {
      points.forEach((point, at) => (nearest[point] = Math.min(nearest[point], distances[at])));
      all.set(distances, count);
      count += distances.length;
    }
    const least = problemsOf(this.task.problem).some(mayLeaveUnserved)
      ? 0
      : nearest.reduce((a, b) => Math.max(a, b), 0);
    this.task.tools.work.add(100 * count);
    return all.sort().filter((radius, at) => radius >= least && radius !== all[at - 1]);
  }
}
