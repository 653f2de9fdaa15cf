// Merged cells, whose value is stored once and shows in each of their rows and columns.

import { LIMITS } from "../../limits.ts";
import { isNumeric } from "../table/numbers.ts";
import { isFilled, type Cell } from "../table/table.ts";
import type { Sheet } from "./workbook.ts";

/** Rows count from 1 and columns from 0. Both ends are included. */
export interface Merge {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

type Visit = Parameters<Sheet["each"]>[0];

/**
 * Passes rows on as they show. `merges` may grow meanwhile, by those of rows that are yet to come.
 * Only rows of data, which have numbers, are filled: in a title or a header, copies would pass for names.
 */
export function withMerges(merges: readonly Merge[], visit: Visit): Visit {
  const starting = new Map<number, Merge[]>();
  let known = 0;
  let open: (Merge & { readonly value: Cell; readonly isData: boolean })[] = [];
  return (row, isHidden) => {
    const { key } = row;
    for (; known < merges.length; known++) {
      const merge = merges[known];
      if (!starting.get(merge.top)?.push(merge)) starting.set(merge.top, [merge]);
    }
    if (open.length > 0) open = open.filter(({ bottom }) => bottom >= key);
    if (open.length === 0 && !starting.has(key)) return visit(row, isHidden);
    const cells = [...row.cells];
    const fresh = (starting.get(key) ?? []).map((merge) => ({
      ...merge,
      value: cells[merge.left] ?? "",
    }));
    // A covered cell may still hold what it had before, which nobody sees.
    for (const { left, right } of [...open, ...fresh]) cells.fill("", left, right + 1);
    for (const { left, value } of fresh) if (isFilled(value)) cells[left] = value;
    const own = cells.filter(isFilled);
    if (own.length === 0) return;
    const isData =
      open.some((merge) => merge.isData) || (own.length + open.length > 1 && own.some(isNumeric));
    for (const merge of fresh) open.push({ ...merge, isData });
    for (const { left, right, value } of isData ? open : []) {
      if (!isFilled(value)) continue;
      const end = Math.min(right + 1, LIMITS.tableColumns);
      while (cells.length < end) cells.push("");
      cells.fill(value, left, end);
    }
    const bottomOf = (column: number): number =>
      open.find(({ left, right }) => left <= column && column <= right)?.bottom ?? key;
    const bottom = cells.reduce(
      (least: number, cell, column) =>
        isFilled(cell) && least > key ? Math.min(least, bottomOf(column)) : least,
      Infinity,
    );
    return visit({ cells, key, height: bottom - key + 1 }, isHidden);
  };
}
