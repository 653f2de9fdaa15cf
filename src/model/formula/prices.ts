// The user's costs, sorted into the kinds of price that the built-in settings have.
import type { Problem } from "../problem.ts";
import { linearIn, plus, polynomialIn } from "./algebra.ts";
import { namesIn, usesOnly, type Formula } from "./formula.ts";
import { ofWholePoint } from "./lower.ts";

export interface Prices {
  /** For each open depot, and for each unit of its load. */
  readonly open: Formula;
  readonly unit: Formula;
  /** The factors of load² and load³, which are the same at every depot and never negative. */
  readonly quadratic: number;
  readonly cubic: number;
  /** The built-in transport, with the costs that are a multiple of it. */
  readonly transport: { readonly per: Problem["costs"]["transport"]; readonly weight: number };
  /** The rest, for a point's whole demand at a depot. */
  readonly pair: Formula;
}

/** Null if some cost is of another kind. */
export function pricesOf(problem: Problem): Prices | null {
  const { measures = [], costs, weights, pairCosts } = problem;
  let [open, unit, pair]: Formula[] = [0, 0, 0];
  let [quadratic, cubic] = [0, 0];
  let transport = { per: costs.transport, weight: weights.transport };
  for (const cost of measures.filter(({ isCost }) => isCost)) {
    const factors = polynomialIn(cost.per_depot ?? 0, "load");
    const [whole, curved] = ofWholePoint(problem, cost);
    const hasOthers = [
      cost.per_opening,
      cost.per_point,
      cost.per_inbound_unit,
      cost.per_inbound_lane,
    ].some(Boolean);
    if (factors === null || namesIn(cost.per_depot ?? 0).has("size") || curved !== 0 || hasOthers)
      return null;
    const [fixed, slope = 0, square = 0, cube = 0] = factors;
    if (typeof square !== "number" || typeof cube !== "number" || square < 0 || cube < 0)
      return null;
    [open, unit] = [plus(open, fixed), plus(unit, slope)];
    [quadratic, cubic] = [quadratic + square, cubic + cube];

    const rate = multipleOf(whole, "demand");
    const byDistance = rate === null ? null : multipleOf(rate, "distance");
    const isLikeTransport =
      !pairCosts && (transport.per === "per_demand" || transport.weight === 0);
    if (rate !== null && usesOnly(rate, "depot")) unit = plus(unit, rate);
    else if (typeof byDistance === "number" && byDistance > 0 && isLikeTransport)
      transport = { per: "per_demand", weight: transport.weight + byDistance };
    else pair = plus(pair, whole);
  }
  return { open, unit, quadratic, cubic, transport, pair };
}

/** The factor, if the formula is a multiple of this variable. */
function multipleOf(formula: Formula, name: "demand" | "distance"): Formula | null {
  const line = linearIn(formula, name);
  return line?.[0] === 0 ? line[1] : null;
}
