import { FORBIDDEN, NO_SITES, type Problem } from "../../src/model/problem.ts";

/** Rows of [x, y, demand = 1], named p1, p2, … */
export function pointsOf(rows) {
  return { ...placesOf("p", rows), demand: Float64Array.from(rows, (row) => row[2] ?? 1) };
}

/** Rows of [x, y, setup?, maxLoad?], named s1, s2, … */
export function sitesOf(rows, prefix = "s") {
  return {
    ...placesOf(prefix, rows),
    setup: Float64Array.from(rows, (row) => row[2] ?? NaN),
    maxLoad: Float64Array.from(rows, (row) => row[3] ?? NaN),
  };
}

function placesOf(prefix, rows) {
  return {
    names: rows.map((_, index) => `${prefix}${index + 1}`),
    x: Float64Array.from(rows, (row) => row[0]),
    y: Float64Array.from(rows, (row) => row[1]),
  };
}

/** Rows of costs, north first, with "X" for a forbidden cell. */
export function gridOf(rows) {
  const setup = Float64Array.from(rows.flat(), (cost) => (cost === "X" ? FORBIDDEN : Number(cost)));
  return { rows: rows.length, columns: rows[0].length, setup };
}

/** A Manhattan problem on a 10 × 10 map with one free cell, and any part of it replaced. */
export function problemOf(rows, { map, depots, costs, weights, ...tables } = {}): Problem {
  return {
    map: {
      coordinates: "plane",
      x: { min: 0, max: 10 },
      y: { min: 0, max: 10 },
      distance: "manhattan",
      rounding: "none",
      detour: 1,
      grid: gridOf([[0]]),
      ...map,
    },
    points: pointsOf(rows),
    sites: NO_SITES,
    existing: NO_SITES,
    distances: null,
    depots: {
      min: 1,
      max: 2,
      placement: "anywhere",
      minLoad: 0,
      maxLoad: Infinity,
      maxDistance: Infinity,
      ...depots,
    },
    costs: { transport: "per_point", operating: { cubic: 0, quadratic: 0, linear: 0 }, ...costs },
    weights: { transport: 1, setup: 1, operating: 1, ...weights },
    ...tables,
  };
}
