import { type DataFile } from "../findings.ts";
import type { Role } from "../types.ts";
import { NOTE } from "../vocabulary.ts";
import { holdsText, mayBeEmpty, mayBeNegative, type TableKind } from "./kinds.ts";
import { NumberColumn } from "./number-column.ts";
import { angleOf, gapOf, holdsNumbers, isNumber, spellingOf, type Spelling } from "./numbers.ts";
import { ownFields, type OwnField } from "./own-columns.ts";
import type { PositionReader } from "./position.ts";
import { reportCell, reportWidth } from "./row-messages.ts";
import type { LooseRow } from "./side-rows.ts";
import {
  commonest,
  isFilled,
  textOf,
  type Cell,
  type Columns,
  type Row,
  type DataTable,
} from "./table.ts";
import { totalLabel, type Label } from "./totals.ts";

/** No table has more totals and notes than this; further such rows are reported as broken. */
const MOST_LOOSE_ROWS = 100_000;

const NO_BREAK_SPACE = /[\u00a0\u202f]/g;

export interface TextField {
  readonly role: Role;
  readonly column: number;
  readonly values: string[];
}

export interface NumberField {
  readonly role: Role;
  readonly column: number;
  readonly isAngle: boolean;
  readonly values: NumberColumn;
}

export function nameOf(cell: Cell | undefined): string {
  const text = textOf(cell);
  // Accents stored apart (macOS) and no-break spaces (web pages) would make two names look alike.
  return /[^ -~]/.test(text) ? text.normalize().replace(NO_BREAK_SPACE, " ") : text;
}

export interface Gathering {
  readonly table: DataTable;
  readonly kind: TableKind;
  readonly columns: Columns;
  /** Whether x and y are read as angles. */
  readonly degrees: boolean;
  /** Where one cell holds them both. */
  readonly position?: PositionReader;
}

/** Takes a table's rows one by one into a column for each role, reporting what cannot be read. */
export class Gatherer {
  readonly keys: number[] = [];
  readonly texts: TextField[] = [];
  readonly numbers: NumberField[] = [];
  readonly own: readonly OwnField[];
  readonly loose: LooseRow[] = [];
  readonly labels = new Map<number, Label>();
  private readonly table: DataTable;
  private readonly file: DataFile;
  private readonly kind: TableKind;
  private readonly position: PositionReader | undefined;
  private readonly fitsWidth: (row: Row) => boolean;
  /** A file of distances or of order lines repeats a few names millions of times. */
  private readonly seenNames = new Map<Cell, string>();

  constructor({ table, kind, columns, degrees, position }: Gathering, file: DataFile) {
    this.table = table;
    this.file = file;
    this.kind = kind;
    this.position = position;
    this.own = ownFields(table, file);
    this.fitsWidth = widthTest(table, columns);
    for (const role of kind.roles) {
      const column = columns[role];
      if (column === undefined) continue;
      const isAngle = degrees && kind.keys.includes(role);
      if (holdsText(role)) this.texts.push({ role, column, values: [] });
      else this.numbers.push({ role, column, isAngle, values: new NumberColumn() });
    }
  }

  take(row: Row): void {
    const { cells, key } = row;
    const { kind, table } = this;
    const spellings = this.spell(cells);
    const hasKeys = this.hasKeys(cells, spellings);
    if (!hasKeys && !table.holdsDataOnly && this.loose.length < MOST_LOOSE_ROWS) {
      this.loose.push({ cells, key, before: this.keys.length });
      return;
    }
    if (
      !hasKeys ||
      !this.fitsWidth(row) ||
      !this.numbers.every((field, at) => isUsable(field, cells, spellings[at]))
    )
      return this.report(row);
    if (kind.row === "position" && !table.holdsDataOnly) {
      const label = totalLabel(cells[this.texts[0]?.column]) ?? totalLabel(cells[0]);
      if (label) this.labels.set(this.keys.length, label);
    }
    this.keys.push(key);
    for (const field of this.own) field.cells.push(cells[field.column] ?? "");
    const hasRepeats = kind.row === "pair" || this.file.settings.sum;
    for (const { column, values } of this.texts)
      values.push(hasRepeats ? this.sharedName(cells[column]) : nameOf(cells[column]));
    this.numbers.forEach(({ column, values }, at) => {
      if (isNumber(spellings[at])) values.push(spellings[at], cells[column], key, column);
      else values.pushValue(gapOf(cells[column]) ?? NaN);
    });
  }

  /** Says what is wrong with a row that is no total or note. */
  report(row: Row): void {
    const { table, file, kind } = this;
    if (!this.fitsWidth(row)) return reportWidth(table, row, file);
    const spellings = this.spell(row.cells);
    const faulty = this.numbers.filter((field, at) => !isUsable(field, row.cells, spellings[at]));
    for (const field of faulty) {
      const isPosition = this.position && kind.keys.includes(field.role);
      if (isPosition && field !== faulty[0]) continue;
      const role = isPosition ? "position" : field.role;
      reportCell(
        table,
        row,
        { role, column: field.column },
        isNumber(spellings[this.numbers.indexOf(field)]),
        file,
      );
    }
    const nameless = this.texts.filter(
      ({ role, column }) => kind.keys.includes(role) && !isFilled(row.cells[column]),
    );
    for (const field of nameless) reportCell(table, row, field, false, file);
  }

  private spell(cells: readonly Cell[]): Spelling[] {
    const { numbers, position } = this;
    const pair = position?.read(cells[numbers[0].column]);
    const spellings: Spelling[] = [];
    for (let at = 0; at < numbers.length; at++) {
      const { role, column, isAngle } = numbers[at];
      const cell = position && at < 2 ? pair?.[at] : cells[column];
      spellings.push(isAngle ? angleOf(cell, role === "x" ? "EW" : "NS") : spellingOf(cell));
    }
    return spellings;
  }

  private hasKeys(cells: readonly Cell[], spellings: readonly Spelling[]): boolean {
    const { kind, table, texts, file } = this;
    if (kind.row === "position") return isNumber(spellings[0]) && isNumber(spellings[1]);
    if (kind.row === "pair")
      return (
        texts.every(({ column }) => isFilled(cells[column])) &&
        (isNumber(spellings[0]) || cells[0] !== table.headers[0])
      );
    const name = textOf(cells[texts[0].column]);
    if (table.holdsDataOnly || name === "") return name !== "";
    const isNote = NOTE.test(name) && cells.filter(isFilled).length === 1 && !/^#\w/.test(name);
    const isHeader = table.headers.every((header, column) => header === textOf(cells[column]));
    return !isNote && !isHeader && (file.settings.totals === false || totalLabel(name) !== "whole");
  }

  private sharedName(cell: Cell): string {
    let name = this.seenNames.get(cell);
    if (name === undefined) this.seenNames.set(cell, (name = nameOf(cell)));
    return name;
  }
}

function isUsable(
  { role, column }: NumberField,
  cells: readonly Cell[],
  spelling: Spelling,
): boolean {
  if (isNumber(spelling)) return mayBeNegative(role) || !(spelling.point < 0 || spelling.comma < 0);
  if (role === "distance" || role === "cost" || role === "time")
    return gapOf(cells[column]) !== undefined;
  return mayBeEmpty(role) && (!isFilled(cells[column]) || cells[column] === "-");
}

/** A row of another length has shifted values, unless it differs only in what is often empty. */
function widthTest(
  { headers, sample, separated }: DataTable,
  columns: Columns,
): (row: Row) => boolean {
  if (!separated) return () => true;
  const width = headers.length;
  const usual = commonest(sample.map(({ cells }) => cells.length)).value;
  const lastIsFull = sample.every(({ cells }) => isFilled(cells[width - 1]));
  const optional = Object.entries(columns).flatMap(([role, column]) =>
    role !== "cost" && mayBeEmpty(role as Role) ? [column] : [],
  );
  const needed = Object.values(columns);
  const shortest =
    1 +
    headers.findLastIndex(
      (_, column) =>
        !optional.includes(column) && (needed.includes(column) || holdsNumbers(sample, column)),
    );
  return ({ cells }) => {
    if (cells.length <= width) return cells.length >= shortest;
    return (cells.length === usual || lastIsFull) && !cells.slice(width).some(isFilled);
  };
}
