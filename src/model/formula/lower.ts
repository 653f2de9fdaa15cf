// A user's measure as coefficients on the decisions. What is straight in its decision becomes a
// coefficient, and the rest a curve. A whole point has one amount, so nothing curves in that.
import { inboundDistances } from "../distance.ts";
import { sizesAt } from "../location.ts";
import type { Curve, Measure } from "../measure.ts";
import type { Location } from "../plan.ts";
import { mayLeaveUnserved, type Problem } from "../problem.ts";
import { at, decisionsIn, linearIn, plus, separated, times } from "./algebra.ts";
import { evaluate } from "./evaluate.ts";
import { pairFunction } from "./fold.ts";
import { namesIn, type Decision, type Formula, type OwnMeasure } from "./formula.ts";
import { lookupIn } from "./scope.ts";

export type Coefficients = Omit<Measure, "of">;

const DEMAND: Formula = { name: "demand" };

export function lowerMeasure(problem: Problem, measure: OwnMeasure): Coefficients {
  const parts = [perDepot, perOpening, perPair, perInbound, perPoint].map((lower) =>
    lower(problem, measure),
  );
  const curves = parts.flatMap((part) => part.curves ?? []);
  return { ...Object.assign({}, ...parts), ...(curves.length > 0 && { curves }) };
}

function perDepot(problem: Problem, { per_depot: formula = 0 }: OwnMeasure): Coefficients {
  const line = linearIn(formula, "load");
  if (line === null) return { curves: [{ on: "load", formula }] };
  const [fixed, slope] = line;
  const valueOf = (part: Formula, depot: Location, size?: number): number =>
    evaluate(part, lookupIn(problem, { depot, size }));
  const isBySize = namesIn(fixed).has("size");
  return {
    ...(fixed !== 0 && {
      open: (place) => (isBySize && sizesAt(problem, place).length > 0 ? 0 : valueOf(fixed, place)),
    }),
    ...(isBySize && { size: (size, place) => valueOf(fixed, place, size) }),
    ...(slope !== 0 && { load: (place, size) => valueOf(slope, place, size) }),
  };
}

function perOpening(problem: Problem, { per_opening: formula = 0 }: OwnMeasure): Coefficients {
  const opening: Coefficients["opening"] = (depot, size) =>
    depot.anchor?.table === "existing" ? 0 : evaluate(formula, lookupIn(problem, { depot, size }));
  return formula === 0 ? {} : { opening };
}

/** The rate for each unit of a lane's formulas, and what is left of them to be a curve. */
function ofLane(perUnit: Formula = 0, perLane: Formula = 0): [rate: Formula, curved: Formula] {
  const line = linearIn(perLane, "amount");
  return line?.[0] === 0 ? [plus(perUnit, line[1]), 0] : [perUnit, perLane];
}

/** What a point's whole demand adds at a depot, and the part that curves if it may be divided. */
export function ofWholePoint(
  { depots }: Problem,
  { per_unit, per_lane }: OwnMeasure,
): [whole: Formula, curved: Formula] {
  const [rate, curved] = ofLane(per_unit, per_lane);
  const linear = times(DEMAND, rate);
  return depots.split ? [linear, curved] : [plus(linear, at(curved, "amount", DEMAND)), 0];
}

function perPair(problem: Problem, measure: OwnMeasure): Coefficients {
  const [whole, curved] = ofWholePoint(problem, measure);
  const { demand } = problem.points;
  return {
    ...(whole !== 0 && {
      pair(place) {
        const valueOf = pairFunction(problem, whole, place);
        return (point, distance) => (demand[point] > 0 ? valueOf(point, distance) : 0);
      },
    }),
    ...(curved !== 0 && { curves: [{ on: "lane", formula: curved }] }),
  };
}

function perInbound(problem: Problem, measure: OwnMeasure): Coefficients {
  if (problem.sources === undefined) return {};
  const [rate, curved] = ofLane(measure.per_inbound_unit, measure.per_inbound_lane);
  return {
    ...(rate !== 0 && {
      flow(source, _, depot) {
        const distance = inboundDistances(problem, depot)(source);
        return evaluate(rate, lookupIn(problem, { depot, source, distance }));
      },
    }),
    ...(curved !== 0 && { curves: [{ on: "inbound", formula: curved }] }),
  };
}

function perPoint(problem: Problem, { per_point: formula, reach }: OwnMeasure): Coefficients {
  if (formula === undefined) return {};
  const terms = separated(formula) as Map<Decision | null, Formula>;
  const [ofServed = 0, ofReach = 0] = [terms.get("served"), terms.get("reach")];
  const mayBeShort = mayLeaveUnserved(problem) && decisionsIn(ofServed).length > 0;
  const isCurved = mayBeShort && problem.depots.split && linearIn(ofServed, "served") === null;
  const inFull = isCurved ? 0 : at(ofServed, "served", DEMAND);
  const forPoint = (part: Formula): ((point: number) => number) => {
    const valueOf = pairFunction(problem, part);
    return (point) => valueOf(point, 0);
  };
  const constant = plus(terms.get(null) ?? 0, inFull);
  const curves: Curve[] = [
    ...(isCurved ? [{ on: "served", formula: ofServed } as const] : []),
    ...(ofReach === 0 ? [] : [{ on: "reach", formula: ofReach, weight: reach } as const]),
  ];
  return {
    ...(constant !== 0 && { constant: forPoint(constant) }),
    ...(mayBeShort &&
      !isCurved && { unserved: forPoint(plus(at(ofServed, "served", 0), times(-1, inFull))) }),
    ...(curves.length > 0 && { curves }),
  };
}
