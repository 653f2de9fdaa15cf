import { distancesFrom } from "../../model/distance.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import { locationOf, standsAt } from "../../model/location.ts";
import type { Amounts, Depot, Location, ScoredDepot, ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { completePlan } from "../../results/evaluate/complete.ts";
import { isSameCost } from "../../results/rounding.ts";
import type { Change } from "../messages.ts";

/** Equal for problems in which one plan names the same places. */
export function placesKey({ points, sites, existing, depots }: Problem): string {
  const tables = [points, sites, existing].map(({ names, x, y }) => [names, x, y]);
  return fingerprint([tables, depots.placement]);
}

/** A plan that the user changes by hand. It is completed and scored as `clap evaluate` does it. */
export class WhatIf {
  plan: ScoredPlan;
  /** The plan's depots in an order that a move does not change. */
  depots: readonly ScoredDepot[];
  /** Whether points go to the nearest depot after each change, or stay where they are. */
  followsNearest: boolean;
  /** It is kept while the solver's plan is on show. */
  isHidden = false;
  private readonly problem: Problem;
  /** Points that were moved by hand, which stay in either case. */
  private moved = new Set<number>();

  /** Without a plan to start from, it starts from the existing depots. */
  constructor(problem: Problem, start: ScoredPlan | null) {
    this.problem = problem;
    const places =
      start?.depots ??
      problem.existing.names.map((_, index) => locationOf(problem, { table: "existing", index }));
    const nearest = completePlan(
      problem,
      { depots: places.map((place) => depotAt(place)) },
      "quick",
    );
    this.plan = start ?? nearest;
    this.depots = this.plan.depots;
    // Load limits or prices may have kept the solver from the nearest depot, and that work is not thrown away.
    this.followsNearest =
      start === null || (nearest.feasible && isSameCost(nearest.money, start.money));
  }

  /** The same decisions, scored for a problem with the same `placesKey`. This one stays as it is. */
  on(problem: Problem): WhatIf {
    if (fingerprint(problem) === fingerprint(this.problem)) return this;
    const { plan, depots, followsNearest, isHidden } = this;
    const other = Object.assign(new WhatIf(problem, null), { isHidden });
    other.moved = new Set(this.moved);
    // Amounts are parts of a demand, so under another demand their points are placed afresh.
    const isSame = fingerprint(problem.points.demand) === fingerprint(this.problem.points.demand);
    const inParts = [...plan.unserved, ...depots.flatMap(({ amounts = [] }) => amounts)];
    const loose = new Set(isSame ? [] : inParts.map(([point]) => point));
    other.depots = depots.map((depot) => ({
      ...depot,
      ...keeping(depot, (point) => !loose.has(point)),
      routes: undefined,
    }));
    other.plan = { ...plan, unserved: isSame ? plan.unserved : [] };
    other.apply({ kind: "follow", nearest: followsNearest });
    return other;
  }

  apply(change: Exclude<Change, { kind: "hide" | "show" }>): void {
    if (change.kind === "follow") this.followsNearest = change.nearest;
    const affected = change.kind === "move" ? this.affectedBy(change.depot, change.to) : null;
    const stays = (point: number): boolean =>
      !this.followsNearest || this.moved.has(point) || affected?.has(point) === false;
    let depots = this.depots.map((depot) => keeping(depot, stays));
    let unserved = this.plan.unserved.filter(([point]) => stays(point));
    const take = (taker: number, points: ReadonlySet<number>): void => {
      depots = depots.map((depot) => keeping(depot, (point) => !points.has(point)));
      depots[taker] = { ...depots[taker], points: [...depots[taker].points, ...points] };
      unserved = unserved.filter(([point]) => !points.has(point));
    };
    if (change.kind === "move") {
      depots[change.depot] = depotAt(
        change.to,
        depots[change.depot].points,
        depots[change.depot].amounts,
      );
    } else if (change.kind === "add") {
      if (depots.some((depot) => standsAt(depot, change.to)))
        throw new Error("A depot stands there already.");
      take(depots.push(depotAt(change.to)) - 1, this.pointsNearerTo(change.to, depots));
    } else if (change.kind === "assign") {
      this.moved.add(change.point);
      take(change.depot, new Set([change.point]));
    } else if (change.kind === "remove") {
      const freed = new Set(depots.splice(change.depot, 1)[0].points);
      for (const point of freed) this.moved.delete(point);
      depots = depots.map((depot) => keeping(depot, (point) => !freed.has(point)));
      unserved = unserved.filter(([point]) => !freed.has(point));
    }
    this.plan = completePlan(
      this.problem,
      { depots: depots.map((depot) => this.withKeptTours(depot)), unserved },
      "quick",
    );
    this.depots = inOrderOf(depots, this.plan.depots);
  }

  /** A depot that keeps its place and its points keeps its tours. */
  private withKeptTours(depot: Depot): Depot {
    const [before, points] = [
      this.depots.find((other) => standsAt(other, depot)),
      new Set(depot.points),
    ];
    const isSame =
      before?.routes &&
      before.points.length === points.size &&
      before.points.every((point) => points.has(point));
    return isSame ? { ...depot, routes: before.routes } : depot;
  }

  /** So that a drag need not place every point again. Null if any may change its depot. */
  private affectedBy(depot: number, to: Location): Set<number> | null {
    const { problem, depots, plan } = this;
    if (!this.followsNearest || problem.depots.split || problem.pins || plan.unserved.length > 0)
      return null;
    const affected = this.pointsNearerTo(to, depots.toSpliced(depot, 1));
    for (const point of depots[depot].points) affected.add(point);
    return affected;
  }

  private pointsNearerTo(place: Location, depots: readonly Depot[]): Set<number> {
    const fromNew = distancesFrom(this.problem, place);
    const nearer = depots.flatMap((depot) => {
      const fromOld = distancesFrom(this.problem, depot);
      return depot.points.filter(
        (point) => !this.moved.has(point) && fromNew(point) < fromOld(point),
      );
    });
    return new Set(nearer);
  }
}

function depotAt(
  { x, y, anchor }: Location,
  points: readonly number[] = [],
  amounts?: Amounts,
): Depot {
  return { x, y, anchor, points, amounts };
}

function keeping(depot: Depot, stays: (point: number) => boolean): Depot {
  return depotAt(
    depot,
    depot.points.filter(stays),
    depot.amounts?.filter(([point]) => stays(point)),
  );
}

/** The scorer sorts depots by position. */
function inOrderOf(wanted: readonly Depot[], scored: readonly ScoredDepot[]): ScoredDepot[] {
  const left = [...scored];
  return wanted.map(
    (place) =>
      left.splice(
        left.findIndex((depot) => standsAt(depot, place)),
        1,
      )[0],
  );
}
