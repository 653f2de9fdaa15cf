import {
  isAmount,
  isNoDistance,
  meaningOf,
  meaningOfDistance,
  type AmountRole,
} from "../amounts.ts";
import type { DataFile } from "../findings.ts";
import type { Role } from "../types.ts";
import { ATTRIBUTES, ID, LABELS, POSTCODE, SIZE } from "../vocabulary.ts";
import { mentions, rankIn, wordsOf } from "../words.ts";
import { CLUES, fits, indexesWhere, type Clue } from "./candidates.ts";
import { choiceFor, describeColumns, onlyColumn, settingText } from "./column-messages.ts";
import { holdsText } from "./kinds.ts";
import { holdsAmounts, holdsNumbers } from "./numbers.ts";
import { findPointName } from "./order-lines.ts";
import { isFilled, textOf, type Columns, type DataTable } from "./table.ts";
import { totalLabel } from "./totals.ts";

/** The columns, not yet taken, that fit a clue for a role. */
type Search = (role: Role, clue: Clue) => number[];

/** Fills the open roles with the columns whose headers name them. */
export function findByHeader(
  table: DataTable,
  open: readonly Role[],
  columns: Columns,
  file: DataFile,
): void {
  const search: Search = (role, clue) => candidates(table, role, clue, Object.values(columns));
  const take = (role: Role, found: readonly number[] | undefined): void => {
    if (found) columns[role] ??= onlyColumn(table, role, found, file);
  };
  if (open.includes("x") && open.includes("y")) {
    const [x, y] = findPosition(search, file) ?? [];
    take("x", x);
    take("y", y);
  }
  // The name comes last, so that `Customer demand` goes to the role that fits its values.
  for (const role of open.filter((role) => role !== "name")) {
    // In a table of sizes, `name` is the size's own.
    let clues = role === "site" && file.block === "sizes" ? CLUES.site.slice(0, 2) : CLUES[role];
    // A cost that is named stands for the distance too, rather than a header that merely hints at one.
    if (role === "distance" && (columns.cost ?? columns.time) !== undefined)
      clues = clues.slice(0, -2);
    const found = clues.map((clue) => search(role, clue));
    take(
      role,
      isAmount(role)
        ? findAmount(table, role, found, file)
        : role === "distance"
          ? findDistance(table, found, Object.values(columns), file)
          : found.find(({ length }) => length > 0),
    );
  }
  if (!open.includes("name")) return;
  if (file.settings.sum) columns.name = findPointName(table, columns);
  if (columns.name !== undefined) return;
  const [size] = file.block === "sizes" ? search("name", { list: SIZE }) : [];
  const taken = Object.values(columns);
  columns.name =
    size ?? findName(table, search, columns, taken) ?? findCode(table, taken, columns, file);
}

/** The best of the headers that may mean the role. One that may also mean more is announced. */
function findAmount(
  table: DataTable,
  role: AmountRole,
  found: readonly number[][],
  file: DataFile,
): number[] | undefined {
  const meaning = (column: number): string => meaningOf(table.headers[column], role);
  const ranks = found.map((rank) => rank.filter((column) => meaning(column) !== "other"));
  const best = ranks.find(({ length }) => length > 0);
  if (best?.length === 1 && meaning(best[0]) !== "plain")
    announceQualified(table, role, ranks, file);
  return best;
}

/** Likewise, but a header that seems to mean another distance serves where there is no better. */
function findDistance(
  table: DataTable,
  found: readonly number[][],
  taken: readonly number[],
  file: DataFile,
): number[] | undefined {
  const meaning = (column: number): string => meaningOfDistance(table.headers[column]);
  const ranks = [
    ...found.map((rank) => rank.filter((column) => meaning(column) !== "other")),
    ...found,
  ];
  const best = ranks.find(({ length }) => length > 0);
  // Alone, the column is no choice: `Walking distance` is then what the table is about.
  const hasRival = table.headers.some(
    (header, column) =>
      !best?.includes(column) &&
      !taken.includes(column) &&
      holdsNumbers(table.sample, column) &&
      !mentions(ID, header),
  );
  if (
    best?.length === 1 &&
    (meaning(best[0]) === "other" || (meaning(best[0]) === "unsure" && hasRival))
  )
    announceQualified(table, "distance", ranks, file);
  return best;
}

function announceQualified(
  table: DataTable,
  role: Role,
  ranks: readonly number[][],
  file: DataFile,
): void {
  const [best, ...others] = new Set(ranks.flat());
  const rather = others.length > 0 ? ` rather than ${describeColumns(table, others)}` : "";
  file.findings.warning("assumed-columns", () => ({
    message: `${describeColumns(table, [best])} is taken for \`${role}\`${rather}, but its header says more than that`,
    range: table.headerRange,
    help: `Confirm it with ${settingText(file, role, choiceFor(table, best))}, or name another column, or \`false\` for none.`,
  }));
}

/** Where a distance table needs names, a first column of numbers may hold them. */
function findCode(
  { headers }: DataTable,
  taken: readonly number[],
  { x }: Columns,
  file: DataFile,
): number | undefined {
  const first = headers.findIndex(isFilled);
  if (!file.positionsOptional || first < 0 || taken.includes(first)) return undefined;
  return x === undefined || rankIn(POSTCODE, headers[first]) >= 0 ? first : undefined;
}

function candidates(
  { headers, sample }: DataTable,
  role: Role,
  clue: Clue,
  taken: readonly number[],
): number[] {
  const found = indexesWhere(
    headers,
    (header, column) =>
      !taken.includes(column) &&
      fits(clue, header) &&
      !(role === "distance" && isNoDistance(header)),
  );
  if (holdsText(role)) {
    // `DestinationRank` and `origin_lat` describe a place, and do not name it.
    const naming = found.filter((column) => !mentions(ATTRIBUTES, headers[column]));
    return role !== "name" && naming.length > 0 ? naming : found;
  }
  const numeric = found.filter(
    (column) =>
      holdsAmounts(sample, column) &&
      !(clue.among && !isAmount(role) && LABELS.includes(wordsOf(headers[column]).at(-1)!)),
  );
  return clue.among || numeric.length > 0 ? numeric : found;
}

/** Takes x and y from one pair. A file with both kinds gives the kind that `crs` names, or else the map's. */
function findPosition(search: Search, { coordinates, settings }: DataFile): number[][] | undefined {
  const [plane, degrees, mentionedDegrees, mentionedPlane] = CLUES.x.map((clue, rank) => [
    search("x", clue),
    search("y", CLUES.y[rank]),
  ]);
  const pairs =
    coordinates === "plane" || !String(settings.crs ?? 4326).endsWith("4326")
      ? [plane, mentionedPlane, degrees, mentionedDegrees]
      : [degrees, mentionedDegrees, plane, mentionedPlane];
  return pairs.find(([x, y]) => x.length > 0 && y.length > 0 && x[0] !== y[0]);
}

/** As in `Nombre de colis` or `No. of orders`. */
const COUNT_OF = /^(nombre|no|num)\w*\W+(d[e']|of)/i;
const DISTINCT_ENOUGH = 0.8;

/** A column called `name` always serves; of the others, the best whose values tell rows apart. */
function findName(
  { headers, sample: rows, geometry }: DataTable,
  search: Search,
  { x }: Columns,
  taken: readonly number[],
): number | undefined {
  // The subtotals of a pivot table have no position, and a label where the places have their group.
  const whole = rows.filter(({ cells }) =>
    x === undefined ? !cells.some(totalLabel) : isFilled(cells[x]),
  );
  const sample = whole.length > 0 ? whole : rows;
  const distinctShare = (column: number): number =>
    new Set(sample.map(({ cells }) => textOf(cells[column])).filter(isFilled)).size / sample.length;
  const isText = (column: number): boolean => !holdsNumbers(sample, column);
  const canName = (column: number): boolean =>
    sample.some(({ cells }) => isFilled(cells[column])) &&
    (isText(column) || !COUNT_OF.test(headers[column]));
  const ranked = CLUES.name.map((clue) => {
    const rank = (column: number): number => rankIn(clue.list, headers[column]);
    return search("name", clue)
      .filter(canName)
      .sort((a, b) => rank(a) - rank(b) || distinctShare(b) - distinctShare(a));
  });
  const [names, , places, ids] = ranked;
  // `Nombre` is a name in Spanish, but a number in French.
  const plain = names.find((column) => /^name$/i.test(headers[column]) || isText(column));
  const first = headers.findIndex((_, column) => isFilled(sample[0]?.cells[column]));
  const labels = geometry === undefined && isText(first) && !taken.includes(first) ? [first] : [];
  const distinct = [...ranked.flat(), ...labels].find(
    (column) => distinctShare(column) >= DISTINCT_ENOUGH,
  );
  return plain ?? distinct ?? names[0] ?? ids[0] ?? places[0];
}
