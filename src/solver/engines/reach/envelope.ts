// Convex functions below a point's curve, for the part of its reach that is still to be decided.
import { LOAD_TOLERANCE } from "../../../model/tolerance.ts";
import { heightOf, type Piece } from "../../formulation/pieces.ts";
import { exactPieces, piecesBelow } from "../../formulation/underestimate.ts";
import type { Term } from "./model.ts";

/** Knots are added until a chord misses the curve by this share of its rise. */
const ACCURACY = 2e-4;
const MOST_KNOTS = 96;

/** Samples only choose the knots. That the pieces lie below the curve is proven, as everywhere. */
export function piecesOf({ formula, domain, valueAt, weights }: Term): Piece[] {
  const exact = exactPieces(formula, domain);
  if (exact !== null) return exact;
  const allowed = ACCURACY * Math.abs(valueAt(domain.max) - valueAt(domain.min));
  const knots: number[] = [];
  const ranges = [[domain.min, domain.max]];
  for (const [from, to] of ranges) {
    // Weights such as exp(-distance) span orders of magnitude, so wide ranges are cut on that scale.
    const low = from || weights[0];
    const middle = to > 4 * low ? Math.sqrt(low) * Math.sqrt(to) : (from + to) / 2;
    const chord = valueAt(from) + ((valueAt(to) - valueAt(from)) * (middle - from)) / (to - from);
    const rise = to > 4 * low ? valueAt(to) - valueAt(from) : 0;
    const miss = Math.max(Math.abs(chord - valueAt(middle)), Math.abs(rise) / 8);
    if (!(miss > allowed) || knots.length === MOST_KNOTS) continue;
    knots.push(middle);
    ranges.push([from, middle], [middle, to]);
  }
  return piecesBelow(formula, domain, knots);
}

/** The lower convex hull of the pieces, as a function of what is added to a reach. */
export class Envelope {
  readonly x: Float64Array;
  readonly y: Float64Array;
  count = 0;

  constructor(private readonly pieces: readonly Piece[]) {
    this.x = new Float64Array(2 * pieces.length);
    this.y = new Float64Array(2 * pieces.length);
  }

  /** For additions to `base` from `least` to `most`. It is Andrew's monotone chain. */
  restrict(base: number, least: number, most: number): void {
    this.count = 0;
    for (const piece of this.pieces) {
      if (piece.most * (1 + LOAD_TOLERANCE) < base + least) continue;
      if (piece.least * (1 - LOAD_TOLERANCE) > base + most) break;
      const from = Math.min(most, Math.max(least, piece.least - base));
      const to = Math.min(most, Math.max(least, piece.most - base));
      this.push(from, heightOf(piece, base + from));
      this.push(to, heightOf(piece, base + to));
    }
  }

  private push(at: number, height: number): void {
    const { x, y } = this;
    let last = this.count - 1;
    if (last >= 0 && at <= x[last]) {
      if (height >= y[last]) return;
      at = x[last--];
    }
    while (
      last > 0 &&
      (y[last] - y[last - 1]) * (at - x[last]) >= (height - y[last]) * (x[last] - x[last - 1])
    )
      last--;
    x[last + 1] = at;
    y[last + 1] = height;
    this.count = last + 2;
  }

  /** The heights at rising additions. */
  heightsAt(additions: Float64Array, count: number, heights: Float64Array): void {
    const { x, y } = this;
    for (let at = 0, next = 0; at < count; at++) {
      while (next < this.count && x[next] < additions[at]) next++;
      if (next === 0 || next === this.count) heights[at] = y[Math.max(0, next - 1)];
      else {
        const share = (additions[at] - x[next - 1]) / (x[next] - x[next - 1]);
        heights[at] = y[next - 1] + share * (y[next] - y[next - 1]);
      }
    }
  }

  /** The corner at which a line from this height at 0 touches, found from a corner near it. */
  touchedFrom(height: number, near: number): number {
    const { x, y, count } = this;
    let at = Math.min(near, count - 1);
    while (at > 0 && (y[at - 1] - height) * x[at] < (y[at] - height) * x[at - 1]) at--;
    while (at + 1 < count && (y[at + 1] - height) * x[at] <= (y[at] - height) * x[at + 1]) at++;
    return at;
  }
}
