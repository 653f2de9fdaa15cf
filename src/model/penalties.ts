import { mapMeasure, EARTH_RADIUS_KM } from "./distance.ts";
import type { ScoredPlan, Violation } from "./plan.ts";
import { operatingCost, type Problem } from "./problem.ts";
import { largestFinite, summaryOf } from "./summary.ts";

/** What a swarm search pays for breaking the rules. */
export interface Penalties {
  /** `weights.penalty`: the cost of a unit of violation. */
  readonly violation: number;
  /** `map.forbidden_cost`: the setup cost of a forbidden cell. */
  readonly forbiddenCell: number;
}

/** The value that a swarm search minimises. For a feasible plan it is the cost. */
export function penalizedCost(problem: Problem, plan: ScoredPlan, penalties: Penalties): number {
  const price = (violation: Violation): number => {
    if ("value" in violation) {
      return penalties.violation * Math.abs(violation.value - violation.limit);
    }
    const onBadGround = violation.kind === "forbidden-cell" || violation.kind === "off-map";
    return onBadGround ? badGroundPrice(problem, penalties) : penalties.violation;
  };
  return plan.violations.reduce((sum, violation) => sum + price(violation), plan.cost);
}

/** With no weight on setup a forbidden cell would be free, so it counts as a unit of violation. */
export function badGroundPrice({ weights }: Problem, penalties: Penalties): number {
  return weights.setup > 0 ? weights.setup * penalties.forbiddenCell : penalties.violation;
}

/** Penalties above any saving: one misplaced point or depot outweighs every cost difference. */
export function deterrentPenalties(problem: Problem): Penalties {
  const saving = costSpread(problem) + 1;
  const unit = Math.min(1, summaryOf(problem.points.demand).leastPositive);
  return { violation: saving / unit, forbiddenCell: saving / (problem.weights.setup || 1) };
}

/** No two plans differ by more than this. It is not finite where a cost can overflow. */
export function costSpread(problem: Problem): number {
  const { map, points, sites, existing, depots, costs, weights } = problem;
  const demand = summaryOf(points.demand).sum;
  const trips = costs.transport === "per_demand" ? demand : points.names.length;
  const setup = largestFinite([map.grid.setup, sites.setup, existing.setup]);
  const { cubic, quadratic, linear } = costs.operating;
  const operating = operatingCost(
    { cubic: Math.abs(cubic), quadratic: Math.abs(quadratic), linear: Math.abs(linear) },
    demand,
  );
  return (
    weights.transport * trips * farthestTrip(problem) +
    2 * depots.max * (weights.setup * setup + weights.operating * operating)
  );
}

function farthestTrip({ map, points, distances }: Problem): number {
  const roundingUp = map.rounding === "nearest" ? 1 : 0;
  if (distances !== null) {
    const tables = [distances.fromExisting, distances.fromCandidates];
    return largestFinite(tables) + roundingUp;
  }
  const width = span(points.x, map.x.min, map.x.max);
  const height = span(points.y, map.y.min, map.y.max);
  if (map.distance !== "great_circle") return mapMeasure(map)(0, 0, width, height);
  const degrees = Math.min(180, width + height);
  return ((degrees * Math.PI) / 180) * EARTH_RADIUS_KM * map.detour + roundingUp;
}

function span(values: Float64Array, min: number, max: number): number {
  const summary = summaryOf(values);
  return Math.max(max, summary.max) - Math.min(min, summary.min);
}
