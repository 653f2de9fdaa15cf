import type { Leg, Position } from "./router.ts";

/** Undefined unless both are numbers or either is null, as servers are not taken on trust. */
export function legOf(length: unknown, seconds: unknown, unitsPerKm: number): Leg | undefined {
  if (length === null || seconds === null) return null;
  if (typeof length !== "number" || typeof seconds !== "number") return undefined;
  // Rounding can leave a route along one stretch of road a little below 0.
  const [km, minutes] = [length / unitsPerKm, seconds / 60];
  return km > -0.01 && minutes > -0.1 ? [Math.max(0, km), Math.max(0, minutes)] : "negative";
}

/** Undefined unless every pair has a leg. */
export function tableOf(
  rows: number,
  columns: number,
  legAt: (row: number, column: number) => Leg | undefined,
): Leg[][] | undefined {
  const table = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => legAt(row, column)),
  );
  return table.some((row) => row.includes(undefined)) ? undefined : (table as Leg[][]);
}

export function positionOf(lon: unknown, lat: unknown): Position | undefined {
  return typeof lon === "number" && typeof lat === "number" ? { lon, lat } : undefined;
}
