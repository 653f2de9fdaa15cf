// The columns of a table with several rows for each point.
import { CUSTOMER, ORDER, ORIGIN, TODAY } from "../vocabulary.ts";
import { mentions, rankIn } from "../words.ts";
import { CLUES, fits, indexesWhere } from "./candidates.ts";
import { holdsNumbers } from "./numbers.ts";
import { isFilled, textOf, type Columns, type DataTable } from "./table.ts";

/** The column that says which depot served each row. A plain `Depot` counts only beside a customer. */
export function findToday(
  { headers }: DataTable,
  taken: readonly number[],
  isCustomerNamed: boolean,
): number | undefined {
  const among = (list: readonly string[]): number[] =>
    indexesWhere(headers, (header, column) => !taken.includes(column) && rankIn(list, header) >= 0);
  return among(TODAY)[0] ?? (isCustomerNamed ? among(DEPOT_WORDS)[0] : undefined);
}

const DEPOT_WORDS = ORIGIN.filter((word) =>
  /^(depot|warehouse|lager|entrepot|almacen|deposito|仓库|配送中心)$/.test(word),
);

/**
 * The column that names the point, and not the line or the article: of those that go with one
 * position, the customer's if there is one. Undefined if no header is telling.
 */
export function findPointName(
  { headers, sample }: DataTable,
  columns: Columns,
): number | undefined {
  const taken = Object.values(columns);
  const positionOf = (cells: readonly unknown[]): string =>
    `${cells[columns.x ?? -1]} ${cells[columns.y ?? -1]}`;
  const misfits = (column: number): number => {
    const seen = new Map<string, string>();
    return sample.filter(({ cells }) => {
      const name = textOf(cells[column]);
      if (!seen.has(name)) seen.set(name, positionOf(cells));
      return seen.get(name) !== positionOf(cells);
    }).length;
  };
  const rank = (column: number): number => {
    const header = headers[column];
    const own = CLUES.name.findIndex((clue) => fits(clue, header));
    if (mentions(CUSTOMER, header) && (own >= 0 || rankIn(CUSTOMER, header) >= 0)) return -1;
    return own < 0 ? Infinity : own;
  };
  return indexesWhere(headers, (header, column) => {
    const isLineOrDepot =
      mentions(ORDER, header) || rankIn([...TODAY, ...DEPOT_WORDS], header) >= 0;
    return (
      !taken.includes(column) &&
      !isLineOrDepot &&
      rank(column) < Infinity &&
      sample.some(({ cells }) => isFilled(cells[column]))
    );
  }).sort(
    (a, b) =>
      misfits(a) - misfits(b) ||
      rank(a) - rank(b) ||
      Number(holdsNumbers(sample, b)) - Number(holdsNumbers(sample, a)),
  )[0];
}
