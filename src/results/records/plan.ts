import { failure } from "../../diagnostics/errors.ts";
import { termsAt } from "../../model/location.ts";
import type { Anchor, Plan, ScoredDepot, ScoredPlan } from "../../model/plan.ts";
import type { CostParts, Problem } from "../../model/problem.ts";
import type { DepotRecord, PlanRecord } from "../documents.ts";
import { written } from "../rounding.ts";
import { rowNamed } from "./names.ts";
import { violationRecord } from "./violations.ts";

export function planRecord(problem: Problem, plan: ScoredPlan): PlanRecord {
  const violations = plan.violations.map((violation) => violationRecord(problem, plan, violation));
  return {
    cost: written(plan.cost),
    feasible: plan.feasible,
    ...(!plan.feasible && { violations }),
    parts: writtenParts(plan.parts),
    depots: plan.depots.map((depot) => depotRecord(problem, depot)),
  };
}

function depotRecord(problem: Problem, depot: ScoredDepot): DepotRecord {
  const { anchor } = depot;
  const { maxLoad } = termsAt(problem, depot);
  return {
    x: depot.x,
    y: depot.y,
    ...(anchor && { site: problem[anchor.table].names[anchor.index] }),
    ...(anchor?.table === "existing" && { existing: true }),
    load: depot.load,
    capacity: depot.capacity,
    ...(maxLoad < Infinity && { max_load: maxLoad }),
    ...writtenParts(depot),
    mean_distance: written(depot.meanDistance),
    longest_distance: written(depot.longestDistance),
    points: depot.points.map((point) => problem.points.names[point]),
  };
}

function writtenParts({ transport, setup, operating }: CostParts): CostParts {
  return { transport: written(transport), setup: written(setup), operating: written(operating) };
}

/** The inverse of `planRecord`. Throws a `ClapError` if the record's names are not the problem's. */
export function planOf(problem: Problem, record: PlanRecord): Plan {
  const served = new Uint8Array(problem.points.names.length);
  const serve = (name: string): number => {
    const point = rowNamed(problem.points, name) ?? misfit(`there is no point \`${name}\``);
    if (served[point]) misfit(`point \`${name}\` is listed twice`);
    served[point] = 1;
    return point;
  };
  const depots = record.depots.map((depot) => ({
    x: depot.x,
    y: depot.y,
    anchor: anchorOf(problem, depot),
    capacity: depot.capacity,
    points: depot.points.map(serve),
  }));
  const unserved = served.indexOf(0);
  if (unserved >= 0) misfit(`point \`${problem.points.names[unserved]}\` has no depot`);
  return { depots };
}

function anchorOf(problem: Problem, { site, existing }: DepotRecord): Anchor | undefined {
  if (site === undefined) return undefined;
  const table = existing ? "existing" : problem.depots.placement;
  const index = table === "anywhere" ? undefined : rowNamed(problem[table], site);
  if (table === "anywhere" || index === undefined) return misfit(`there is no site \`${site}\``);
  return { table, index };
}

function misfit(reason: string): never {
  throw failure(
    "plan-misfit",
    `the plan does not fit the scenario: ${reason}`,
    "Write the file again with `clap run` or `clap solve`.",
  );
}
