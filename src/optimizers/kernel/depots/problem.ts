// The problem of the current run. ../../host/problem-inputs.ts prepares it.
import { column, joinedColumns } from "../columns";
import { parameter } from "../host";
import { pairOf } from "../lanes";
import { DOUBT } from "../scorer";
import { Integers, Vector } from "../vector";

export const enum Metric {
  Manhattan,
  Euclidean,
  GreatCircle,
  Table,
}

export const enum Rounding {
  None,
  Floor,
  Nearest,
  Ceil,
}

/** What a point's rate multiplies: see ../../host/goal.ts. */
export const enum Trip {
  Distance,
  PairCost,
  Uncovered,
  Longest,
}

/** A parameter in both lanes. */
function both(name: string): v128 {
  return f64x2.splat(parameter(name));
}

@unmanaged
export class Problem {
  readonly pointCount: i32 = <i32>parameter("pointCount");
  readonly points: Vector = column("points");
  readonly pointDetails: Vector = column("pointDetails");
  readonly demand: Vector = column("demand");
  readonly totalDemand: f64 = parameter("totalDemand");
  /** Whether sums of demands are exact, and so the same in any order. */
  readonly exactLoads: bool = parameter("exactLoads") !== 0;
  /** Whether they also fit 32-bit integers, twice over. `wholeDemand` holds them then. */
  readonly hasSmallLoads: bool = this.exactLoads && this.totalDemand < 1e9;
  readonly wholeDemand: Integers = Integers.of(this.demand, this.pointCount);

  readonly fewestDepots: i32 = <i32>parameter("fewestDepots");
  readonly mostDepots: i32 = <i32>parameter("mostDepots");
  /** The score that every plan bears where no allowed number of depots can be placed. */
  readonly countViolation: v128 = pairOf(
    parameter("countViolation") * parameter("violationPrice"),
    parameter("countViolation"),
  );
  readonly existingCount: i32 = <i32>parameter("existingCount");
  /** 0 where depots may stand anywhere. */
  readonly candidateCount: i32 = <i32>parameter("candidateCount");
  readonly anchors: Vector = column("anchors");
  readonly opens: Vector = column("opens");
  readonly units: Vector = column("units");
  readonly candidates: Vector = column("candidates");

  readonly southWest: v128 = pairOf(parameter("west"), parameter("south"));
  readonly northEast: v128 = pairOf(parameter("east"), parameter("north"));
  readonly extent: v128 = pairOf(
    parameter("east") - parameter("west"),
    parameter("north") - parameter("south"),
  );
  readonly planeScale: v128 = pairOf(parameter("scaleX"), parameter("scaleY"));
  readonly gridColumns: i32 = <i32>parameter("gridColumns");
  readonly gridSize: v128 = pairOf(parameter("gridColumns"), parameter("gridRows"));
  readonly grid: Vector = column("grid");
  readonly borderTolerance: v128 = both("borderTolerance");

  readonly metric: Metric = <i32>parameter("metric");
  readonly rounding: Rounding = <i32>parameter("rounding");
  /** What is added to a distance before it is rounded down. */
  readonly roundingNudge: v128 = f64x2.splat(parameter("rounding") === Rounding.Nearest ? 0.5 : 0);
  readonly detour: v128 = both("detour");
  readonly earthRadius: f64 = parameter("earthRadius");
  /** A row for each anchor. */
  readonly table: Vector = joinedColumns("fromExisting", "fromCandidates");
  readonly pairCosts: Vector = joinedColumns("costsFromExisting", "costsFromCandidates");
  readonly trip: Trip = <i32>parameter("trip");
  readonly within: v128 = both("within");
  // Room for a distance and a trip a point.
  readonly distances: Vector = Vector.zeros(<i32>parameter("pointCount"));
  readonly trips: Vector = Vector.zeros(<i32>parameter("pointCount"));

  // Each limit, and the value past which it counts as broken.
  readonly maxDistance: v128 = both("maxDistance");
  readonly longestDistance: v128 = both("longestDistance");
  readonly minLoad: v128 = both("minLoad");
  readonly lowestLoad: v128 = both("lowestLoad");
  readonly maxLoad: f64 = parameter("maxLoad");
  readonly loadAllowance: v128 = both("loadAllowance");
  readonly hasLoadLimits: bool = parameter("hasLoadLimits") !== 0;

  /** The cost of a unit of load at a depot that stands on no anchor. */
  readonly freeUnit: f64 = parameter("freeUnit");
  readonly hasUnits: bool = parameter("hasUnits") !== 0;
  readonly loadFactor: v128 = both("loadFactor");
  readonly cubic: v128 = both("cubic");
  readonly quadratic: v128 = both("quadratic");
  readonly linear: v128 = both("linear");
  /** The scores for a unit of violation, and for a depot where none may stand. */
  readonly violation: v128 = pairOf(parameter("violationPrice"), 1);
  readonly badGround: v128 = pairOf(parameter("badGroundPrice"), 1);
  readonly violationPrice: v128 = both("violationPrice");
  readonly forbiddenCell: v128 = pairOf(
    parameter("openOnBadGround") + parameter("badGroundPrice"),
    1,
  );

  /** No depot costs less to open, penalties included. */
  readonly leastOpen: f64 = min(
    parameter("leastOpen"),
    parameter("openOnBadGround") + parameter("badGroundPrice"),
  );
  /** Negative terms cancel others, and so leave rounding errors that the sum does not show. */
  readonly slack: f64 = -DOUBT * parameter("floor");

  readonly tripsCanBreak: bool =
    parameter("metric") === Metric.Table || parameter("maxDistance") < Infinity;
  /** Manhattan distance with no rounding and no limit, which has a loop of its own. */
  readonly hasPlainTrips: bool =
    parameter("metric") === Metric.Manhattan &&
    parameter("rounding") === Rounding.None &&
    parameter("maxDistance") === Infinity &&
    parameter("trip") === Trip.Distance;
  /** Whether depots move freely and their trips are plain, so that one's move is easily priced. */
  readonly hasPlainMoves: bool = this.hasPlainTrips && parameter("candidateCount") === 0;
}

/** At a fixed address, so that each figure is one load away. */
const ADDRESS = memory.data(1024, 16);

export const problem = changetype<Problem>(ADDRESS);

export function loadProblem(): void {
  if (offsetof<Problem>() > 1024) throw new Error("The problem has outgrown its place");
  memory.copy(ADDRESS, changetype<usize>(new Problem()), offsetof<Problem>());
}
