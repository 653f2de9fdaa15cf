import { LIMITS } from "../../limits.ts";
import type { LineLimit } from "../formats/text-file.ts";
import { POINT_ROLES, SITE_ROLES } from "../headers.ts";
import { VEHICLE_ROLES, VISIT_ROLES, type Role } from "../types.ts";
import { EXTRAS } from "../vocabulary.ts";

/** What a table is read for. */
export interface TableKind {
  /** What a row is. Without its `keys`, it is a total or a note instead. */
  readonly row: "position" | "pair" | "name";
  readonly keys: readonly Role[];
  readonly roles: readonly Role[];
  readonly required: readonly Role[];
  /** Roles that are read only when `columns` names them, so that no older file changes its meaning. */
  readonly onRequest: readonly Role[];
  /** How many numbers a row of data has at least. */
  readonly numbers: number;
  readonly limit: LineLimit;
}

export const POINTS: TableKind = {
  row: "position",
  keys: ["x", "y"],
  roles: [...POINT_ROLES, "today"],
  required: ["x", "y"],
  onRequest: ["today"],
  numbers: 2,
  limit: { lines: LIMITS.places, help: "Merge nearby places, or split the region." },
};

export const VISITED_POINTS: TableKind = {
  ...POINTS,
  roles: [...POINTS.roles, ...VISIT_ROLES],
  onRequest: [...POINTS.onRequest, ...VISIT_ROLES],
};

const depots = (...onRequest: Role[]): TableKind => ({
  ...POINTS,
  roles: [...new Set([...SITE_ROLES, ...onRequest])],
  onRequest,
});

export const SITES = depots("handling", "min_load");
export const EXISTING = depots("handling", "min_load", "closing");
export const SOURCES: TableKind = { ...POINTS, roles: ["name", "x", "y", "supply", "price"] };

/** The same places, known by name alone. */
export function withoutPositions(kind: TableKind): TableKind {
  const roles = kind.roles.filter((role) => role !== "x" && role !== "y");
  return { ...kind, row: "name", keys: ["name"], roles, required: ["name"], numbers: 1 };
}

export const SIZES = withoutPositions({
  ...POINTS,
  roles: ["name", "site", "max_load", "setup", "handling", "max_modules"],
});

export const VEHICLES = withoutPositions({ ...POINTS, roles: ["name", ...VEHICLE_ROLES] });

export const DISTANCES: TableKind = {
  row: "pair",
  keys: ["site", "point"],
  roles: ["site", "point", "distance", "cost"],
  required: ["site", "point", "distance"],
  onRequest: ["cost"],
  numbers: 1,
  limit: { lines: LIMITS.distanceRows, help: "Leave out pairs that are too far apart to be used." },
};

export const TIMED_DISTANCES: TableKind = {
  ...DISTANCES,
  roles: [...DISTANCES.roles, "time"],
  onRequest: [...DISTANCES.onRequest, "time"],
};

/** A clock time such as `08:30` is so many minutes here. */
export function holdsMinutes(role: Role): boolean {
  return ["time", "max_duration", ...VISIT_ROLES].includes(role);
}

export function holdsText(role: Role): boolean {
  return role === "name" || role === "site" || role === "point" || role === "today";
}

/** An empty cell here means that the row has no value of its own. */
export function mayBeEmpty(role: Role): boolean {
  return role === "setup" || role === "max_load" || role in EXTRAS;
}

/** A setup cost may be a subsidy, and closing a sale. */
export function mayBeNegative(role: Role): boolean {
  return role === "x" || role === "y" || role === "setup" || role === "closing";
}
