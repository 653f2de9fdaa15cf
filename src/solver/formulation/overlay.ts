// Several measures may curve in one decision. Its range is cut wherever any of their pieces end.
import type { Measure } from "../../model/measure.ts";
import { heightOf, holds, type Line, type Piece } from "./pieces.ts";

/** A range of a decision, on which each measure is at least its line. */
export interface Stretch {
  readonly least: number;
  readonly most: number;
  readonly lines: ReadonlyMap<Measure, Line>;
  /** Some line is only an estimate, and no bound. */
  readonly isGuess?: true;
}

export type Layer = readonly [measure: Measure, pieces: readonly Piece[]];

export function overlay(least: number, most: number, layers: readonly Layer[]): Stretch[] {
  return layers.reduce<Stretch[]>(
    (stretches, [measure, pieces]) => {
      const cut = stretches.flatMap((stretch) =>
        pieces.flatMap((piece) => both(stretch, measure, piece)),
      );
      // Of two single values that are alike, the first stays.
      return cut.filter(
        (one, at) =>
          one.least < one.most ||
          !cut.some(
            (other, rank) => (other.least < other.most || rank < at) && isBelow(other, one),
          ),
      );
    },
    [{ least, most, lines: new Map() }],
  );
}

function both(stretch: Stretch, measure: Measure, piece: Piece): Stretch[] {
  const [least, most] = [Math.max(stretch.least, piece.least), Math.min(stretch.most, piece.most)];
  if (!holds(stretch, least) || !holds(piece, least)) return [];
  const { fixed = 0, slope = 0 } = stretch.lines.get(measure) ?? {};
  const line = { fixed: fixed + piece.fixed, slope: slope + piece.slope };
  const lines = new Map(stretch.lines).set(measure, line);
  const isGuess = stretch.isGuess ?? piece.isGuess;
  return [{ least: Math.min(least, most), most, lines, ...(isGuess && { isGuess }) }];
}

/** Whether a stretch holds a single value, and is no higher there in any measure. */
function isBelow(stretch: Stretch, { least: at, lines }: Stretch): boolean {
  return (
    holds(stretch, at) &&
    [...lines].every(([measure, line]) => {
      const size = Math.abs(line.fixed) + Math.abs(line.slope * at);
      return heightOf(stretch.lines.get(measure)!, at) <= heightOf(line, at) + 1e-12 * size;
    })
  );
}

/** Whether the stretches join up, and every measure's lines join and grow steeper. */
export function isConvex(stretches: readonly Stretch[]): boolean {
  return stretches.slice(1).every(({ least: at, lines }, before) => {
    const previous = stretches[before];
    return (
      previous.most === at &&
      [...lines].every(([measure, line]) => {
        const other = previous.lines.get(measure)!;
        const size = Math.abs(line.fixed) + Math.abs(other.fixed) + Math.abs(other.slope * at);
        return (
          Math.abs(heightOf(line, at) - heightOf(other, at)) <= 1e-11 * size &&
          line.slope >= other.slope - 1e-11 * Math.abs(other.slope)
        );
      })
    );
  });
}
