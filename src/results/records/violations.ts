import { grouped } from "../../diagnostics/wording.ts";
import type { ScoredPlan, Violation } from "../../model/plan.ts";
import type { Anchor, Problem } from "../../model/problem.ts";
import { TOTALS } from "../../model/score/totals.ts";
import type { ViolationRecord } from "../documents.ts";
import { written } from "../rounding.ts";
import { subproblemName } from "../../model/subproblems.ts";

export function violationRecord(
  problem: Problem,
  plan: ScoredPlan,
  violation: Violation,
): ViolationRecord {
  const { subplan } = violation;
  if (subplan !== undefined && violation.kind !== "network-change") {
    const { problem: own, period, future } = problem.subproblems![subplan];
    const { message, ...rest } = violationRecord(own, plan.subplans![subplan], {
      ...violation,
      subplan: undefined,
    });
    const where = subproblemName({ period, future });
    return {
      ...rest,
      ...(period && { period }),
      ...(future && { future }),
      message: `in ${where}, ${message}`,
    };
  }
  return {
    kind: violation.kind,
    ...("rule" in violation && { rule: ruleLabel(problem, violation) }),
    ...("depot" in violation && { depot: violation.depot + 1 }),
    ...("tour" in violation && { route: violation.tour + 1 }),
    ...("point" in violation && { point: problem.points.names[violation.point] }),
    ...("source" in violation && { source: problem.sources!.names[violation.source] }),
    ...("value" in violation && { value: violation.value, limit: violation.limit }),
    message: describe(problem, plan, violation),
  };
}

const LISTS = {
  group: "groups",
  tie: "ties",
  pin: "pins",
  require: "requirements",
  measure: "measures",
  "no-value": "measures",
} as const;

/** The label of the rule that is broken. */
function ruleLabel(problem: Problem, violation: Violation): string | undefined {
  if (!("rule" in violation)) return undefined;
  return problem[LISTS[violation.kind]]![violation.rule].label;
}

function describe(problem: Problem, plan: ScoredPlan, violation: Violation): string {
  const nameOf = ({ table, index }: Anchor): string => problem[table].names[index];
  const depotAt = (index: number): string => {
    const { x, y, anchor } = plan.depots[index];
    return `depot ${index + 1} (${anchor ? nameOf(anchor) : `${written(x)}, ${written(y)}`})`;
  };
  const depot = "depot" in violation ? depotAt(violation.depot) : "";
  const tour = "tour" in violation ? `tour ${violation.tour + 1} of ${depot}` : "";
  const point = "point" in violation ? problem.points.names[violation.point] : "";
  const source = "source" in violation ? problem.sources!.names[violation.source] : "";
  const rule = `${violation.kind} "${ruleLabel(problem, violation)}"`;
  const [value, limit] =
    "value" in violation ? toldApart(violation.value, violation.limit).map(grouped) : [];
  const isAbove = "value" in violation && violation.value > violation.limit;
  const measure = (): string => {
    const { isCost, label } = problem.measures![(violation as { rule: number }).rule];
    return `${isCost ? "cost" : "measure"} "${label}"`;
  };
  switch (violation.kind) {
    case "existing-left-out":
      return `the existing depot ${problem.existing.names[violation.existing]} is not in the plan`;
    case "depot-count": {
      const side = isAbove ? "more than depots.max" : "fewer than depots.min";
      return `the plan has ${value} ${value === "1" ? "depot" : "depots"}, ${side} of ${limit}`;
    }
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
    case "unserved":
      return `point ${point} is not served in full, and costs.unserved is not set`;
    case "split":
      return `point ${point} is divided, and depots.split is not set`;
    case "network-change": {
      const { place, change, subplan, against } = violation;
      const [now, then] = [subplan!, against].map((at) => subproblemName(problem.subproblems![at]));
      const name = place.anchor
        ? `\`${problem[place.anchor.table].names[place.anchor.index]}\``
        : `(${place.x}, ${place.y})`;
      const fault = {
        left: "is not open, though it is",
        added: "is open, though it is not",
        resized: "has another size or fewer modules than",
      }[change];
      return `in ${now}, the depot at ${name} ${fault} in ${then}`;
    }
    case "survive":
      return `after the worst loss of a depot ${grouped(written(100 * violation.value))}% of the demand can be served, which is below \`survive.share\` = ${violation.limit}`;
    case "wrong-size":
      return `${depot} has a size that is not on offer there`;
    case "supply":
      return `source ${source} gives ${value}, above its supply of ${limit}`;
    case "unsupplied":
      return `${depot} gets ${value} from the sources for a load of ${limit}`;
    case "no-supply-route":
      return `the distances give no route from source ${source} to ${depot}`;
    case "spacing":
      return `${depot} is ${value} from ${depotAt(violation.other)}, nearer than min_spacing of ${limit}`;
    case "group":
      return `${rule} has ${value} open, ${isAbove ? "above its max" : "below its min"} of ${limit}`;
    case "tie":
      return `${rule} needs ${nameOf(violation.closed)} open, since ${nameOf(violation.open)} is`;
    case "pin":
      return `${rule} does not let ${depot} serve point ${point}`;
    case "require":
      return `${rule} does not let ${depot} ${"point" in violation ? `serve point ${point}` : "be open"}`;
    case "measure": {
      const row = "point" in violation ? ` for point ${point}` : depot && ` at ${depot}`;
      return `${measure()} is ${value}${row}, ${isAbove ? "above its max" : "below its min"} of ${limit}`;
    }
    case "no-value":
      return `a formula of ${measure()} has no value for this plan`;
    case "unrouted":
      return `point ${point} is on no tour of ${depot}`;
    case "tour-load":
      return `${tour} has a load of ${value}, above its vehicle's max_load of ${limit}`;
    case "tour-duration":
      return `${tour} takes ${value}, above its vehicle's max_duration of ${limit}`;
    case "late":
      return `${tour} starts at point ${point} at ${value}, after its latest of ${limit}`;
    case "late-return":
      return `${tour} is back at ${value}, after its vehicle's latest of ${limit}`;
    case "no-leg": {
      const { points } = plan.depots[violation.depot].routes![violation.tour];
      const [from, to] = [points[violation.leg - 1], points[violation.leg]].map((end) =>
        end === undefined ? "the depot" : `point ${problem.points.names[end]}`,
      );
      return `the distances give no route from ${from} to ${to}, which ${tour} needs`;
    }
    case "vehicle-count":
      return `${depot} has ${value} tours by ${problem.tours!.vehicles[violation.vehicle].name}, above its count of ${limit}`;
    default:
      return TOTALS[violation.kind].message(value, limit);
  }
}

/** Rounded, unless that would make a breach read as "10, above 10". */
function toldApart(value: number, limit: number): number[] {
  return written(value) === written(limit) ? [value, limit] : [written(value), written(limit)];
}
