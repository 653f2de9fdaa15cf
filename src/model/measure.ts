// A measure is a number that every plan has, stated as coefficients on the plan's decisions. Goals
// and constraints are both made of measures, so a programme needs to know nothing else about them.
import { lowerPart } from "./cost/index.ts";
import { sharesOf, TERMS } from "./cost/terms/index.ts";
import type { Slot } from "./cost/term.ts";
import type { CostPart } from "./parts.ts";
import { standsAt } from "./location.ts";
import type { Figures, Location } from "./plan.ts";
import type { OperatingCost, Problem } from "./problem.ts";

/** A decision that is left out counts nothing. */
export interface Measure {
  /** The same number, read from the plain scorer's figures. */
  readonly of: (plan: Figures) => number;
  /** The settings whose prices it adds up. */
  readonly settings?: readonly string[];
  /** For each open depot. */
  readonly open?: (place: Location) => number;
  /** For each of a few places, if a depot is open there. */
  readonly openAt?: readonly (readonly [place: Location, coefficient: number])[];
  /** For each depot that takes this row of the sizes. */
  readonly size?: (size: number) => number;
  /** For each existing depot that closes. */
  readonly closed?: (existing: number) => number;
  /** For each unit of a depot's load. */
  readonly load?: (place: Location, size: number | undefined) => number;
  /** For each depot's capacity. Only a goal may have a curve. */
  readonly curve?: OperatingCost;
  /**
   * For a point's whole demand, served from this place. It must not fall as the distance or the
   * trip grows: a depot that may stand anywhere is bounded by one that is at 0 from everything.
   */
  readonly pair?: (place: Location) => (point: number, distance: number, trip: number) => number;
  /** For each unit that a depot draws from a source. It must not fall as the haul grows. */
  readonly flow?: (source: number, haul: number) => number;
  /** For a point's whole demand, if no depot serves it. */
  readonly unserved?: (point: number) => number;
  /** For a point's whole demand, if it is unserved or served from beyond `service.within`. */
  readonly uncovered?: (point: number) => number;
}

/** Whether it depends on who serves whom, and not only on which depots are open. */
export function countsFlows({ load, curve, pair, flow, unserved }: Measure): boolean {
  return [load, curve, pair, flow, unserved].some((part) => part !== undefined);
}

/** Whether it counts no decisions but these. */
export function countsOnly(measure: Measure, ...decisions: (keyof Measure)[]): boolean {
  return Object.keys(measure).every((key) => ["of", "settings", ...decisions].includes(key));
}

export const DEPOT_COUNT: Measure = { of: ({ depots }) => depots.length, open: () => 1 };

/** The sum of the coefficients of those places that have a depot. */
export function openAmong(places: NonNullable<Measure["openAt"]>): Measure {
  return {
    openAt: places,
    of: ({ depots }) =>
      places.reduce(
        (sum, [place, value]) => sum + (depots.some((depot) => standsAt(depot, place)) ? value : 0),
        0,
      ),
  };
}

const unservedIn = ({ unserved }: Figures): number =>
  unserved.reduce((sum, [, amount]) => sum + amount, 0);

export function unservedDemand({ points }: Problem): Measure {
  return { of: unservedIn, unserved: (point) => points.demand[point] };
}

export function uncoveredDemand({ points }: Problem): Measure {
  return {
    of: (plan) => plan.depots.reduce((sum, depot) => sum + depot.uncovered, unservedIn(plan)),
    uncovered: (point) => points.demand[point],
  };
}

/** The weighted cost or, of one part, the cost before its weight. It follows from the cost terms. */
export function money(problem: Problem, part?: CostPart): Measure {
  // The compiler asks for the rules of every problem in a matrix, and seldom reads a coefficient.
  let lowered: ReturnType<typeof lowerPart> | undefined;
  const cost = (): NonNullable<typeof lowered> => (lowered ??= lowerPart(problem, part));
  const has = (...slots: Slot[]): boolean =>
    slots.some((slot) => sharesOf(problem, slot, part).length > 0);
  const { demand } = problem.points;
  const used = TERMS.filter(
    (term) => term.part === (part ?? term.part) && Object.values(term.adds(problem)).some(Boolean),
  );
  return {
    of: (plan) => (part ? (plan.parts[part] ?? 0) : plan.money),
    settings: [...new Set(used.map(({ setting }) => setting))],
    ...(has("open") && { open: (place) => cost().open(place) }),
    ...(has("sizeOpen") && { size: (size) => cost().sizeOpen[size] }),
    ...(has("close") && { closed: (existing) => cost().close[existing] }),
    ...(has("unit", "sizeUnit") && {
      load: (place, size) => cost().unit(place) + (cost().sizeUnit[size ?? -1] ?? 0),
    }),
    ...(has("load") && { curve: cost().load }),
    ...(has("rate") && {
      pair() {
        const { rate } = cost();
        return (point, _, trip) => rate[point] * trip;
      },
    }),
    ...(has("sourceUnit", "haul") && {
      flow: (source, haul) => (cost().sourceUnit[source] ?? 0) + cost().haul * haul,
    }),
    ...(has("unserved") && { unserved: (point) => cost().unserved * demand[point] }),
  };
}

/** What a plan's `cost` measures. The longest distance is a maximum, and so no measure. */
export function goalOf(problem: Problem): Measure | null {
  switch (problem.minimize) {
    case undefined:
      return money(problem);
    case "uncovered":
      return uncoveredDemand(problem);
    case "depots":
      return DEPOT_COUNT;
    case "longest_distance":
      return null;
  }
}
