import type { ScoredPlan, Violation } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { ViolationRecord } from "../documents.ts";
import { written } from "../rounding.ts";

export function violationRecord(
  problem: Problem,
  plan: ScoredPlan,
  violation: Violation,
): ViolationRecord {
  return {
    kind: violation.kind,
    ...("depot" in violation && { depot: violation.depot + 1 }),
    ...("point" in violation && { point: problem.points.names[violation.point] }),
    ...("value" in violation && { value: violation.value, limit: violation.limit }),
    message: describe(problem, plan, violation),
  };
}

function describe(problem: Problem, plan: ScoredPlan, violation: Violation): string {
  if (violation.kind === "existing-left-out") {
    return `the existing depot ${problem.existing.names[violation.existing]} is not in the plan`;
  }
  if (violation.kind === "depot-count") {
    const { value, limit } = violation;
    const rule = value > limit ? "more than depots.max" : "fewer than depots.min";
    return `the plan has ${value} ${value === 1 ? "depot" : "depots"}, ${rule} of ${limit}`;
  }
  const { x, y, anchor } = plan.depots[violation.depot];
  const place = anchor ? problem[anchor.table].names[anchor.index] : `${written(x)}, ${written(y)}`;
  const depot = `depot ${violation.depot + 1} (${place})`;
  const point = "point" in violation ? problem.points.names[violation.point] : "";
  const [value, limit] = "value" in violation ? toldApart(violation.value, violation.limit) : [];
  switch (violation.kind) {
    case "off-map":
      return `${depot} is off the map`;
    case "forbidden-cell":
      return `${depot} stands in a forbidden cell`;
    case "not-on-candidate":
      return `${depot} stands on none of the ${problem.depots.placement}`;
    case "shared-place":
      return `${depot} stands on the same place as another depot`;
    case "capacity":
      return `${depot} has a load of ${value}, above its capacity of ${limit}`;
    case "max-load":
      return `${depot} has a load of ${value}, above max_load of ${limit}`;
    case "min-load":
      return `${depot} has a load of ${value}, below min_load of ${limit}`;
    case "max-distance":
      return `point ${point} is ${value} from ${depot}, beyond max_distance of ${limit}`;
    case "no-route":
      return `the distances give no route from ${depot} to point ${point}`;
  }
}

/** Rounded, unless that would make a breach read as "10, above 10". */
function toldApart(value: number, limit: number): number[] {
  return written(value) === written(limit) ? [value, limit] : [written(value), written(limit)];
}
