import type { OwnColumn, OwnTable } from "./types.ts";

/** These rows of a table's own columns, of `count` in all. */
export function ownRows(own: OwnTable, rows: Uint32Array, count: number): OwnTable {
  const kept = (column: OwnColumn): OwnColumn => ({
    whole: column.whole ?? { count, textAt: column.textAt },
    textAt: (row) => column.textAt(rows[row]),
    rangeOf: (row) => column.rangeOf(rows[row]),
    numbers() {
      const { value, diagnostics } = column.numbers();
      return { value: value && Float64Array.from(rows, (row) => value[row]), diagnostics };
    },
  });
  return {
    ...own,
    columns: new Map([...own.columns].map(([name, column]) => [name, kept(column)])),
  };
}
