import {
  EARTH_RADIUS_KM,
  mapMeasure,
  planeScale,
  RADIANS_PER_DEGREE,
} from "../../model/distance.ts";
import { BORDER_TOLERANCE } from "../../model/grid.ts";
import { highestLoad, longestDistance, lowestLoad } from "../../model/limits.ts";
import { locationOf, termsAt } from "../../model/location.ts";
import { badGroundPrice, type Penalties } from "../../model/penalties.ts";
import type { Anchor } from "../../model/plan.ts";
import { cos, sin } from "../../model/portable-math.ts";
import {
  FORBIDDEN,
  totalDemand,
  transportRate,
  type DepotMap,
  type Problem,
} from "../../model/problem.ts";
import type { Encoding } from "../../model/run-plan.ts";
import { geneCount } from "../encodings/decode.ts";
import { candidatesOf, slotRange } from "../encodings/slots.ts";
import type { Inputs } from "./instance.ts";

// In the order of the enums in assembly/depots/problem.ts.
const METRICS = ["manhattan", "euclidean", "great_circle", "table"];
const ROUNDINGS = ["none", "floor", "nearest"];

/** The kernel takes points four at a time, so it may read this many rows past the last. */
const SPARE_ROWS = 3;

/** Only the latest is kept: runs on one problem come together, and memory must not grow. */
let latest: { problem: Problem; inputs: Omit<Inputs, "chosen"> } | undefined;

/** A problem as assembly/depots/problem.ts reads it. */
export function problemInputs(problem: Problem, encoding: Encoding, penalties: Penalties): Inputs {
  if (latest?.problem !== problem) latest = { problem, inputs: prepare(problem) };
  const numbers = {
    ...latest.inputs.numbers,
    dimensions: geneCount(problem, encoding),
    lower: 0,
    upper: 1,
    // An infinite price times no violation would be NaN.
    violationPrice: Math.min(penalties.violation, Number.MAX_VALUE),
    badGroundPrice: Math.min(badGroundPrice(problem, penalties), Number.MAX_VALUE),
  };
  return { ...latest.inputs, chosen: [encoding], numbers };
}

function prepare(problem: Problem): Omit<Inputs, "chosen"> {
  const { map, points, existing, distances, depots, costs, weights } = problem;
  const slots = slotRange(problem);
  const scale = planeScale(map);
  const grid = framedGrid(map);
  const demand = totalDemand(points);
  const limitsLoad = (limit: number): boolean => limit < Infinity;
  const unrounded = mapMeasure({ ...map, rounding: "none" });
  return {
    numbers: {
      pointCount: points.names.length,
      totalDemand: demand,
      exactLoads: Number(Number.isSafeInteger(demand) && points.demand.every(Number.isInteger)),
      fewestDepots: slots.min,
      mostDepots: slots.max,
      countFault: Math.max(0, depots.min - slots.max, slots.min - depots.max),
      existingCount: existing.names.length,
      candidateCount: candidatesOf(problem)?.names.length ?? 0,
      west: map.x.min,
      east: map.x.max,
      south: map.y.min,
      north: map.y.max,
      scaleX: scale.x,
      scaleY: scale.y,
      gridColumns: grid.columns,
      gridRows: grid.rows,
      borderTolerance: BORDER_TOLERANCE,
      metric: METRICS.indexOf(distances === null ? map.distance : "table"),
      rounding: ROUNDINGS.indexOf(map.rounding),
      detour: map.detour,
      earthRadius: EARTH_RADIUS_KM,
      maxDistance: depots.maxDistance,
      longestDistance: longestDistance(depots.maxDistance),
      minLoad: depots.minLoad,
      lowestLoad: lowestLoad(depots.minLoad),
      maxLoad: depots.maxLoad,
      loadAllowance: highestLoad(1),
      hasLoadLimits: Number(
        depots.minLoad > 0 ||
          limitsLoad(depots.maxLoad) ||
          existing.maxLoad.some(limitsLoad) ||
          problem.sites.maxLoad.some(limitsLoad),
      ),
      setupWeight: weights.setup,
      operatingWeight: weights.operating,
      ...costs.operating,
    },
    columns: {
      ...pointColumns(problem),
      ...anchorColumns(problem),
      demand: points.demand,
      grid: grid.setup,
      fromExisting: distances?.fromExisting ?? [],
      fromCandidates: distances?.fromCandidates ?? [],
    },
    exactDistance: (x, y, point) => unrounded(x, y, points.x[point], points.y[point]),
  };
}

/** Rows as in assembly/depots/point.ts. */
function pointColumns(problem: Problem): Inputs["columns"] {
  const { map, weights } = problem;
  const { names, x, y } = problem.points;
  const scale = planeScale(map);
  const points = new Float64Array(4 * (names.length + SPARE_ROWS));
  const pointDetails = new Float64Array(6 * (names.length + SPARE_ROWS));
  names.forEach((_, i) => {
    const weight = weights.transport * transportRate(problem, i);
    const perLeg = weight * map.detour;
    points.set([x[i], y[i], perLeg * scale.x, perLeg * scale.y], 4 * i);
    pointDetails.set([weight, 1, ...onSphere(map, x[i], y[i])], 6 * i);
  });
  return { points, pointDetails };
}

/**
 * `anchors` has the existing depots, then the candidates, as `Spot` in assembly/depots/depots.ts.
 * `candidates` has x, y and the row of `anchors`, from west to east.
 */
function anchorColumns(problem: Problem): Inputs["columns"] {
  const rowsOf = (table: Anchor["table"]): number[][] =>
    problem[table].names.map((_, index) => {
      const location = locationOf(problem, { table, index });
      const { x, y } = location;
      const { setup, maxLoad, ground } = termsAt(problem, location);
      return [x, y, ...onSphere(problem.map, x, y), maxLoad, setup, Number(ground !== "allowed")];
    });
  const { placement } = problem.depots;
  const existing = rowsOf("existing");
  const candidates = placement === "anywhere" ? [] : rowsOf(placement);
  const westToEast = candidates
    .map(([x, y], index) => [x, y, existing.length + index])
    .sort((a, b) => a[0] - b[0]);
  return {
    anchors: Float64Array.from([...existing, ...candidates].flat()),
    candidates: Float64Array.from(westToEast.flat()),
  };
}

function onSphere(map: DepotMap, x: number, y: number): [number, number, number] {
  if (map.distance !== "great_circle") return [0, 0, 0];
  const [longitude, latitude] = [x * RADIANS_PER_DEGREE, y * RADIANS_PER_DEGREE];
  return [cos(latitude) * cos(longitude), cos(latitude) * sin(longitude), sin(latitude)];
}

/**
 * The grid from the south-west, in a frame of forbidden cells. A map with no width touches every
 * column at once, so these merge into their cheapest; and likewise rows.
 */
function framedGrid({ x, y, grid }: DepotMap): DepotMap["grid"] {
  const columns = x.min === x.max ? 1 : grid.columns;
  const rows = y.min === y.max ? 1 : grid.rows;
  const setup = new Float64Array((rows + 2) * (columns + 2)).fill(FORBIDDEN);
  grid.setup.forEach((cost, cell) => {
    const level = (grid.rows - 1 - Math.floor(cell / grid.columns)) % rows;
    const framed = (level + 1) * (columns + 2) + (cell % columns) + 1;
    setup[framed] = Math.min(setup[framed], cost);
  });
  return { rows, columns, setup };
}
