// The problem of the current run. ../../problem-inputs.ts prepares it, and describes the columns.
import { column } from "../columns";
import { setting } from "../host";
import { pairOf } from "../lanes";
import { Vector } from "../vector";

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
}

export class Problem {
  readonly pointCount: i32 = <i32>setting("pointCount");
  readonly points: Vector = column("points");
  readonly pointDetails: Vector = column("pointDetails");
  readonly demand: Vector = column("demand");
  readonly totalDemand: f64 = setting("totalDemand");
  /** Whether sums of demands are exact, and so the same in any order. */
  readonly exactLoads: bool = setting("exactLoads") !== 0;

  readonly fewestDepots: i32 = <i32>setting("fewestDepots");
  readonly mostDepots: i32 = <i32>setting("mostDepots");
  /** By how many depots every plan misses the allowed counts. */
  readonly countFault: f64 = setting("countFault");
  readonly existingCount: i32 = <i32>setting("existingCount");
  /** 0 where depots may stand anywhere. */
  readonly candidateCount: i32 = <i32>setting("candidateCount");
  readonly anchors: Vector = column("anchors");
  readonly candidates: Vector = column("candidates");

  readonly southWest: v128 = pairOf(setting("west"), setting("south"));
  readonly northEast: v128 = pairOf(setting("east"), setting("north"));
  readonly planeScale: v128 = pairOf(setting("scaleX"), setting("scaleY"));
  readonly gridColumns: i32 = <i32>setting("gridColumns");
  readonly gridSize: v128 = pairOf(setting("gridColumns"), setting("gridRows"));
  readonly grid: Vector = column("grid");
  readonly borderTolerance: f64 = setting("borderTolerance");

  readonly metric: Metric = <i32>setting("metric");
  readonly rounding: Rounding = <i32>setting("rounding");
  readonly detour: f64 = setting("detour");
  readonly earthRadius: f64 = setting("earthRadius");
  readonly fromExisting: Vector = column("fromExisting");
  readonly fromCandidates: Vector = column("fromCandidates");

  // Each limit, and the value past which it counts as broken.
  readonly maxDistance: f64 = setting("maxDistance");
  readonly longestDistance: f64 = setting("longestDistance");
  readonly minLoad: f64 = setting("minLoad");
  readonly lowestLoad: f64 = setting("lowestLoad");
  readonly maxLoad: f64 = setting("maxLoad");
  readonly loadAllowance: f64 = setting("loadAllowance");
  readonly hasLoadLimits: bool = setting("hasLoadLimits") !== 0;

  readonly setupWeight: f64 = setting("setupWeight");
  readonly operatingWeight: f64 = setting("operatingWeight");
  readonly cubic: f64 = setting("cubic");
  readonly quadratic: f64 = setting("quadratic");
  readonly linear: f64 = setting("linear");
  /** The charges for a unit of violation, and for a depot where none may stand. */
  readonly violation: v128 = pairOf(setting("violationPrice"), 1);
  readonly badGround: v128 = pairOf(setting("badGroundPrice"), 1);

  /** Manhattan distance with no rounding and no limit, which has a loop of its own. */
  readonly hasPlainTrips: bool =
    setting("metric") === Metric.Manhattan &&
    setting("rounding") === Rounding.None &&
    setting("maxDistance") === Infinity;
}

export let problem = changetype<Problem>(0);

export function loadProblem(): void {
  problem = new Problem();
}
