import type { Assignment } from "../../data/index.ts";
import { locationOf, mayClose } from "../../model/location.ts";
import type { Depot, Location } from "../../model/plan.ts";
import { mayLeaveUnserved, type Anchor, type Problem } from "../../model/problem.ts";
import { rowNamed } from "../records/names.ts";
import { completePlan, type Draft } from "./complete.ts";
import { pointsLeftOut, type Completed } from "./today.ts";

/** The tables whose names a depot may go by. An existing depot comes before a candidate of its name. */
export function depotTables({ depots: { placement } }: Problem): Anchor["table"][] {
  return placement === "anywhere" ? ["existing", "sites", "points"] : ["existing", placement];
}

/** Scores a table of points and their depots. An existing depot that it does not name closes, if it may. */
export function evaluateTable(problem: Problem, rows: readonly Assignment[]): Completed {
  const named = draftOfRows(problem, rows);
  const idle = [...problem.existing.names.keys()]
    .filter((index) => !mayClose(problem, index))
    .filter(
      (index) =>
        !named.depots.some(({ anchor }) => anchor?.table === "existing" && anchor.index === index),
    )
    .map((index) => ({ ...locationOf(problem, { table: "existing", index }), points: [] }));
  const draft = { ...named, depots: [...named.depots, ...idle] };
  return { plan: completePlan(problem, draft), leftOut: pointsLeftOut(problem, draft) };
}

/**
 * A point's rows divide its demand in proportion to their amounts, so a table fits any scale. Rows
 * without a depot are unserved where that is allowed, and otherwise count for nothing.
 */
export function draftOfRows(
  problem: Problem,
  rows: Iterable<Assignment>,
  mayLeave = mayLeaveUnserved(problem),
): Draft {
  const depots = new Map<string, Depot & { points: number[]; amounts: [number, number][] }>();
  const shares = new Map<number, Map<string | undefined, number>>();
  for (const { point: name, depot, amount } of rows) {
    if (depot === undefined && !mayLeave) continue;
    const key = depot && JSON.stringify(depot);
    if (key && !depots.has(key))
      depots.set(key, { ...placeOf(problem, depot), points: [], amounts: [] });
    const point = rowNamed(problem.points, name)!;
    if (!shares.has(point)) shares.set(point, new Map());
    shares.get(point)!.set(key, (shares.get(point)!.get(key) ?? 0) + amount);
  }
  const unserved: [number, number][] = [];
  for (const [point, own] of shares) {
    const demand = problem.points.demand[point];
    const positive = demand > 0 ? [...own].filter(([, amount]) => amount > 0) : [];
    const total = positive.reduce((sum, [, amount]) => sum + amount, 0);
    const parts = positive.length > 1 ? positive : [positive[0] ?? [...own][0]];
    for (const [key, amount] of parts) {
      const share = parts.length > 1 ? amount * (demand / total) : demand;
      if (key === undefined) unserved.push([point, share]);
      else depots.get(key)!.points.push(point);
      if (key !== undefined && parts.length > 1) depots.get(key)!.amounts.push([point, share]);
    }
  }
  return { depots: [...depots.values()], unserved };
}

function placeOf(problem: Problem, depot: NonNullable<Assignment["depot"]>): Location {
  if (typeof depot !== "string") return { x: depot[0], y: depot[1] };
  const table = depotTables(problem).find((each) => rowNamed(problem[each], depot) !== undefined)!;
  const { x, y, anchor } = locationOf(problem, { table, index: rowNamed(problem[table], depot)! });
  // Where depots may stand anywhere, a name only lends its position.
  return problem.depots.placement === "anywhere" && table !== "existing"
    ? { x, y }
    : { x, y, anchor };
}
