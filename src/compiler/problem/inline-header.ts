import { closest } from "../../diagnostics/suggest.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import type { Row, Scalar } from "../../grammar/tree.ts";
import { abandon } from "../abandon.ts";
import type { Reader } from "../bind/values.ts";
import { roleOfHeader, type ColumnChoice, type Role } from "../../data/index.ts";
import { replacement } from "../fixes.ts";
import type { Settings } from "../settings/settings.ts";

/** The columns that the table of a block can have. */
export interface TableShape {
  readonly roles: readonly Role[];
  /** A header to show in messages. */
  readonly example: string;
  /** Given the columns that the header has, those that it must have. */
  required(has: (role: Role) => boolean): readonly Role[];
}

export interface Header {
  readonly columns: ReadonlyMap<Role, number>;
  /** False if a column is at fault. The others can still be checked. */
  readonly sound: boolean;
}

/** Which column of an inline table holds what. Every column must have a use, as the `own` have in formulas. */
export function readHeader(
  reader: Reader,
  settings: Settings,
  block: string,
  shape: TableShape,
  header: Row,
  own: ReadonlySet<number>,
  mayWantMore: boolean,
): Header {
  const { source, diagnostics } = reader;
  const { roles } = shape;
  const { cells } = header;
  const example = quoted(shape.example);
  const chosen = chosenColumns(reader, settings, block, roles, cells);
  // A number is a header only where `columns` spells it out, as in `demand = "2024"`.
  const spelt = Object.values(settings.block(`${block}.columns`));
  if (
    cells.some(({ kind, text }, at) => kind === "number" && !spelt.includes(text) && !own.has(at))
  ) {
    diagnostics.refuse("missing-header", {
      message: `the table in \`${block}\` starts with values: ${quoted(source.text.slice(header.start, header.end))}`,
      range: source.range(header),
      help: `Its first row names the columns, such as ${example}.`,
    });
  }

  const columns = new Map(chosen);
  let sound = true;
  cells.forEach((cell, column) => {
    if ([...chosen.values()].includes(column)) return;
    const role = roleOfHeader(cell.text, roles);
    if (role && settings.optional(`${block}.columns.${role}`) !== undefined) return;
    const hasRival = cells.some(
      (other, at) => !own.has(at) && roleOfHeader(other.text, roles) === role,
    );
    if (own.has(column) && (!role || hasRival || columns.has(role))) return;
    if (role && !columns.has(role)) return void columns.set(role, column);
    sound = false;
    const range = source.range(cell);
    if (role) {
      return diagnostics.error("repeated-column", {
        message: `${quoted(cell.text)} is a second column for \`${role}\``,
        range,
        related: [{ range: source.range(cells[columns.get(role)!]), message: "the first is here" }],
        help: "Remove one of the two, or give it its right name.",
      });
    }
    if (mayWantMore) return;
    const meant = closest(cell.text, roles);
    const known = `The columns are ${listed(roles.map(quoted))}, and any that a formula uses.`;
    diagnostics.error("unknown-column", {
      message: `\`${block}\` has no column ${quoted(cell.text)}`,
      range,
      help: meant ? `Did you mean \`${meant}\`? ${known}` : known,
      fix: meant ? replacement(range, meant) : undefined,
    });
  });

  const missing = shape.required((role) => columns.has(role)).filter((role) => !columns.has(role));
  if (missing.length === 0) return { columns, sound };
  if (!sound) abandon();
  return diagnostics.refuse("missing-column", {
    message: `the table in \`${block}\` has no column ${listed(missing.map(quoted), "or")}`,
    range: source.range(header),
    help: `Its first row names the columns, such as ${example}.`,
  });
}

function chosenColumns(
  { diagnostics }: Reader,
  settings: Settings,
  block: string,
  roles: readonly Role[],
  cells: readonly Scalar[],
): Map<Role, number> {
  const columns = new Map<Role, number>();
  const headers = cells.map(({ text }) => text);
  for (const role of roles) {
    const choice = settings.given<ColumnChoice>(`${block}.columns.${role}`);
    if (choice === undefined || choice.value === false) continue;
    const { value } = choice;
    const column = typeof value === "number" ? value - 1 : findHeader(headers, value);
    if (column < 0 || column >= cells.length) {
      diagnostics.refuse("unknown-column", {
        message: `the table in \`${block}\` has no column ${quoted(String(value))}`,
        range: choice.valueRange(),
        help: `Its columns are ${listed(headers.slice(0, 12).map(quoted))}.`,
      });
    }
    columns.set(role, column);
  }
  return columns;
}

function findHeader(headers: readonly string[], wanted: string): number {
  const exact = headers.indexOf(wanted);
  return exact >= 0
    ? exact
    : headers.findIndex((text) => text.toLowerCase() === wanted.toLowerCase());
}
