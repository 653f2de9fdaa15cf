import { failure } from "../../diagnostics/errors.ts";
import { costSpread } from "../../model/cost/index.ts";
import { EARTH_RADIUS_KM, mapMeasure, planeScale } from "../../model/distance.ts";
import { BORDER_TOLERANCE } from "../../model/grid.ts";
import { highestLoad, longestDistance, lowestLoad } from "../../model/tolerance.ts";
import { scorePlan } from "../../model/score.ts";
import { badGroundPrice, penalizedCost, type Penalties } from "../../model/penalties.ts";
import { summaryOf } from "../../model/summary.ts";
import { totalDemand, type Problem } from "../../model/problem.ts";
import type { Encoding } from "../../model/run-plan.ts";
import { decode, geneCount } from "../encodings/decode.ts";
import { candidatesOf, slotRange } from "../encodings/slots.ts";
import { goalModel } from "./goal.ts";
import type { Inputs } from "./instance.ts";
import { kernelProblem } from "./kernel-problem.ts";
import { anchorColumns, framedGrid, pointColumns } from "./problem-columns.ts";

// In the order of the enums in ../kernel/depots/problem.ts.
const METRICS = ["manhattan", "euclidean", "great_circle", "table"];
const ROUNDINGS = ["none", "floor", "nearest", "ceil"];
const TRIPS = ["distance", "pairCost", "uncovered", "longest"];

/** A new depot here pays no price of a cell or of a site, only what every depot pays. */
const OFF_MAP = { x: Infinity, y: Infinity };

type Prepared = Omit<Inputs, "chosen">;

/** Only the latest is kept: runs on one problem come together, and memory must not grow. */
let latest: { problem: Problem; inputs: Prepared } | undefined;

/** A problem as ../kernel/depots/problem.ts reads it. */
export function problemInputs(problem: Problem, encoding: Encoding, penalties: Penalties): Inputs {
  const cube = { dimensions: geneCount(problem, encoding), lower: 0, upper: 1 };
  const plain = kernelProblem(problem, encoding);
  if (plain === null) return { ...scoredPlainly(problem, encoding, penalties), parameters: cube };
  if (latest?.problem !== plain) latest = { problem: plain, inputs: prepare(plain) };
  const parameters = {
    ...latest.inputs.parameters,
    ...cube,
    // An infinite price times no violation would be NaN.
    violationPrice: Math.min(penalties.violation, Number.MAX_VALUE),
    badGroundPrice: Math.min(badGroundPrice(problem, penalties), Number.MAX_VALUE),
  };
  return { ...latest.inputs, chosen: [encoding], parameters };
}

function scoredPlainly(
  problem: Problem,
  encoding: Encoding,
  penalties: Penalties,
): Omit<Inputs, "parameters"> {
  let violations = 0;
  return {
    chosen: ["external"],
    columns: {},
    externalCost(genes) {
      const plan = scorePlan(problem, decode(problem, encoding, genes));
      const cost = penalizedCost(problem, plan, penalties);
      violations = plan.violations.length;
      return cost <= Number.MAX_VALUE ? cost : Number.MAX_VALUE;
    },
    externalViolations: () => violations,
  };
}

function prepare(problem: Problem): Prepared {
  if (!Number.isFinite(costSpread(problem))) {
    const help = "Give demands, distances and costs in larger units.";
    throw failure("cost-overflow", "a plan's cost can be too large to compute", help);
  }
  const { map, points, existing, distances, depots, service } = problem;
  const goal = goalModel(problem);
  const slots = slotRange(problem);
  const scale = planeScale(map);
  const grid = framedGrid(goal.openMap());
  const anchors = anchorColumns(problem, goal);
  const demand = totalDemand(points);
  const limitsLoad = (limit: number): boolean => limit < Infinity;
  const unrounded = mapMeasure({ ...map, rounding: "none" });
  return {
    parameters: {
      pointCount: points.names.length,
      totalDemand: demand,
      exactLoads: Number(Number.isSafeInteger(demand) && points.demand.every(Number.isInteger)),
      fewestDepots: slots.min,
      mostDepots: slots.max,
      countViolation: Math.max(0, depots.min - slots.max, slots.min - depots.max),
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
      trip: TRIPS.indexOf(goal.trip),
      within: longestDistance(service?.within ?? Infinity),
      leastOpen: Math.min(summaryOf(anchors.opens).min, summaryOf(grid.setup).min),
      openOnBadGround: goal.open(OFF_MAP),
      freeUnit: goal.unit(OFF_MAP),
      hasUnits: Number(goal.unit(OFF_MAP) !== 0 || anchors.units.some(Boolean)),
      loadFactor: goal.loadAsProduct.factor,
      ...goal.loadAsProduct.curve,
      floor: goal.floor,
    },
    columns: {
      ...pointColumns(problem, goal),
      ...anchors,
      demand: points.demand,
      grid: grid.setup,
      fromExisting: distances?.fromExisting ?? [],
      fromCandidates: distances?.fromCandidates ?? [],
      costsFromExisting: goal.pairCosts?.fromExisting ?? [],
      costsFromCandidates: goal.pairCosts?.fromCandidates ?? [],
    },
    exactDistance: (x, y, point) => unrounded(x, y, points.x[point], points.y[point]),
  };
}
