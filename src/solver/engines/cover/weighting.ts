import type { Random } from "../../../model/random.ts";
import type { Pausable } from "../../shared/work.ts";
import type { Selection } from "./selection.ts";

const STEPS_PER_PAUSE = 32;

/**
 * Swaps columns until every row is covered, or `goOn` says no more. Each swap is the best one that
 * covers a random uncovered row, and rows that stay uncovered gain weight, which leads out of any
 * local optimum (the vertex weighting of Zhang, Lü, Su, Li, Fang and Ma, 2020).
 */
export function* coverByWeighting(
  selection: Selection,
  random: Random,
  goOn: () => boolean,
): Pausable<boolean> {
  const { matrix, chosen, score, covers, lone, weights, uncoveredRows, work } = selection;
  const flippedAt = new Float64Array(score.length).fill(-Infinity);
  const relief = new Float64Array(score.length);
  const touched: number[] = [];
  for (let step = 0; uncoveredRows.length > 0; step++) {
    if (step % STEPS_PER_PAUSE === 0) {
      yield;
      if (chosen.length === 0 || !goOn()) return false;
    }
    // A column that has just come or gone stays as it is for a step or two.
    const recent = step - 1 - random.below(2);
    let idlest = chosen[random.below(chosen.length)];
    for (const column of chosen) {
      const isIdler =
        score[column] < score[idlest] ||
        (score[column] === score[idlest] && flippedAt[column] < flippedAt[idlest]);
      if (flippedAt[column] < recent && (isIdler || flippedAt[idlest] >= recent)) idlest = column;
    }

    const columns = matrix.columnsOf[uncoveredRows[random.below(uncoveredRows.length)]];
    let [entering, leaving, least, oldest] = [
      columns[random.below(columns.length)],
      idlest,
      Infinity,
      Infinity,
    ];
    let visited = 0;
    for (let k = 0; k < columns.length; k++) {
      const column = columns[k];
      if (flippedAt[column] >= recent) continue;
      const rows = matrix.rowsOf[column];
      touched.push(idlest);
      for (let at = 0; at < rows.length; at++) {
        const row = rows[at];
        if (covers[row] !== 1) continue;
        if (relief[lone[row]] === 0) touched.push(lone[row]);
        relief[lone[row]] += weights[row];
      }
      visited += rows.length + 8;
      while (touched.length > 0) {
        const other = touched.pop()!;
        const change = score[other] - relief[other] - score[column];
        relief[other] = 0;
        if (change > least || (flippedAt[other] >= recent && other !== idlest)) continue;
        const age = Math.max(0, flippedAt[column]) + Math.max(0, flippedAt[other]);
        if (change === least && age >= oldest) continue;
        entering = column;
        leaving = other;
        least = change;
        oldest = age;
      }
    }
    work.add(150 + 4 * chosen.length + 4 * visited);
    selection.add(entering);
    selection.remove(leaving);
    flippedAt[entering] = flippedAt[leaving] = step;
    if (least >= 0 && uncoveredRows.length > 0)
      selection.stress(uncoveredRows[random.below(uncoveredRows.length)]);
  }
  return true;
}
