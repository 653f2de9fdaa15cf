// A formula of one decision as straight pieces that lie below it, and touch it at every knot. It is
// cut at its kinks and steps; each smooth part then gets chords where it is proven concave, tangents
// where it is proven convex, and else those of the αBB underestimator (Adjiman et al. 1998).
import { linearIn, decisionsIn } from "../../model/formula/algebra.ts";
import { derivativesOf } from "../../model/formula/derivatives.ts";
import type { Domain } from "../../model/formula/domain.ts";
import { isNear, valueAt } from "../../model/formula/evaluate.ts";
import { isOperation, type Formula } from "../../model/formula/formula.ts";
import * as I from "../../model/formula/interval.ts";
import { segmentsOf } from "../../model/formula/segments.ts";
import type { Interval } from "../../model/problem.ts";
import { heightOf, holds, merged, type Piece } from "./pieces.ts";

/** A formula with more steps is followed exactly only between near knots. */
const MOST_SEGMENTS = { inAll: 40, betweenKnots: 8 };
/** The sign of a bend that is in doubt on a whole range is sought on so many parts of it. */
const BEND_PARTS = 16;
/** HiGHS cannot tell values apart that differ by a smaller share of their range. */
const FINEST_STEP = 1e-7;

export function piecesBelow(formula: Formula, given: Domain, knots: readonly number[]): Piece[] {
  const { min, max } = given;
  const line = straight(formula, min, max);
  if (line) return [line];
  if (min >= max) return [flat(min, max, valueAt(formula, min))];
  const coarse = (gap = 0): number | undefined =>
    gap > FINEST_STEP * (max - min) ? gap : undefined;
  const domain = { min, max, step: coarse(given.step), leastPositive: coarse(given.leastPositive) };
  const inner = [...new Set(knots)].filter((at) => at > min && at < max).sort((a, b) => a - b);
  const whole = segmentsOf(formula, domain, MOST_SEGMENTS.inAll);
  const stretches = whole ? [domain] : between([min, ...inner, max]);

  const pieces: Piece[] = [];
  const ends = new Set([min, max]);
  for (const stretch of stretches) {
    const segments = whole ?? segmentsOf(formula, stretch, MOST_SEGMENTS.betweenKnots);
    for (const { smooth, ...range } of segments ?? [{ ...stretch, smooth: undefined }]) {
      const [from, to] = attainable(formula, smooth, range, domain);
      ends.add(range.min).add(range.max);
      if (from > to) continue;
      if (smooth === undefined) pieces.push(enclosing(formula, from, to));
      else {
        const stops = [from, ...inner.filter((at) => at > from && at < to), to];
        pieces.push(...between(stops).flatMap((part) => belowSmooth(smooth, part.min, part.max)));
      }
    }
  }
  // At a step the formula may be below both of its sides.
  for (const end of ends) {
    const at = domain.step ? onStep(end, domain.step) : end;
    const value = at === undefined ? NaN : valueAt(formula, at);
    const isBelow = (piece: Piece): boolean =>
      holds(piece, at!) && isAtMost(heightOf(piece, at!), value, piece, at!);
    if (Number.isFinite(value) && !pieces.some(isBelow)) pieces.push(flat(at!, at!, value));
  }
  return merged(pieces.sort((a, b) => a.least - b.least || a.most - b.most));
}

function isAtMost(height: number, value: number, { fixed, slope }: Piece, at: number): boolean {
  return height <= value + 1e-12 * (Math.abs(fixed) + Math.abs(slope * at));
}

function between(stops: readonly number[]): Interval[] {
  return stops.slice(1).map((max, at) => ({ min: stops[at], max }));
}

function flat(least: number, most: number, fixed: number): Piece {
  return { least, most, fixed, slope: 0 };
}

function straight(formula: Formula, least: number, most: number): Piece | null {
  const line = linearIn(formula, decisionsIn(formula)[0] ?? "load") as number[] | null;
  return line && { least, most, fixed: line[0], slope: line[1] };
}

/** The multiple of the step that a value is but for rounding, if any. */
function onStep(value: number, step: number): number | undefined {
  const multiple = Math.round(value / step) * step;
  return Math.abs(multiple - value) <= 1e-6 * step ? multiple : undefined;
}

/**
 * The range without the ends at which a piece would miss the formula, where the gaps in the domain
 * allow. An end that must stay still gives a bound, though a weaker one.
 */
function attainable(
  formula: Formula,
  smooth: Formula | undefined,
  { min, max }: Interval,
  { step, leastPositive }: Domain,
): [number, number] {
  const fits = (at: number, inwards: number): boolean => {
    if (smooth === undefined) return false;
    const [limit, value] = [valueAt(smooth, at), valueAt(formula, at)];
    const isSteep = inwards * derivativesOf(smooth, I.exactly(at)).slope.min === -Infinity;
    return !isSteep && (isNear(limit, value, 1e-9) || Math.abs(limit - value) < 1e-13);
  };
  if (step === undefined)
    return [min === 0 && leastPositive && !fits(0, 1) ? leastPositive : min, max];
  const inside = (end: number, inwards: number): number => {
    const at = onStep(end, step);
    if (at === undefined) return (inwards > 0 ? Math.ceil : Math.floor)(end / step) * step;
    return fits(at, inwards) ? at : (Math.round(end / step) + inwards) * step;
  };
  return [inside(min, 1), inside(max, -1)];
}

function belowSmooth(formula: Formula, from: number, to: number): Piece[] {
  const line = from === to ? flat(from, to, valueAt(formula, from)) : straight(formula, from, to);
  if (line) return [line];
  const [first, last] = [valueAt(formula, from), valueAt(formula, to)];
  const through = (at: number, value: number, slope: number): Piece => ({
    least: from,
    most: to,
    fixed: value - slope * at,
    slope,
  });
  const isFinite = ({ fixed, slope }: Piece): boolean => Number.isFinite(fixed + slope);
  const tangent = (at: number): Piece =>
    through(at, valueAt(formula, at), derivativesOf(formula, I.exactly(at)).slope.min);
  const bend = bendOver(formula, from, to);
  const chord = (last - first) / (to - from);
  const sag = (Math.max(0, bend.max) * (to - from)) / 2;
  const lines = (
    bend.min >= 0
      ? [tangent(from), tangent(to)]
      : [through(from, first, chord - sag), ...(sag > 0 ? [through(to, last, chord + sag)] : [])]
  ).filter(isFinite);
  if (lines.length === 0 && bend.min >= 0) lines.push(tangent((from + to) / 2));
  if (!lines.some(isFinite)) return [enclosing(formula, from, to)];
  const [a, b] = lines;
  if (b === undefined || !(b.slope > a.slope)) return [a];
  const meeting = Math.min(to, Math.max(from, (a.fixed - b.fixed) / (b.slope - a.slope)));
  return [
    { ...a, most: meeting },
    { ...b, least: meeting },
  ];
}

/** The second derivative. Across a pole its sign proves nothing. */
function bendOver(formula: Formula, from: number, to: number): Interval {
  const edge = 1e-9 * (to - from);
  const over = (min: number, max: number): Interval => {
    const inside = { min: min === from ? min + edge : min, max: max === to ? max - edge : max };
    const { value } = derivativesOf(formula, inside);
    return Number.isFinite(value.min + value.max)
      ? derivativesOf(formula, { min, max }).bend
      : I.ANY;
  };
  const whole = over(from, to);
  if (whole.min >= 0 || whole.max <= 0) return whole;
  const stop = (part: number): number =>
    part === BEND_PARTS ? to : from + ((to - from) * part) / BEND_PARTS;
  return Array.from({ length: BEND_PARTS }, (_, part) => over(stop(part), stop(part + 1))).reduce(
    I.joined,
  );
}

/** For any formula, by affine arithmetic: `ceil(u)` is u and from 0 to 1 more. It may find no bound. */
function enclosing(formula: Formula, least: number, most: number): Piece {
  const around = (part: Formula): [slope: number, rest: Interval] => {
    if (typeof part === "number") return [0, I.hull(part)];
    if (!isOperation(part)) return [1, I.exactly(0)];
    const [a, b] = part.operands;
    const scaled = (inner: Formula, factor: number): [number, Interval] => {
      const [slope, rest] = around(inner);
      return [factor * slope, I.multiply(rest, I.exactly(factor))];
    };
    const sum = (x: [number, Interval], y: [number, Interval]): [number, Interval] => [
      x[0] + y[0],
      I.add(x[1], y[1]),
    ];
    const range = I.rangeOver(part, { min: least, max: most });
    if (range.min === range.max) return [0, range];
    if (part.operator === "+") return sum(around(a), around(b));
    if (part.operator === "-") return sum(around(a), scaled(b, -1));
    if (part.operator === "*" && typeof a === "number") return scaled(b, a);
    if (part.operator === "*" && typeof b === "number") return scaled(a, b);
    if (part.operator === "/" && typeof b === "number") return scaled(a, 1 / b);
    if (part.operator === "ceil") return sum(around(a), [0, { min: 0, max: 1 }]);
    return part.operator === "floor" ? sum(around(a), [0, { min: -1, max: 0 }]) : [0, range];
  };
  const [slope, { min: fixed }] = around(formula);
  if (Number.isFinite(slope + fixed)) return { least, most, fixed, slope };
  const guess = valueAt(formula, (least + most) / 2);
  return { ...flat(least, most, Number.isFinite(guess) ? guess : 0), isGuess: true };
}

/** With so few values, a domain is followed exactly: each run of them on one line is a piece. */
const MOST_VALUES = 64;

export function exactPieces(formula: Formula, { min, max, step }: Domain): Piece[] | null {
  const count = step ? Math.round((max - min) / step) : Infinity;
  if (count < 1 || count > MOST_VALUES) return null;
  const stops = Array.from(
    { length: count + 1 },
    (_, at) => (Math.round(min / step!) + at) * step!,
  );
  const chords = between(stops).map(({ min: least, max: most }): Piece => {
    const slope = (valueAt(formula, most) - valueAt(formula, least)) / (most - least);
    return { least, most, fixed: valueAt(formula, least) - slope * least, slope };
  });
  return chords.every(({ fixed }) => Number.isFinite(fixed)) ? merged(chords) : null;
}
