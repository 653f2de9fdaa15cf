import { closest } from "../../diagnostics/suggest.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { quoteAll, Refusal, type DataFile } from "../findings.ts";
import type { Role } from "../types.ts";
import { isFilled, type DataTable } from "./table.ts";

const MOST_COLUMNS_NAMED = 12;
const MOST_HEADERS_LISTED = 40;

/** A column as a `columns` block would name it. */
export function choiceFor({ headers }: DataTable, column: number): string | number {
  const header = headers[column];
  // A string in a scenario has one line.
  const canBeNamed =
    /^\P{Cc}+$/u.test(header) && headers.indexOf(header) === headers.lastIndexOf(header);
  return canBeNamed ? header : column + 1;
}

export function describeColumns(table: DataTable, columns: readonly number[]): string {
  const names = columns.slice(0, MOST_COLUMNS_NAMED).map((column) => {
    const choice = choiceFor(table, column);
    if (typeof choice === "string") return quoted(choice);
    return table.headers[column]
      ? `${quoted(table.headers[column])} (column ${choice})`
      : `column ${choice}`;
  });
  return (
    names.join(", ") +
    (columns.length > names.length ? ` and ${columns.length - names.length} more` : "")
  );
}

export function settingText({ block }: DataFile, role: Role, choice: string | number): string {
  return `\`${block}.columns.${role} = ${JSON.stringify(choice)}\``;
}

/** The one column among those found for a role. */
export function onlyColumn(
  table: DataTable,
  role: Role,
  found: readonly number[],
  file: DataFile,
): number {
  if (found.length === 1) return found[0];
  throw new Refusal({
    code: "ambiguous-column",
    message: `${found.length} columns could each be \`${role}\`: ${describeColumns(table, found)}`,
    range: table.headerRange,
    help: `Choose one, as in ${settingText(file, role, choiceFor(table, found[0]))}.`,
  });
}

/** A setting names a column that is not there. */
export function noSuchColumn(
  { headers, headerless }: DataTable,
  role: Role,
  choice: string | number,
  { path, block }: DataFile,
): Refusal {
  const known = headers.filter(isFilled);
  const near = typeof choice === "string" ? closest(choice, known) : undefined;
  const listing = headerless
    ? `No header was found, so name its columns by number, from 1 to ${headers.length}, or set \`${block}.header\`.`
    : `Its columns are ${quoteAll(known, MOST_HEADERS_LISTED)}.`;
  return new Refusal({
    code: "missing-column",
    message: `\`${path}\` has no column ${typeof choice === "string" ? quoted(choice) : choice}`,
    setting: `columns.${role}`,
    help: near ? `Did you mean ${quoted(near)}?` : listing,
  });
}

export function missingColumns(
  table: DataTable,
  missing: readonly Role[],
  { path, block }: DataFile,
): Refusal {
  const headers = table.headers.filter(isFilled);
  const among = headers.length > 0 ? ` among ${quoteAll(headers, MOST_HEADERS_LISTED)}` : "";
  const settings = missing.map((role) => `\`${block}.columns.${role}\``).join(" and ");
  return new Refusal({
    code: "missing-column",
    message: `\`${path}\` has no column for ${missing.map(quoted).join(" or ")}${among}`,
    range: table.headerRange,
    help: `Set ${settings} to a header or a column number. ${adviceFor(table, missing, block)}`,
  });
}

function adviceFor({ headers }: DataTable, missing: readonly Role[], block: string): string {
  if (headers.length === 1)
    return `Its rows were not split into columns: set \`${block}.separator\`.`;
  if (headers.some((header) => /[;|\t]/.test(header)))
    return `If its rows were split in the wrong places, set \`${block}.separator\`.`;
  if (missing.includes("name")) {
    return block === "vehicles"
      ? "A plan says by name which kind drives a tour."
      : "Without positions, places are known by their names alone.";
  }
  return missing.includes("x") || missing.includes("y")
    ? `For both in one cell, set \`${block}.columns.position\`. clap does not look addresses up, but needs no positions where \`distances\` gives a table.`
    : `If it has a row for each site and a column for each point, set \`${block}.layout = matrix\`.`;
}
