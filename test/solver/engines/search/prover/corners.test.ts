import fc from "fast-check";
import { expect, test } from "vitest";
import { mapMeasure } from "../../../../../src/model/distance.ts";
import { wholeGround } from "../../../../../src/solver/shared/geometry/area.ts";
import { cornersOf } from "../../../../../src/solver/engines/search/prover/areas/corners.ts";
import { tangentsOf } from "../../../../../src/solver/engines/search/prover/areas/tangents.ts";
import { nearestGround } from "../../../../../src/solver/explain/quick/nearest-ground.ts";
import { problemOf } from "../../../../support/problems.ts";
import { runs } from "./tiny-problems.ts";

const share = fc.integer({ min: 0, max: 16 }).map((step) => step / 16);
const spanIn = (limit) =>
  fc.tuple(share, fc.constantFrom(0, 1e-7, 1e-3, 0.02, 0.3, 1)).map(([start, size]) => {
    const min = -limit + 2 * limit * start * (1 - size);
    return { min, max: min + 2 * limit * size };
  });
const along = ({ min, max }, part) => min + (max - min) * part;

/** A box anywhere on the globe, poles and date line included, and a point near it or far from it. */
const situations = fc
  .record({
    x: spanIn(180),
    y: spanIn(90),
    distance: fc.constantFrom("manhattan", "euclidean", "great_circle", "great_circle"),
    rounding: fc.constantFrom("none", "none", "floor", "nearest"),
    detour: fc.constantFrom(1, 1.4),
    point: fc.tuple(share, share, fc.boolean()),
  })
  .map(({ point: [east, north, near], ...map }) => {
    const lat = Math.max(-90, Math.min(90, along(map.y, 4 * north - 1.5)));
    const lon = Math.max(-180, Math.min(180, along(map.x, 4 * east - 1.5)));
    const point = near ? [lon, lat] : [360 * east - 180, 180 * north - 90];
    return problemOf([point], { map: { ...map, coordinates: "lonlat" } });
  });

function realDistance({ map, points }, east, north) {
  return mapMeasure(map)(along(map.x, east), along(map.y, north), points.x[0], points.y[0]);
}

test("between an area's corners, the stand-in distance is never above the real one", () => {
  const property = fc.property(situations, share, share, (problem, east, north) => {
    const { x, y } = problem.map;
    const weightOf = ({ min, max }, at, part) => (min === max ? 1 : at === min ? 1 - part : part);
    const blended = cornersOf(problem, tangentsOf(problem), wholeGround(problem)).reduce(
      (sum, { corner, distanceTo }) =>
        sum + weightOf(x, corner.x, east) * weightOf(y, corner.y, north) * distanceTo(0),
      0,
    );
    const real = realDistance(problem, east, north);
    // The haversine itself is good to only a few decimetres at the antipode.
    const error = problem.map.distance === "great_circle" && real > 20_000 ? 1e-3 : 1e-10;
    expect(blended).toBeLessThanOrEqual(real + error);
  });
  fc.assert(property, runs(4000));
});

test("no position on the map is nearer to a point than the nearest ground", () => {
  const property = fc.property(situations, share, share, (problem, east, north) => {
    const { points } = problem;
    const map = { ...problem.map, rounding: "none" };
    const nearest = nearestGround(map, wholeGround(problem))(points.x[0], points.y[0]);
    const real = realDistance({ map, points }, east, north);
    expect(nearest).toBeLessThanOrEqual(real + (real > 20_000 ? 1e-3 : 1e-9));
  });
  fc.assert(property, runs(2000));
});
