// Columns and rows for the pieces of curves outside the blocks (Vielma, Ahmed and Nemhauser 2010).
// With x the decision, and each column from 0 to 1:
//
//     one piece         no column: its slope goes on the columns of x
//     convex pieces     x = least + Σ width[k] · fill[k]
//     any others        x = Σ least[k] · pick[k] + width[k] · fill[k]     fill[k] ≤ pick[k]     Σ pick[k] = 1
//
// A lane that is not in use picks no piece. Lanes are many and few are divided, so a lane starts as
// the steepest line from 0 that stays below its curve, and gets its pieces once a plan needs them.
import { valueAt } from "../../model/formula/evaluate.ts";
import type { Measure } from "../../model/measure.ts";
import type { Argument } from "./arguments.ts";
import { isConvex, overlay, type Layer, type Stretch } from "./overlay.ts";
import { heightOf, holds, type Piece } from "./pieces.ts";
import { rowOf, type Approximation, type Name, type Row, type Slack } from "./programme.ts";
import { exactPieces, piecesBelow } from "./underestimate.ts";

/** The values at which the pieces of a decision are exact. Undefined for a lane that has no pieces yet. */
export type KnotsOf = (argument: Argument) => readonly number[] | undefined;

/** What the curves add to a measure. A column may come several times. */
export interface Addition {
  readonly columns: number[];
  readonly values: number[];
  constant: number;
}

export class CurveColumns {
  readonly slacks: Slack[] = [];
  readonly rows: Row[] = [];
  readonly approximations: Approximation[] = [];
  readonly additions = new Map<Measure, Addition>();
  isGuess = false;

  /** `count` is the number of columns so far, and `goal` the measure that is minimised. */
  constructor(
    public count: number,
    private readonly goal: Measure,
    private readonly knotsOf: KnotsOf,
  ) {}

  add(argument: Argument): void {
    const { key, on, domain, curves, columns, values, constant } = argument;
    const isLane = on === "lane" || on === "inbound";
    if (curves.length === 0 || (isLane && domain.max === 0)) return;
    const knots = this.knotsOf(argument);
    const layers = curves.map(([measure, formula]): Layer => {
      const pieces = on === "reach" && exactPieces(formula, domain);
      return [measure, pieces || piecesBelow(formula, domain, knots ?? [])];
    });
    const rays = isLane && knots === undefined ? raysBelow(layers, domain.max) : null;
    const stretches = overlay(domain.min, domain.max, rays ?? layers);
    this.isGuess ||= layers.some(([, pieces]) => pieces.some(({ isGuess }) => isGuess));
    const startsAtNothing = [...stretches[0].lines.values()].every(({ fixed }) => fixed === 0);
    const fill =
      isConvex(stretches) && (!isLane || startsAtNothing)
        ? this.addConvex(argument, stretches)
        : this.addChoices(argument, stretches, isLane);
    const isExactAt = (at: number): boolean =>
      (isLane && at === 0) ||
      (rays ?? layers).every(([, pieces], rank) => {
        const value = valueAt(curves[rank][1], at);
        const isOn = (piece: Piece): boolean =>
          heightOf(piece, at) >= value - 1e-11 * (Math.abs(piece.fixed) + Math.abs(value));
        return pieces.every((piece) => !holds(piece, at) || isOn(piece));
      });
    this.approximations.push({ key, columns, values, constant, domain, fill, isExactAt });
  }

  private addConvex(argument: Argument, stretches: readonly Stretch[]): Approximation["fill"] {
    const [first] = stretches;
    if (stretches.length === 1) {
      for (const [measure, line] of first.lines) {
        this.additionTo(measure).constant += heightOf(line, argument.constant);
        argument.columns.forEach((column, at) =>
          this.addTerm(measure, column, line.slope * argument.values[at]),
        );
      }
      return () => {};
    }
    for (const [measure, line] of first.lines)
      this.additionTo(measure).constant += heightOf(line, first.least);
    const fills = stretches.map((stretch, rank) => this.addFill(argument, stretch, rank));
    this.addLink(
      argument,
      first.least,
      fills.map((column, at) => [column, widthOf(stretches[at])]),
    );
    return (at, values) =>
      stretches.forEach((stretch, rank) => (values[fills[rank]] = shareOf(stretch, at)));
  }

  private addChoices(
    argument: Argument,
    stretches: readonly Stretch[],
    isLane: boolean,
  ): Approximation["fill"] {
    const { on, name } = argument;
    const link: [number, number][] = [];
    const choices = stretches.map((stretch, rank) => {
      const pick = this.addColumn("pick", [`${on}_piece`, ...name, String(rank + 1)]);
      for (const [measure, line] of stretch.lines)
        this.addTerm(measure, pick, heightOf(line, stretch.least));
      link.push([pick, stretch.least]);
      if (widthOf(stretch) === 0) return { stretch, pick, fill: undefined };
      const fill = this.addFill(argument, stretch, rank);
      link.push([fill, widthOf(stretch)]);
      const row = [`${on}_if_piece`, ...name, String(rank + 1)];
      this.rows.push({
        name: row,
        columns: [fill, pick],
        values: [1, -1],
        lower: -Infinity,
        upper: 0,
      });
      return { stretch, pick, fill };
    });
    const picks = choices.map(({ pick }) => [pick, 1] as const);
    this.rows.push(rowOf([`${on}_one_piece`, ...name], picks, isLane ? -Infinity : 1, 1));
    this.addLink(argument, 0, link);
    return (at, values) => {
      const priceOf = ({ stretch: { lines } }: (typeof choices)[number]): number =>
        heightOf(lines.get(this.goal) ?? { fixed: 0, slope: 0 }, at);
      const [chosen] = choices
        .filter(({ stretch }) => holds(stretch, at))
        .sort((a, b) => priceOf(a) - priceOf(b));
      if (chosen === undefined || (isLane && at === 0 && priceOf(chosen) >= 0)) return;
      values[chosen.pick] = 1;
      if (chosen.fill !== undefined) values[chosen.fill] = shareOf(chosen.stretch, at);
    };
  }

  private addFill({ on, name }: Argument, stretch: Stretch, rank: number): number {
    const column = this.addColumn("fill", [`${on}_within`, ...name, String(rank + 1)]);
    for (const [measure, { slope }] of stretch.lines)
      this.addTerm(measure, column, slope * widthOf(stretch));
    return column;
  }

  /** The row that makes the decision `start` and these terms. */
  private addLink(argument: Argument, start: number, terms: readonly [number, number][]): void {
    const { on, name, columns, values, constant } = argument;
    const own = columns.map((column, at) => [column, values[at]] as const);
    const pieces = terms.map(([column, value]) => [column, -value] as const);
    this.rows.push(rowOf([on, ...name], [...own, ...pieces], start - constant, start - constant));
  }

  private addColumn(kind: "pick" | "fill", name: Name): number {
    this.slacks.push({ column: this.count, kind, index: -1, name });
    return this.count++;
  }

  private addTerm(measure: Measure, column: number, value: number): void {
    const { columns, values } = this.additionTo(measure);
    columns.push(column);
    values.push(value);
  }

  private additionTo(measure: Measure): Addition {
    if (!this.additions.has(measure))
      this.additions.set(measure, { columns: [], values: [], constant: 0 });
    return this.additions.get(measure)!;
  }
}

function widthOf({ least, most }: Stretch): number {
  return most - least;
}

function shareOf(stretch: Stretch, at: number): number {
  return Math.min(1, Math.max(0, (at - stretch.least) / widthOf(stretch))) || 0;
}

/** For each layer, the steepest line from 0 below its pieces. Null if one of them starts below 0. */
function raysBelow(layers: readonly Layer[], most: number): Layer[] | null {
  const rays = layers.map(([measure, pieces]): Layer => {
    const slopes = pieces.flatMap((piece) =>
      [piece.least, piece.most].map((at) =>
        at > 0 ? heightOf(piece, at) / at : piece.fixed < 0 ? -Infinity : Infinity,
      ),
    );
    return [measure, [{ least: 0, most, fixed: 0, slope: Math.min(...slopes) }]];
  });
  return rays.every(([, [{ slope }]]) => Number.isFinite(slope)) ? rays : null;
}
