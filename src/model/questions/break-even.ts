import { conditionsAt, locationOf } from "../location.ts";
import type { Anchor, Problem } from "../problem.ts";
import { constraintsOf } from "../rules/index.ts";

export function setupAt(problem: Problem, site: Anchor): number {
  return conditionsAt(problem, locationOf(problem, site)).setup;
}

/**
 * What a unit of a site's setup adds to the goal of every plan that opens the site. Undefined where
 * setup adds nothing, or does more than add, as under a budget: no one value then breaks even.
 */
export function setupWeight(problem: Problem): number | undefined {
  const isLimited = constraintsOf(problem).some(({ measure }) =>
    measure.settings?.includes("costs.setup"),
  );
  const { minimize, secondGoal, weights, columns } = problem;
  // A formula may read the column of setups too, under any header.
  const isRead = (["sites", "existing"] as const).some((table) => {
    const { setup } = problem[table];
    const isSetup = (column: Float64Array): boolean =>
      column.every((value, row) => Object.is(value, setup[row]));
    return setup.some(Number.isFinite) && Object.values(columns?.[table] ?? {}).some(isSetup);
  });
  if (isRead || (secondGoal && problem.slack)) return undefined;
  return minimize === undefined && weights.setup > 0 && !isLimited ? weights.setup : undefined;
}
