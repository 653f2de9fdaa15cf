import { expect, test } from "vitest";
import { distancesFrom, mapMeasure } from "../../src/model/distance.ts";
import { problemOf, sitesOf } from "../support/problems.ts";

const measureOf = (map) => mapMeasure(problemOf([], { map }).map);
const lonlat = { coordinates: "lonlat", x: { min: 0, max: 2 }, y: { min: 59, max: 61 } };
const KM_PER_DEGREE = 111.19508;

test("plane distances follow the metric", () => {
  expect(measureOf({ distance: "manhattan" })(1, 1, 4, 5)).toBe(7);
  expect(measureOf({ distance: "euclidean" })(1, 1, 4, 5)).toBe(5);
});

test("the detour applies before rounding", () => {
  expect(measureOf({ detour: 1.5, rounding: "floor" })(0, 0, 1.9, 0)).toBe(2);
  expect(measureOf({ detour: 1.5, rounding: "nearest" })(0, 0, 1.9, 0)).toBe(3);
});

test("a degree of longitude shrinks by the cosine of the map's middle latitude", () => {
  const manhattan = measureOf({ ...lonlat, distance: "manhattan" });
  expect(manhattan(0, 59, 1, 59)).toBeCloseTo(KM_PER_DEGREE / 2, 4);
  expect(manhattan(0, 59, 0, 60)).toBeCloseTo(KM_PER_DEGREE, 4);
});

test("great circles cross the pole and the 180th meridian", () => {
  const greatCircle = measureOf({ ...lonlat, distance: "great_circle" });
  expect(greatCircle(0, 89, 180, 89)).toBeCloseTo(2 * KM_PER_DEGREE, 4);
  expect(greatCircle(179.5, 0, -179.5, 0)).toBeCloseTo(KM_PER_DEGREE, 4);
  expect(greatCircle(0, 10, 180, -10)).toBeCloseTo(180 * KM_PER_DEGREE, 2);
});

test("a distance table is rounded, takes no detour and serves only its own origins", () => {
  const problem = problemOf([[0, 0]], {
    map: { detour: 2, rounding: "floor" },
    depots: { placement: "sites" },
    sites: sitesOf([[5, 5]]),
    existing: sitesOf([[6, 6]], "e"),
    distances: { fromCandidates: Float64Array.of(7.9), fromExisting: Float64Array.of(3.2) },
  });
  const from = (anchor) => distancesFrom(problem, { x: 5, y: 5, anchor })(0);
  expect(from({ table: "sites", index: 0 })).toBe(7);
  expect(from({ table: "existing", index: 0 })).toBe(3);
  expect(from(undefined)).toBe(Infinity);
});
