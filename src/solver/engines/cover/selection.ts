import type { Work } from "../../shared/work.ts";
import type { Matrix } from "./matrix.ts";

/** A set of columns under change, with what each flip would gain or lose. */
export class Selection {
  readonly chosen: number[] = [];
  readonly isChosen: Uint8Array;
  /** For a chosen column, the weight that it alone covers; for another, the uncovered weight in it. */
  readonly score: Float64Array;
  /** How many chosen columns cover each row, and the XOR of them, which names a lone one. */
  readonly covers: Int32Array;
  readonly lone: Int32Array;
  readonly uncoveredRows: number[];
  uncovered = 0;
  private readonly position: Int32Array;

  constructor(
    readonly matrix: Matrix,
    readonly weights: Float64Array,
    readonly work: Work,
  ) {
    this.isChosen = new Uint8Array(matrix.sites.length);
    this.score = new Float64Array(matrix.sites.length);
    this.covers = new Int32Array(weights.length);
    this.lone = new Int32Array(weights.length);
    this.uncoveredRows = [...weights.keys()];
    this.position = Int32Array.from(this.uncoveredRows);
    weights.forEach((weight, row) => this.spread(row, weight));
  }

  add(column: number): void {
    const { score, covers, lone, weights, uncoveredRows, position } = this;
    const rows = this.matrix.rowsOf[column];
    const gain = score[column];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      if (covers[row] === 0) {
        this.spread(row, -weights[row]);
        const last = uncoveredRows.pop()!;
        if (last !== row) uncoveredRows[(position[last] = position[row])] = last;
      } else if (covers[row] === 1) score[lone[row]] -= weights[row];
      covers[row]++;
      lone[row] ^= column;
    }
    score[column] = gain;
    this.isChosen[column] = 1;
    this.chosen.push(column);
    this.work.add(40 + 6 * rows.length);
  }

  remove(column: number): void {
    const { score, covers, lone, weights, chosen } = this;
    const rows = this.matrix.rowsOf[column];
    const loss = score[column];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      lone[row] ^= column;
      if (--covers[row] === 0) {
        this.spread(row, weights[row]);
        this.position[row] = this.uncoveredRows.push(row) - 1;
      } else if (covers[row] === 1) score[lone[row]] += weights[row];
    }
    score[column] = loss;
    this.isChosen[column] = 0;
    chosen[chosen.indexOf(column)] = chosen[chosen.length - 1];
    chosen.pop();
    this.work.add(40 + 6 * rows.length + chosen.length / 2);
  }

  /** Makes an uncovered row weigh one more. */
  stress(row: number): void {
    this.weights[row]++;
    this.spread(row, 1);
  }

  /** Drops the columns that are missed least, or adds those that gain most while any does. */
  resize(count: number): void {
    const { chosen, score, isChosen } = this;
    while (chosen.length > count)
      this.remove(chosen.reduce((a, b) => (score[b] < score[a] ? b : a)));
    while (chosen.length < count && this.uncoveredRows.length > 0) {
      let best = -1;
      for (let column = 0; column < score.length; column++) {
        if (isChosen[column] === 0 && (best < 0 || score[column] > score[best])) best = column;
      }
      this.work.add(2 * score.length);
      if (best < 0) return;
      this.add(best);
    }
  }

  private spread(row: number, weight: number): void {
    const { score } = this;
    const columns = this.matrix.columnsOf[row];
    for (let at = 0; at < columns.length; at++) score[columns[at]] += weight;
    this.uncovered += weight;
    this.work.add(15 + 1.3 * columns.length);
  }
}
