import type { Points } from "../model/problem.ts";
import { VISIT_ROLES, type Numbers } from "./types.ts";

export type Visits = Pick<Points, (typeof VISIT_ROLES)[number]>;

/** Those of the columns that only tours use which hold any value, each changed as `pick` says. */
export function visitsIn(columns: Numbers, pick = (column: Float64Array) => column): Visits {
  const given = VISIT_ROLES.filter((role) => columns[role]?.some((value) => !Number.isNaN(value)));
  return Object.fromEntries(given.map((role) => [role, pick(columns[role]!)]));
}
