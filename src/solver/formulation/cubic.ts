// A curved operating cost f(q) = a·q³ + b·q² + c·q as straight pieces that lie below it and touch it
// at every knot: chords where it is concave, and tangents where it is convex.
import { isCurved, localMinimum } from "../../model/cost/curve.ts";
import { operatingCost, type OperatingCost } from "../../model/problem.ts";
import type { Piece } from "./pieces.ts";

export function piecesOf(
  curve: OperatingCost,
  least: number,
  most: number,
  knots: readonly number[],
): Piece[] {
  const { cubic, quadratic, linear } = curve;
  const tangent = (at: number, from: number, to: number): Piece => ({
    least: from,
    most: to,
    fixed: -(2 * cubic * at + quadratic) * at * at + 0,
    slope: (3 * cubic * at + 2 * quadratic) * at + linear,
  });
  if (!isCurved(curve) || least >= most) return [tangent(least, least, most)];

  const inside = [...knots, -quadratic / (3 * cubic)].filter((at) => at > least && at < most);
  const stops = [...new Set([least, ...inside, most])].sort((a, b) => a - b);
  const pieces: Piece[] = [];
  let wasConvex = false;
  for (let k = 1; k < stops.length; k++) {
    const [a, b] = [stops[k - 1], stops[k]];
    const bend = 3 * cubic * (a + b) + 2 * quadratic;
    if (bend > 0) {
      const meeting = b - ((b - a) * (cubic * (2 * a + b) + quadratic)) / bend;
      const middle = Math.min(b, Math.max(a, meeting));
      const from = wasConvex ? pieces.pop()!.least : a;
      pieces.push(tangent(a, from, middle), tangent(b, middle, b));
    } else {
      const fixed = -a * b * (cubic * (a + b) + quadratic) + 0;
      const slope = cubic * (a * a + a * b + b * b) + quadratic * (a + b) + linear;
      pieces.push({ least: a, most: b, fixed, slope });
    }
    wasConvex = bend > 0;
  }
  return pieces;
}

/** The capacities up to `total` that cost less than some smaller one. A rising curve has none. */
export function bargainCapacities(curve: OperatingCost, total: number): number[] {
  const dip = localMinimum(curve);
  const fallsAtEnd = (3 * curve.cubic * total + 2 * curve.quadratic) * total + curve.linear < 0;
  return [...(dip > 0 && dip <= total ? [dip] : []), ...(fallsAtEnd && total > 0 ? [total] : [])];
}

/** The pieces for a depot that is built with one of those capacities, whatever its load. */
export function sparePieces(
  curve: OperatingCost,
  least: number,
  most: number,
  total: number,
): Piece[] {
  return bargainCapacities(curve, total)
    .filter((capacity) => capacity > least)
    .map((capacity) => ({
      least,
      most: Math.min(most, capacity),
      fixed: operatingCost(curve, capacity),
      slope: 0,
    }));
}
