import type { Plan } from "../../../model/plan.ts";
import type { Instance } from "./space/instance.ts";
import type { Facility } from "./space/facility.ts";
import type { SiteSpace } from "./space/site-space.ts";

/** A plan as the searches pass it around. It is plain data that is never changed. */
export interface Solution {
  readonly facilities: readonly Facility[];
  /** Each point's depot. */
  readonly owner: Int32Array;
}

export interface Score {
  readonly cost: number;
  /** How far limits are broken; 0 for a feasible plan. */
  readonly violation: number;
}

export interface ScoredSolution extends Solution, Score {
  /** For each depot. */
  readonly costs: Float64Array;
  readonly violations: Float64Array;
}

/** Smaller differences, as a share of the cost, are noise from the order of additions. */
export const NOISE = 1e-12;

export function isBetter(a: Score, b: Score, margin = NOISE): boolean {
  if (Math.abs(a.violation - b.violation) > 1e-9 * b.violation) return a.violation < b.violation;
  return a.cost < b.cost - margin * Math.abs(b.cost);
}

export function betterOf(a: ScoredSolution, b: ScoredSolution): ScoredSolution {
  return isBetter(b, a) ? b : a;
}

export function scored(instance: Instance, { facilities, owner }: Solution): ScoredSolution {
  const costs = new Float64Array(facilities.length);
  const violations = new Float64Array(facilities.length);
  const loads = new Float64Array(facilities.length);
  let demand = 0;
  for (let i = 0; i < owner.length; i++) {
    const distance = instance.distance(facilities[owner[i]], i);
    costs[owner[i]] += instance.tripCost(i, distance);
    violations[owner[i]] += instance.reachViolation(i, distance);
    loads[owner[i]] += instance.demand[i];
    demand += instance.demand[i];
  }
  instance.count(2 * owner.length + 100);
  facilities.forEach((facility, depot) => {
    costs[depot] += facility.setup + instance.operating(loads[depot]);
    violations[depot] +=
      instance.loadViolation(facility, loads[depot]) / (demand / owner.length || 1);
  });
  return { facilities, owner, costs, violations, cost: total(costs), violation: total(violations) };
}

export function total(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value, 0);
}

export function membersOf({ facilities, owner }: Solution): number[][] {
  const members = facilities.map((): number[] => []);
  for (let i = 0; i < owner.length; i++) members[owner[i]].push(i);
  return members;
}

/** What a typical depot's trips cost: the yardstick for temperatures and penalties. */
export function typicalCost(instance: Instance, { facilities, owner }: Solution): number {
  let transport = 0;
  for (let i = 0; i < owner.length; i++) {
    transport += instance.rate[i] * instance.distance(facilities[owner[i]], i);
  }
  instance.count(owner.length);
  return transport / facilities.length || 1;
}

/** Those of a depot's points that are not better left unserved. */
export function servedOf(
  instance: Instance,
  facility: Facility,
  members: readonly number[],
): readonly number[] {
  return instance.mayDrop
    ? members.filter((i) => !instance.drops(i, instance.distance(facility, i)))
    : members;
}

export function planOf(instance: Instance, solution: Solution): Plan {
  const depots = membersOf(solution).map((points, depot) => ({
    ...instance.space.locationOf(solution.facilities[depot]),
    points: servedOf(instance, solution.facilities[depot], points),
  }));
  return { depots };
}

export function solutionOf(space: SiteSpace, { depots }: Plan): Solution {
  const owner = new Int32Array(space.problem.points.names.length);
  depots.forEach(({ points }, depot) => points.forEach((point) => (owner[point] = depot)));
  return { facilities: depots.map((depot) => space.facilityOf(depot)), owner };
}
