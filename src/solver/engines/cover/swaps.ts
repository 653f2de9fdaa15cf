import type { Selection } from "./selection.ts";

/**
 * Some of a selection's columns, each in a slot, with the worth of every swap at hand (Resende and
 * Werneck 2007): column k in slot s would cover gain[k] + kept[s][k] that no other slot does. A swap
 * touches only the rows in which the two columns differ.
 */
export class Swaps {
  readonly gain: Float64Array;
  readonly kept: Float64Array[];
  readonly isChosen: Uint8Array;
  uncovered: number;
  /** How many slots cover each row, plus 2 if a column that stays does; and the XOR of those slots. */
  private readonly covers: Int32Array;
  private readonly lone: Int32Array;
  private readonly marks: Uint8Array;

  constructor(
    private readonly selection: Selection,
    readonly slots: number[],
  ) {
    const { matrix, score, covers, work } = selection;
    this.isChosen = selection.isChosen.slice();
    this.gain = score.map((value, column) => (this.isChosen[column] === 1 ? 0 : value));
    this.kept = slots.map(() => new Float64Array(score.length));
    this.uncovered = selection.uncovered;
    this.covers = new Int32Array(covers.length);
    this.lone = new Int32Array(covers.length);
    this.marks = new Uint8Array(covers.length);
    slots.forEach((column, slot) => {
      for (const row of matrix.rowsOf[column]) {
        this.covers[row]++;
        this.lone[row] ^= slot;
        if (covers[row] === 1) this.spread(this.kept[slot], row, 1);
      }
    });
    covers.forEach((count, row) => count > this.covers[row] && (this.covers[row] += 2));
    work.add((10 + slots.length) * score.length + 10 * covers.length);
  }

  swap(slot: number, column: number): void {
    const { marks, gain, isChosen } = this;
    const { matrix, work } = this.selection;
    const old = this.slots[slot];
    const [leaving, entering] = [matrix.rowsOf[old], matrix.rowsOf[column]];
    this.uncovered += this.kept[slot][old] - this.kept[slot][column] - gain[column];
    for (let at = 0; at < leaving.length; at++) marks[leaving[at]] = 1;
    for (let at = 0; at < entering.length; at++) {
      if (marks[entering[at]] === 0) this.change(entering[at], slot, 1);
      marks[entering[at]] = 0;
    }
    for (let at = 0; at < leaving.length; at++) {
      if (marks[leaving[at]] === 1) this.change(leaving[at], slot, -1);
      marks[leaving[at]] = 0;
    }
    isChosen[old] = 0;
    isChosen[(this.slots[slot] = column)] = 1;
    work.add(40 + 4 * (leaving.length + entering.length));
  }

  /** A slot comes to cover a row (1), or stops (−1). */
  private change(row: number, slot: number, sign: number): void {
    const { covers, lone, kept } = this;
    const others = sign > 0 ? covers[row]++ : --covers[row];
    if (others === 0) {
      this.spread(this.gain, row, -sign);
      this.spread(kept[slot], row, sign);
    } else if (others === 1) this.spread(kept[sign > 0 ? lone[row] : lone[row] ^ slot], row, -sign);
    lone[row] ^= slot;
  }

  private spread(sums: Float64Array, row: number, sign: number): void {
    const { matrix, weights, work } = this.selection;
    const columns = matrix.columnsOf[row];
    const weight = sign * weights[row];
    for (let at = 0; at < columns.length; at++) sums[columns[at]] += weight;
    work.add(20 + 1.5 * columns.length);
  }
}
