// A published test problem with tours, as a scenario under the rules of its source.
import type { RoutingProblem } from "../../data/benchmarks/routing-problem.ts";
import { VISIT_ROLES } from "../../data/types.ts";
import { quote } from "../../grammar/strings.ts";
import type { Draft } from "./draft.ts";

/** `addTable` saves a block's table, and names it in the draft. */
export function fitRouting(
  draft: Draft,
  problem: RoutingProblem,
  addTable: (block: string, columns: RoutingProblem["points"]) => void,
): void {
  const { points, sites, existing, vehicles, rounding, detour } = problem;
  for (const [block, columns] of Object.entries({ points, sites, existing }))
    if (columns) addTable(block, columns);
  for (const role of VISIT_ROLES)
    if (role in points) draft.set(`points.columns.${role}`, quote(role));
  for (const [name, value] of Object.entries(vehicles))
    if (value !== undefined && (value > 0 || name !== "setup"))
      draft.set(`vehicles.${name}`, String(value));
  if (detour) draft.set("map.detour", String(detour), "The published values count in hundredths.");
  if (rounding) draft.set("map.rounding", rounding, "The published values round each leg so.");
}
