// Straight pieces that lie below a curve.
import { isNear } from "../../model/formula/evaluate.ts";
import { LOAD_TOLERANCE } from "../../model/tolerance.ts";

/** fixed + slope · x. */
export interface Line {
  readonly fixed: number;
  readonly slope: number;
}

export interface Piece extends Line {
  readonly least: number;
  readonly most: number;
  /** No bound was found here, so the line is only an estimate. */
  readonly isGuess?: true;
}

export function heightOf({ fixed, slope }: Line, at: number): number {
  return fixed + slope * at;
}

/** Whether a value is in a range, but for rounding. */
export function holds({ least, most }: Pick<Piece, "least" | "most">, at: number): boolean {
  const slack = LOAD_TOLERANCE * Math.max(Math.abs(least), Math.abs(most));
  return at >= least - slack && at <= most + slack;
}

/** Neighbours on one line become one piece. */
export function merged(pieces: readonly Piece[]): Piece[] {
  const kept: Piece[] = [];
  for (const piece of pieces) {
    const last = kept.at(-1);
    const isOnLine = (at: number): boolean =>
      isNear(heightOf(last!, at), heightOf(piece, at), 1e-13);
    const goesOn = last?.most === piece.least && last.isGuess === piece.isGuess;
    if (goesOn && isOnLine(piece.least) && isOnLine(piece.most))
      kept[kept.length - 1] = { ...last, most: piece.most };
    else kept.push(piece);
  }
  return kept;
}
