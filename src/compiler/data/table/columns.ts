import { closest } from "../../../diagnostics/suggest.ts";
import { quoted } from "../../../diagnostics/wording.ts";
import { quoteAll, Refusal, type DataFile } from "../findings.ts";
import { rankIn } from "../headers.ts";
import type { ColumnChoice, Role } from "../types.ts";
import { LATITUDE, LONGITUDE } from "../vocabulary.ts";
import { CLUES, columnsNamed, fits, indexesWhere, type Clue } from "./candidates.ts";
import { assumeColumns } from "./headerless.ts";
import { holdsText, type TableKind } from "./kinds.ts";
import { holdsNumbers } from "./numbers.ts";
import { isFilled, textOf, type Table } from "./table.ts";

/** The index of the column that holds each role. */
export type Columns = Partial<Record<Role, number>>;

/** A column as a `columns` block would name it. */
export function choiceFor({ headers }: Table, column: number): string | number {
  const header = headers[column];
  // A string in a scenario has one line.
  const canBeNamed =
    /^\P{Cc}+$/u.test(header) && headers.indexOf(header) === headers.lastIndexOf(header);
  return canBeNamed ? header : column + 1;
}

export function describeColumns(table: Table, columns: readonly number[]): string {
  const names = columns.slice(0, 12).map((column) => {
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

/** Whether the headers call the position a longitude and a latitude. */
export function namesDegrees({ headers }: Table, { x, y }: Columns): boolean {
  const isNamed = (list: readonly string[], header: string): boolean =>
    fits({ list }, header) || fits({ list, among: true }, header);
  return (
    x !== undefined &&
    y !== undefined &&
    isNamed(LONGITUDE, headers[x]) &&
    isNamed(LATITUDE, headers[y])
  );
}

/** Gives each role its column: by the settings, then by the format, then by the headers. */
export function chooseColumns(table: Table, kind: TableKind, file: DataFile): Columns {
  const chooser = new Chooser(table, file);
  const { columns } = chooser;
  const settings = file.settings.columns ?? {};
  for (const role of kind.roles) chooser.followSetting(role, settings[role]);
  columns.x ??= table.geometry?.x;
  columns.y ??= table.geometry?.y;
  const open = kind.roles.filter((role) => columns[role] === undefined && settings[role] !== false);
  if (table.headerless) assumeColumns(table, open, columns, file);
  else chooser.findByHeader(open);
  const missing = kind.required.filter((role) => columns[role] === undefined);
  if (missing.length > 0) throw missingColumns(table, missing, file);
  return columns;
}

class Chooser {
  readonly columns: Columns = {};
  private readonly table: Table;
  private readonly file: DataFile;

  constructor(table: Table, file: DataFile) {
    this.table = table;
    this.file = file;
  }

  followSetting(role: Role, choice: ColumnChoice | undefined): void {
    if (choice === undefined || choice === false) return;
    const { headers, headerless } = this.table;
    const named = typeof choice === "string" ? columnsNamed(headers, choice) : [];
    // A number past the last column may be a header, such as a year.
    const found =
      typeof choice === "string"
        ? named
        : choice <= headers.length
          ? [choice - 1]
          : columnsNamed(headers, String(choice));
    if (found.length > 1) throw this.ambiguous(role, found);
    if (found.length === 1) return void (this.columns[role] = found[0]);
    const known = headers.filter(isFilled);
    const near = typeof choice === "string" ? closest(choice, known) : undefined;
    throw new Refusal({
      code: "missing-column",
      message: `\`${this.file.path}\` has no column ${typeof choice === "string" ? quoted(choice) : choice}`,
      setting: `columns.${role}`,
      help: near
        ? `Did you mean ${quoted(near)}?`
        : headerless
          ? `No header was found, so name its columns by number, from 1 to ${headers.length}, or set \`${this.file.block}.header\`.`
          : `Its columns are ${quoteAll(known, 40)}.`,
    });
  }

  findByHeader(open: readonly Role[]): void {
    if (open.includes("x") && open.includes("y")) this.findPosition();
    // A header such as `Customer demand` or `需求点名称` goes to the role that fits its values.
    for (const role of open) if (role !== "name") this.columns[role] ??= this.find(role);
    if (open.includes("name")) this.columns.name = this.findName();
  }

  private candidates(role: Role, clue: Clue): number[] {
    const { headers, sample } = this.table;
    const taken = Object.values(this.columns);
    const found = indexesWhere(
      headers,
      (header, column) => !taken.includes(column) && fits(clue, header),
    );
    if (holdsText(role)) return found;
    const numeric = found.filter((column) => holdsNumbers(sample, column));
    return clue.among || numeric.length > 0 ? numeric : found;
  }

  private only(role: Role, found: readonly number[]): number {
    if (found.length > 1) throw this.ambiguous(role, found);
    return found[0];
  }

  private find(role: Role): number | undefined {
    const found = CLUES[role]
      .map((clue) => this.candidates(role, clue))
      .find(({ length }) => length > 0);
    return found && this.only(role, found);
  }

  /** Takes x and y from one pair. A file with both kinds gives the kind that the map has. */
  private findPosition(): void {
    const [plane, degrees, mentionedDegrees, mentionedPlane] = CLUES.x.map((clue, rank) => [
      this.candidates("x", clue),
      this.candidates("y", CLUES.y[rank]),
    ]);
    const pairs =
      this.file.coordinates === "plane"
        ? [plane, mentionedPlane, degrees, mentionedDegrees]
        : [degrees, mentionedDegrees, plane, mentionedPlane];
    const pair = pairs.find(([x, y]) => x.length > 0 && y.length > 0 && x[0] !== y[0]);
    if (pair === undefined) return;
    this.columns.x = this.only("x", pair[0]);
    this.columns.y = this.only("y", pair[1]);
  }

  /** `name` itself always serves; of the others, the best one whose values tell rows apart. */
  private findName(): number | undefined {
    const { headers, sample, geometry } = this.table;
    const distinctShare = (column: number): number =>
      new Set(sample.map(({ cells }) => textOf(cells[column]))).size / sample.length;
    const ranked = CLUES.name.map((clue) =>
      this.candidates("name", clue)
        .filter((column) => sample.some(({ cells }) => isFilled(cells[column])))
        // `Nombre de colis` and `No. of orders` are counts.
        .filter(
          (column) =>
            !clue.among ||
            !holdsNumbers(sample, column) ||
            !/^(nombre|no|num)\w*\W+(d[e']|of)/i.test(headers[column]),
        )
        .sort(
          (a, b) =>
            rankIn(clue.list, headers[a]) - rankIn(clue.list, headers[b]) ||
            distinctShare(b) - distinctShare(a),
        ),
    );
    const first = headers.findIndex((_, column) => isFilled(sample[0]?.cells[column]));
    const isLabel =
      !geometry && !holdsNumbers(sample, first) && !Object.values(this.columns).includes(first);
    const rest = [...ranked.flat(), ...(isLabel ? [first] : [])];
    const plainName = ranked[0].find(
      (column) => /^name$/i.test(headers[column]) || !holdsNumbers(sample, column),
    );
    return (
      plainName ??
      rest.find((column) => distinctShare(column) >= 0.8) ??
      ranked[0][0] ??
      ranked[3][0] ??
      ranked[2][0]
    );
  }

  private ambiguous(role: Role, found: readonly number[]): Refusal {
    const { table, file } = this;
    return new Refusal({
      code: "ambiguous-column",
      message: `${found.length} columns could each be \`${role}\`: ${describeColumns(table, found)}`,
      range: table.headerRange,
      help: `Choose one, as in ${settingText(file, role, choiceFor(table, found[0]))}.`,
    });
  }
}

function missingColumns(
  table: Table,
  missing: readonly Role[],
  { path, block }: DataFile,
): Refusal {
  const headers = table.headers.filter(isFilled);
  const settings = missing.map((role) => `\`${block}.columns.${role}\``).join(" and ");
  const advice =
    table.headers.length === 1
      ? `Its rows were not split into columns: set \`${block}.separator\`.`
      : missing.includes("x") || missing.includes("y")
        ? "Each coordinate needs a column of its own; clap does not look addresses up."
        : "The file needs a row for each pair of site and point.";
  return new Refusal({
    code: "missing-column",
    message: `\`${path}\` has no column for ${missing.map((role) => `\`${role}\``).join(" or ")}${headers.length > 0 ? ` among ${quoteAll(headers, 40)}` : ""}`,
    range: table.headerRange,
    help: `Set ${settings} to a header or a column number. ${advice}`,
  });
}
