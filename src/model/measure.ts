// A measure is a number that every plan has, stated as coefficients on the plan's decisions. Goals
// and constraints are both made of measures, so a programme needs to know nothing else about them.
import { isCurved } from "./cost/curve.ts";
import { lowerPart } from "./cost/index.ts";
import { sharesOf, TERMS } from "./cost/terms/index.ts";
import type { Slot } from "./cost/term.ts";
import type { Formula } from "./formula/formula.ts";
import { lowerMeasure } from "./formula/lower.ts";
import { firstGoal } from "./goal.ts";
import { negated, sumOf } from "./measure-sum.ts";
import type { CostPart } from "./parts.ts";
import { standsAt } from "./location.ts";
import type { Figures, Location } from "./plan.ts";
import type { NamedGoal, OperatingCost, Problem } from "./problem.ts";
import { totalOf } from "./subproblems.ts";

/** A formula that curves or steps in its one decision, summed over the rows that have it. */
export interface Curve {
  /** An open depot's load, the amount on a lane that is in use, or a figure of a point. */
  readonly on: "load" | "lane" | "inbound" | "served" | "reach";
  readonly formula: Formula;
  /** What each open depot adds to a point's reach. */
  readonly weight?: Formula;
}

/** A decision that is left out counts nothing. */
export interface Measure {
  /** The same number, read from the plain scorer's figures. */
  readonly of: (plan: Figures) => number;
  /** The settings whose prices it adds up. */
  readonly settings?: readonly string[];
  /** It counts only what belongs to this depot, or to this point. */
  readonly only?: { readonly depot?: Location; readonly point?: number };
  /** In place of all that follows: a measure for each subproblem, of which it is the total. */
  readonly each?: readonly Measure[];
  /** That total is the worst future's. Only a `max` may limit it. */
  readonly isWorst?: boolean;
  /** For each point, whatever the plan. */
  readonly constant?: (point: number) => number;
  /** For each open depot. */
  readonly open?: (place: Location) => number;
  /** For each of a few places, if a depot is open there. */
  readonly openAt?: readonly (readonly [place: Location, coefficient: number])[];
  /** For each depot that takes this row of the sizes. */
  readonly size?: (size: number, place: Location) => number;
  /** For each new depot, in the period in which it opens. */
  readonly opening?: (place: Location, size: number | undefined) => number;
  /** For each existing depot, in the period in which it closes. */
  readonly closed?: (existing: number) => number;
  /** For each unit of a depot's load. */
  readonly load?: (place: Location, size: number | undefined) => number;
  /** For each depot's capacity. With this or `curves`, only a `max` may limit the measure. */
  readonly curve?: OperatingCost;
  readonly curves?: readonly Curve[];
  /**
   * For a point's whole demand, served from this place. But for a formula's, it must not fall as the
   * distance or the trip grows: a depot anywhere is bounded by one that is at 0 from everything.
   */
  readonly pair?: (place: Location) => (point: number, distance: number, trip: number) => number;
  /** For each unit that a depot draws from a source. Likewise, as the haul grows. */
  readonly flow?: (source: number, haul: number, place: Location) => number;
  /** For a point's whole demand, if no depot serves it. */
  readonly unserved?: (point: number) => number;
  /** For a point's whole demand, if it is unserved or served from beyond `service.within`. */
  readonly uncovered?: (point: number) => number;
}

/** Whether it depends on who serves whom, and not only on which depots are open. */
export function countsFlows({ load, curve, curves, pair, flow, unserved, each }: Measure): boolean {
  if (each) return each.some(countsFlows);
  const curved = curves?.find(({ on }) => on !== "reach");
  return [load, curve, curved, pair, flow, unserved].some((part) => part !== undefined);
}

/** Whether a programme can only approach it, by straight pieces. */
export function hasPieces({ curve, curves, each }: Measure): boolean {
  if (each) return each.some(hasPieces);
  return curves !== undefined || (curve !== undefined && isCurved(curve));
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

/** The total of a measure over the periods and futures. */
function summed(
  { subproblems }: Problem,
  measureOf: (own: Problem) => Measure,
  isWorst = false,
): Measure {
  const each = subproblems!.map(({ problem }) => measureOf(problem));
  const valuesIn = ({ subplans }: Figures): number[] => each.map(({ of }, at) => of(subplans![at]));
  return { each, isWorst, of: (plan) => totalOf(subproblems!, valuesIn(plan), isWorst) };
}

export function unservedDemand(problem: Problem): Measure {
  if (problem.subproblems) return summed(problem, unservedDemand);
  return { of: unservedIn, unserved: (point) => problem.points.demand[point] };
}

export function uncoveredDemand({ points }: Problem): Measure {
  return {
    of: (plan) => plan.depots.reduce((sum, depot) => sum + depot.uncovered, unservedIn(plan)),
    uncovered: (point) => points.demand[point],
  };
}

export function ownMeasure(problem: Problem, index: number): Measure {
  return {
    ...lowerMeasure(problem, problem.measures![index]),
    of: (plan) => plan.measures![index],
  };
}

/** The weighted cost or, of one part, the cost before its weight. */
export function money(problem: Problem, part?: CostPart): Measure {
  if (problem.subproblems && !part) return summed(problem, money);
  const builtIn = ofTerms(problem, part);
  const costs = part ? [] : (problem.measures ?? []).filter(({ isCost }) => isCost);
  if (costs.length === 0) return builtIn;
  const own = costs.map((cost) => [1, lowerMeasure(problem, cost)] as const);
  return { ...sumOf([1, builtIn], ...own), of: builtIn.of };
}

function ofTerms(problem: Problem, part?: CostPart): Measure {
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
  return measureOfGoal(problem, firstGoal(problem));
}

export function measureOfGoal(problem: Problem, goal: NamedGoal): Measure | null {
  const { name, maximize } = goal;
  if (problem.subproblems && name !== "longest_distance")
    return summed(problem, (own) => measureOfGoal(own, goal)!, problem.risk === "worst");
  const measure = measureNamed(problem, name);
  return measure && maximize ? negated(measure) : measure;
}

function measureNamed(problem: Problem, name: string): Measure | null {
  switch (name) {
    case "cost":
      return money(problem);
    case "uncovered":
      return uncoveredDemand(problem);
    case "depots":
      return DEPOT_COUNT;
    case "longest_distance":
      return null;
    default:
      return ownMeasure(
        problem,
        problem.measures!.findIndex(({ label }) => label === name),
      );
  }
}
