import type { Location } from "../../../model/plan.ts";
import type { Pausable, Work } from "../../shared/work.ts";

/** A column is a place for a depot, and covers the rows that it reaches. */
export interface Matrix {
  /** The point of each row. */
  readonly points: readonly number[];
  readonly sites: readonly Location[];
  readonly rowsOf: readonly Int32Array[];
  readonly columnsOf: readonly Int32Array[];
  /** Whether some best plan uses only these columns. If not, it gives no bound. */
  readonly complete: boolean;
}

/** Beyond this many bits, the search for sets that hold others is skipped. */
const MOST_BITS = 8e8;

export function entriesOf({ rowsOf }: Matrix): number {
  return rowsOf.reduce((sum, rows) => sum + rows.length, 0);
}

export function uncoveredBy(
  { rowsOf }: Matrix,
  weights: Float64Array,
  columns: readonly number[],
  work: Work,
): number {
  const left = weights.slice();
  for (const column of columns) {
    for (const row of rowsOf[column]) left[row] = 0;
    work.add(4 * rowsOf[column].length);
  }
  work.add(12 * left.length);
  return left.reduce((a, b) => a + b, 0);
}

export function transposed(lists: readonly Int32Array[], size: number, work: Work): Int32Array[] {
  const starts = new Int32Array(size + 1);
  for (const list of lists) for (let at = 0; at < list.length; at++) starts[list[at] + 1]++;
  for (let item = 0; item < size; item++) starts[item + 1] += starts[item];
  const entries = new Int32Array(starts[size]);
  const next = starts.slice();
  lists.forEach((list, owner) => {
    for (let at = 0; at < list.length; at++) entries[next[list[at]]++] = owner;
  });
  work.add(8 * entries.length + 80 * size);
  return Array.from({ length: size }, (_, item) =>
    entries.subarray(starts[item], starts[item + 1]),
  );
}

export function withColumns(matrix: Matrix, columns: readonly number[], work: Work): Matrix {
  const rowsOf = columns.map((column) => matrix.rowsOf[column]);
  const sites = columns.map((column) => matrix.sites[column]);
  return { ...matrix, sites, rowsOf, columnsOf: transposed(rowsOf, matrix.points.length, work) };
}

export function withRows(matrix: Matrix, rows: readonly number[], work: Work): Matrix {
  const columnsOf = rows.map((row) => matrix.columnsOf[row]);
  const points = rows.map((row) => matrix.points[row]);
  return { ...matrix, points, columnsOf, rowsOf: transposed(columnsOf, matrix.sites.length, work) };
}

/** Drops each column whose rows another column covers too. */
export function* withoutWeakColumns(matrix: Matrix, work: Work): Pausable<Matrix> {
  const { rowsOf, points } = matrix;
  const words = Math.ceil(points.length / 32);
  if (32 * words * rowsOf.length > MOST_BITS) return matrix;
  const kept: number[] = [];
  const bits = new Int32Array(words * rowsOf.length);
  const keptIn = points.map((): number[] => []);
  for (const column of [...rowsOf.keys()].sort((a, b) => rowsOf[b].length - rowsOf[a].length)) {
    const rows = rowsOf[column];
    if (rows.length === 0) break;
    let rivals = keptIn[rows[0]];
    for (const row of rows) if (keptIn[row].length < rivals.length) rivals = keptIn[row];
    let held = 0;
    let tests = 0;
    for (let k = 0; k < rivals.length && held < rows.length; k++, tests += held + 1) {
      const start = rivals[k] * words;
      for (held = 0; held < rows.length && (bits[start + (rows[held] >> 5)] >> rows[held]) & 1;)
        held++;
    }
    work.add(300 + 15 * rows.length + 4 * tests);
    yield;
    if (held === rows.length) continue;
    for (const row of rows) {
      bits[kept.length * words + (row >> 5)] |= 1 << row;
      keptIn[row].push(kept.length);
    }
    kept.push(column);
  }
  return withColumns(
    matrix,
    kept.sort((a, b) => a - b),
    work,
  );
}

/** Where every row must be covered: also drops each row that is covered whenever another is. */
export function* reduced(given: Matrix, work: Work): Pausable<Matrix> {
  const matrix = yield* withoutWeakColumns(given, work);
  const { rowsOf, columnsOf } = matrix;
  const isImplied = new Uint8Array(columnsOf.length);
  const shared = new Int32Array(columnsOf.length);
  for (const [row, columns] of columnsOf.entries()) {
    if (isImplied[row] === 1 || columns.length === 0) continue;
    let others: ArrayLike<number> = rowsOf[columns[0]];
    for (let k = 1; k < columns.length && others.length > 1; k++) {
      const rows = rowsOf[columns[k]];
      for (let at = 0; at < rows.length; at++) shared[rows[at]] = columns[k] + 1;
      const left: number[] = [];
      for (let at = 0; at < others.length; at++)
        if (shared[others[at]] === columns[k] + 1) left.push(others[at]);
      work.add(60 + 2 * rows.length + 5 * others.length);
      others = left;
    }
    for (let at = 0; at < others.length; at++) if (others[at] !== row) isImplied[others[at]] = 1;
    yield;
  }
  const rows = [...columnsOf.keys()].filter((row) => isImplied[row] === 0);
  return rows.length === columnsOf.length
    ? matrix
    : yield* withoutWeakColumns(withRows(matrix, rows, work), work);
}

/** Joins rows with the same columns, and adds up their weights. Rows without a column are dropped. */
export function merged(matrix: Matrix, given: Float64Array, work: Work): [Matrix, Float64Array] {
  const { columnsOf } = matrix;
  const slots = new Map<number, number>();
  const rows: number[] = [];
  const weights: number[] = [];
  columnsOf.forEach((columns, row) => {
    if (columns.length === 0) return;
    const key = columns.reduce(
      (hash, column) => Math.imul(hash ^ column, 0x9e3779b1) >>> 2,
      columns.length,
    );
    const twin = columnsOf[rows[slots.get(key) ?? -1]];
    if (twin?.length !== columns.length || twin.some((column, at) => column !== columns[at])) {
      slots.set(key, rows.push(row) - 1);
      weights.push(0);
    }
    weights[slots.get(key)!] += given[row];
    work.add(200 + 12 * columns.length);
  });
  return [withRows(matrix, rows, work), Float64Array.from(weights)];
}
