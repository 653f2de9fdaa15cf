// Points that no tour can serve. A table may make a way through other points shorter than the
// straight one, so only shortest paths prove that a point is too far.
import { counted, listed, quoted, rounded } from "../../../diagnostics/wording.ts";
import type { Row } from "../../../model/distance.ts";
import { legTimes, paceOf } from "../../../model/legs.ts";
import type { Location } from "../../../model/plan.ts";
import { mayLeaveUnserved, totalDemand, type Problem } from "../../../model/problem.ts";
import { mayOpenNew } from "../../../model/location.ts";
import { DISTANCE_TOLERANCE, highestLoad } from "../../../model/tolerance.ts";
import { hasTimeLimits, visitAt, type Vehicle } from "../../../model/tours.ts";
import { listedCandidates, locationsIn } from "../../formulation/network.ts";

/** Shortest paths are sought where they take no more steps than this. */
const MOST_STEPS = 2e8;
const MOST_NAMED = 5;

export interface TimeFault {
  /** By how much the limit is missed. */
  readonly excess: number;
  readonly kind: "cut-off" | "far" | "window";
  readonly say: () => string;
}

/** Why a vehicle cannot serve a point that is so far out and back, before its pace; null if it can. */
export function timeFault(
  problem: Problem,
  vehicle: Vehicle,
  point: number,
  outward: number,
  homeward: number,
): TimeFault | null {
  if (outward + homeward === Infinity) {
    const way = outward === Infinity ? "to it from a depot" : "from it back to a depot";
    return { excess: Infinity, kind: "cut-off", say: () => `\`distances\` has no way ${way}` };
  }
  const { stop, earliest, latest } = visitAt(problem.points, point, vehicle.stop);
  const [out, home] = [outward, homeward].map((time) => time * paceOf(problem, vehicle));
  const [begin, trip] = [Math.max(vehicle.earliest + out, earliest), out + stop + home];
  const beyond = (
    value: number,
    limit: number,
    kind: TimeFault["kind"],
    say: (value: string, limit: string) => string,
  ): TimeFault | null =>
    value - limit > 2 * DISTANCE_TOLERANCE * (Math.abs(value) + trip)
      ? { excess: value - limit, kind, say: () => say(rounded(value), rounded(limit)) }
      : null;
  return (
    beyond(
      trip,
      vehicle.maxDuration,
      "far",
      (value, limit) => `a tour to it takes ${value}, and \`max_duration\` is ${limit}`,
    ) ??
    beyond(
      trip,
      vehicle.latest - vehicle.earliest,
      "far",
      (value, limit) =>
        `a tour to it takes ${value}, and a vehicle has ${limit} from \`earliest\` to \`latest\``,
    ) ??
    beyond(
      begin,
      latest,
      "window",
      (value, limit) =>
        `its visit starts at ${value} at the soonest, and its \`latest\` is ${limit}`,
    ) ??
    beyond(
      begin + stop + home,
      vehicle.latest,
      "window",
      (value, limit) =>
        `a vehicle is back from it at ${value} at the soonest, and must be by ${limit}`,
    )
  );
}

const FAULTS = {
  heavy: "too heavy",
  far: "too far",
  "cut-off": "cut off",
  window: "beyond reach in its window",
};

type Fault = Omit<TimeFault, "kind"> & { readonly kind: keyof typeof FAULTS };

/** `proofs` show that there is no plan. `doubts` name points that no tour serves alone, which proves nothing. */
export function unreachablePoints(problem: Problem): { proofs: string[]; doubts: string[] } {
  if (mayLeaveUnserved(problem)) return { proofs: [], doubts: [] };
  const { points, depots, distances, map } = problem;
  const mayOpen = mayOpenNew(problem);
  const places = [
    ...locationsIn(problem, "existing"),
    ...(mayOpen ? listedCandidates(problem) : []),
  ];
  const legs = legTimes(problem);
  const isUnlimited = !distances && !hasTimeLimits(problem);
  // A depot that may stand anywhere, or on any point, may be at no distance at all.
  const isAtHand = isUnlimited || (mayOpen && !distances && depots.placement !== "sites");
  const straight = isAtHand
    ? [[(): number => 0, (): number => 0]]
    : places.map((place) => [legs.outward(place), legs.homeward(place)]);
  const direct = faultsOf(problem, [...points.names.keys()], straight);

  const isMetric = isAtHand || (!distances && map.rounding === "none");
  const size = points.names.length;
  let proven = direct;
  if (!isMetric && [...direct.values()].some(({ kind }) => kind !== "heavy")) {
    const groups =
      places.length * size * size <= MOST_STEPS ? places.map((place) => [place]) : [places];
    const ways =
      size * size <= MOST_STEPS
        ? groups.map((group) => shortestWays(problem, group))
        : [[(): number => 0, (): number => 0]];
    proven = faultsOf(problem, [...direct.keys()], ways);
  }
  return {
    proofs: [
      ...sentences(problem, proven, "No tour can serve"),
      ...fleetReasons(problem, places.length),
    ],
    doubts: sentences(problem, direct, "No tour straight there and back can serve"),
  };
}

/** For each of these points that no vehicle can serve by any of the ways, the nearest miss. */
function faultsOf(
  problem: Problem,
  points: readonly number[],
  ways: readonly Row[][],
): Map<number, Fault> {
  const vehicles = problem.tours!.vehicles.filter(({ count }) => count > 0);
  const most = Math.max(0, ...vehicles.map(({ maxLoad }) => maxLoad));
  const faultOf = (point: number): Fault | null => {
    const demand = problem.points.demand[point];
    if (demand > highestLoad(most)) {
      const say = (): string =>
        `its demand is ${rounded(demand)}, and a vehicle carries at most ${rounded(most)}`;
      return { excess: demand - most, kind: "heavy", say };
    }
    let nearest: Fault | null = null;
    for (const vehicle of vehicles.filter(({ maxLoad }) => demand <= highestLoad(maxLoad))) {
      for (const [outward, homeward] of ways) {
        const fault = timeFault(problem, vehicle, point, outward(point), homeward(point));
        if (fault === null) return null;
        if (nearest === null || fault.excess < nearest.excess) nearest = fault;
      }
    }
    return nearest;
  };
  return new Map(
    points.flatMap((point) =>
      [faultOf(point)].filter((fault) => fault !== null).map((fault) => [point, fault]),
    ),
  );
}

/** Dijkstra's algorithm from the nearest of these depots to each point, and from each point back. */
function shortestWays(problem: Problem, places: readonly Location[]): Row[] {
  const legs = legTimes(problem);
  const size = problem.points.names.length;
  return (["outward", "homeward"] as const).map((way) => {
    const times = new Float64Array(size).fill(Infinity);
    for (const row of places.map(legs[way]))
      times.forEach((time, point) => (times[point] = Math.min(time, row(point))));
    const waiting = [...times.keys()];
    while (waiting.length > 0) {
      const at = waiting.reduce(
        (best, point, rank) => (times[point] < times[waiting[best]] ? rank : best),
        0,
      );
      const [next] = waiting.splice(at, 1);
      for (const point of waiting) {
        const leg = way === "outward" ? legs.between(next, point) : legs.between(point, next);
        times[point] = Math.min(times[point], times[next] + leg);
      }
    }
    return (point) => times[point];
  });
}

function sentences(
  { points }: Problem,
  faults: ReadonlyMap<number, Fault>,
  opening: string,
): string[] {
  return Object.entries(FAULTS).flatMap(([kind, verdict]) => {
    const own = [...faults]
      .filter(([, fault]) => fault.kind === kind)
      .sort(([, a], [, b]) => b.excess - a.excess || 0);
    if (own.length === 0) return [];
    const [[point, { say }], ...others] = own;
    const names = others.slice(0, MOST_NAMED).map(([other]) => quoted(points.names[other]));
    const more =
      others.length > MOST_NAMED ? [counted(others.length - MOST_NAMED, "other point")] : [];
    const likewise =
      others.length > 0
        ? ` So ${others.length > 1 ? "are" : "is"} ${listed([...names, ...more])}.`
        : "";
    return [`${opening} ${quoted(points.names[point])}, which is ${verdict}: ${say()}.${likewise}`];
  });
}

function fleetReasons(problem: Problem, places: number): string[] {
  const { depots, points, tours } = problem;
  const most = Math.min(
    depots.unlimited ? Infinity : depots.max,
    depots.placement === "anywhere" ? Infinity : places,
  );
  const each = tours!.vehicles.reduce(
    (sum, { count, maxLoad }) => sum + (count && maxLoad && count * maxLoad),
    0,
  );
  const total = totalDemand(points);
  if (!(total > highestLoad(each && most * each)) || most === 0) return [];
  return [
    `The vehicles of ${counted(most, "depot")} carry at most ${rounded(each && most * each)}, and the demand is ${rounded(total)}. Raise their \`count\` or \`max_load\`.`,
  ];
}
