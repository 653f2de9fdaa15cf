import type { Highs, Model } from "highs";
import type { Pausable, Work } from "../../shared/work.ts";
import { entriesOf } from "./matrix.ts";
import { CLOSED, OPEN, type Programme } from "./relaxation.ts";

const PIVOTS_PER_PAUSE = 250;

export interface Fractional {
  readonly shares: Float64Array;
  /** Proposals only: `relax` makes a bound of them. */
  readonly multipliers: Float64Array;
}

/** The programme's linear relaxation in HiGHS, which starts each solve from the last basis. */
export class LinearRelaxation {
  private readonly lp: Model;
  private readonly unit: number;
  private readonly entries: number;

  constructor(
    private readonly highs: Highs,
    private readonly programme: Programme,
    private readonly work: Work,
  ) {
    const { matrix, weights, price, most } = programme;
    const rows = weights.length;
    this.unit = price || weights.reduce((a, b) => a + b) / rows;
    this.entries = entriesOf(matrix);
    // The last row counts the columns. Each other row has a slack, for being left uncovered.
    const isCounted = most < Infinity;
    const lists = [
      ...matrix.rowsOf.map((own) => (isCounted ? [...own, rows] : [...own])),
      ...Array.from(weights.keys(), (row) => [row]),
    ];
    const starts = [0];
    for (const list of lists) starts.push(starts[starts.length - 1] + list.length);
    const indices = Int32Array.from(lists.flat());
    const size = { numRows: rows + 1, numCols: lists.length };
    this.lp = highs.createModel({
      ...size,
      colCost: [...matrix.sites.map(() => price), ...weights].map((cost) => cost / this.unit),
      colLower: lists.map(() => 0),
      colUpper: lists.map(() => 1),
      rowLower: [...weights.map(() => 1), 0],
      rowUpper: [...weights.map(() => highs.infinity), isCounted ? most : highs.infinity],
      matrix: {
        format: "csc",
        ...size,
        starts,
        indices,
        values: new Float64Array(indices.length).fill(1),
      },
    });
    this.lp.options.set({
      output_flag: false,
      presolve: "off",
      simplex_iteration_limit: PIVOTS_PER_PAUSE,
    });
    work.add(1e6 + 200 * indices.length);
  }

  /** It may end early once the value passes `cutoff`. Null if HiGHS gives up. */
  *solve(states: Uint8Array, cutoff: number): Pausable<Fractional | null> {
    const { lp, highs, unit, work } = this;
    const { weights } = this.programme;
    const lower = Float64Array.from(states, (state) => (state === OPEN ? 1 : 0));
    const upper = Float64Array.from(states, (state) => (state === CLOSED ? 0 : 1));
    lp.changeColsBounds({ kind: "range", from: 0, to: states.length - 1 }, lower, upper);
    lp.options.set({ objective_bound: Math.min(1e30, cutoff / unit + 1e-4) });
    do {
      if (lp.raw.run().status === highs.constants.status.error) return null;
      const pivots = Math.max(0, Number(lp.info.get("simplex_iteration_count")));
      work.add(
        300_000 +
          40 * this.entries +
          400 * (weights.length + states.length) +
          pivots * (5000 + 1.5 * this.entries + 80 * weights.length),
      );
      yield;
    } while (lp.getModelStatus() === highs.constants.modelStatus.iterationLimit);
    const { colValue, rowDual } = lp.getSolution();
    const multipliers = weights.map((weight, row) =>
      Math.max(0, Math.min(weight, unit * rowDual[row] || 0)),
    );
    return { shares: colValue.slice(0, states.length), multipliers };
  }

  dispose(): void {
    this.lp.dispose();
  }
}
