import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { counted, quoted } from "../../diagnostics/wording.ts";
import type { Row, Scalar } from "../../grammar/tree.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import { abandon } from "../abandon.ts";
import type { Reader } from "../bind/values.ts";
import type { Context } from "../context.ts";
import { columnsNamed, truthOf } from "../../data/headers.ts";
import type { Numbers, OwnColumn, OwnTable, Role } from "../../data/index.ts";
import { minutesOf } from "../../data/table/clock.ts";
import { holdsMinutes } from "../../data/table/kinds.ts";
import type { Source } from "../../diagnostics/source.ts";
import type { InlineRows } from "../settings/layer.ts";
import type { Given, Settings } from "../settings/settings.ts";
import { readHeader, type TableShape } from "./inline-header.ts";

/** A row has no value of its own here. */
const NO_VALUE = "-";

const TEXTS: readonly Role[] = ["name", "site", "today"];
const ALWAYS_GIVEN: readonly Role[] = ["x", "y", "demand"];
const SIGNED: readonly Role[] = ["x", "y", "setup", "closing"];

/** Each part is there only for the columns that the table has. */
export interface InlineTable {
  readonly count: number;
  readonly headers: Partial<Record<Role, string>>;
  /** A `site` of `-` is empty. */
  readonly texts: Partial<Record<Role, string[]>>;
  /** NaN for `-`. */
  readonly numbers: Numbers;
  readonly own: OwnTable;
  readonly rangeOf: (row: number, role?: Role) => SourceRange;
}

export function readInlineTable(
  { diagnostics, wantedColumns, mayWantMore }: Context,
  settings: Settings,
  entry: Given<InlineRows>,
  shape: TableShape,
): InlineTable {
  const { source } = entry.value;
  const reader = { source, diagnostics };
  if (entry.value.headerInDoubt) abandon();
  const header = entry.value.rows[0];
  const rows = entry.value.rows.slice(1);
  const headers = header.cells.map(({ text }) => text);
  const own = (wantedColumns.get(entry.path) ?? []).flatMap((name) =>
    columnsNamed(headers, name)
      .slice(0, 1)
      .map((column) => [name, column] as const),
  );
  const { columns, sound } = readHeader(
    reader,
    settings,
    entry.path,
    shape,
    header,
    new Set(own.map(([, at]) => at)),
    mayWantMore,
  );
  checkRowCount(reader, entry, rows.length);

  const numbers = readNumbers(reader, header, rows, columns);
  if (!numbers || !sound || entry.value.damaged) abandon();

  const textIn = (cell: Scalar, role: Role): string =>
    role !== "name" && cell.kind !== "string" && cell.text === NO_VALUE ? "" : cell.text;
  const texts = [...columns]
    .filter(([role]) => TEXTS.includes(role))
    .map(([role, column]) => [role, rows.map(({ cells }) => textIn(cells[column], role))]);
  return {
    count: rows.length,
    headers: Object.fromEntries([...columns].map(([role, at]) => [role, header.cells[at].text])),
    texts: Object.fromEntries(texts),
    numbers,
    own: {
      headers,
      columns: new Map(own.map(([name, at]) => [name, ownColumn(source, rows, at)])),
    },
    rangeOf: (row, role) =>
      source.range(rows[row].cells[(role && columns.get(role)) ?? -1] ?? rows[row]),
  };
}

function ownColumn(source: Source, rows: readonly Row[], column: number): OwnColumn {
  const cells = rows.map((row) => row.cells[column]);
  const numberOf = (cell: Scalar): number =>
    cell.kind === "number" && Number.isFinite(cell.value) ? cell.value + 0 : truthOf(cell.text);
  return {
    textAt: (row) =>
      cells[row].kind === "word" && cells[row].text === NO_VALUE ? "" : cells[row].text.trim(),
    rangeOf: (row) => source.range(cells[row]),
    numbers: () => ({ value: Float64Array.from(cells, numberOf), diagnostics: [] }),
  };
}

/** Undefined if any row is at fault. */
function readNumbers(
  reader: Reader,
  header: Row,
  rows: readonly Row[],
  columns: ReadonlyMap<Role, number>,
): Numbers | undefined {
  const fits = ({ cells }: Row): boolean => cells.length === header.cells.length;
  const misfits = rows.filter((row) => !fits(row));
  let faulty = misfits.length > 0;
  if (faulty) reportMisfits(reader, header, misfits, misfits.length === rows.length);
  const values: Partial<Record<Role, Float64Array>> = {};
  for (const [role, column] of columns) {
    if (TEXTS.includes(role)) continue;
    const numbers = new Float64Array(rows.length);
    rows.forEach((row, index) => {
      const value = fits(row) ? numberIn(reader, row.cells[column], role) : undefined;
      if (value === undefined) faulty = true;
      else numbers[index] = value;
    });
    values[role] = numbers;
  }
  return faulty ? undefined : values;
}

function checkRowCount({ diagnostics }: Reader, entry: Given<InlineRows>, count: number): void {
  const subject = `the table in \`${entry.path}\``;
  const range = entry.nameRange();
  if (count > LIMITS.places) {
    const help = "Merge nearby places.";
    diagnostics.add(pastLimit({ subject, count, limit: LIMITS.places, unit: "rows", help, range }));
    abandon();
  }
  if (count === 0 && !entry.value.damaged) {
    const help = `Add a row for each ${{ sizes: "size", vehicles: "kind of vehicle" }[entry.path] ?? "place"} below the header.`;
    diagnostics.refuse("empty-table", {
      message: `${subject} has a header but no rows`,
      range,
      help,
    });
  }
}

function reportMisfits(
  { source, diagnostics }: Reader,
  header: Row,
  misfits: Row[],
  all: boolean,
): void {
  const width = header.cells.length;
  const actual = misfits[0].cells.length;
  // When all the rows agree with each other, the one slip is in the header.
  if (all && misfits.length > 1 && misfits.every(({ cells }) => cells.length === actual)) {
    return diagnostics.error("ragged-table", {
      message: `the header names ${counted(width, "column")}, but every row has ${counted(actual, "value")}`,
      range: source.range(header),
      help: "Name each column that the rows have, and no other.",
    });
  }
  for (const row of misfits) {
    diagnostics.error("ragged-table", {
      message: `this row has ${counted(row.cells.length, "value")}, but the table has ${counted(width, "column")}`,
      range: source.range(row),
      related: [{ range: source.range(header), message: "the columns are named here" }],
      help:
        row.cells.length > width
          ? 'Put a name that has spaces in quotes, as in `"Old Town"`.'
          : "Give a value for every column.",
    });
  }
}

function numberIn({ source, diagnostics }: Reader, cell: Scalar, role: Role): number | undefined {
  const isOptional = !ALWAYS_GIVEN.includes(role);
  const isSigned = SIGNED.includes(role);
  if (cell.kind === "number") {
    if (Number.isFinite(cell.value) && (isSigned || cell.value >= 0)) return cell.value + 0;
  } else if (isOptional && cell.text === NO_VALUE) return NaN;
  else if (holdsMinutes(role) && minutesOf(cell.text) >= 0) return minutesOf(cell.text);
  const overflows = cell.kind === "number" && !Number.isFinite(cell.value);
  const takes = `a ${overflows ? "finite " : ""}number${isSigned ? "" : " from 0"}${holdsMinutes(role) ? ", a time such as `08:30`" : ""}`;
  diagnostics.error("invalid-cell", {
    message: `\`${role}\` cannot be ${quoted(source.text.slice(cell.start, cell.end))}`,
    range: source.range(cell),
    help: `It takes ${takes}${isOptional ? `, or \`${NO_VALUE}\` for none` : ""}.`,
  });
  return undefined;
}
