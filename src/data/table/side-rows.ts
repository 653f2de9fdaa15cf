import { quoted } from "../../diagnostics/wording.ts";
import { type DataFile } from "../findings.ts";
import { NOTE } from "../vocabulary.ts";
import { spellingOf } from "./numbers.ts";
import { isFilled, textOf, type Row, type DataTable } from "./table.ts";
import { judge, Sums, totalLabel, type Label, type Verdict } from "./totals.ts";

/** A row that lacks a position or a pair, and how many whole rows came before it. */
export interface LooseRow extends Row {
  readonly before: number;
}

/** The whole rows of a table, as read. */
export interface Body {
  readonly keys: readonly number[];
  readonly names: readonly string[] | undefined;
  readonly nameColumn: number | undefined;
  /** With a position, x and y come first. */
  readonly numbers: readonly Float64Array[];
  readonly numberColumns: readonly number[];
  readonly hasPosition: boolean;
  readonly labels: ReadonlyMap<number, Label>;
}

/** Tells totals, notes and repeated headers from data, and announces each that it leaves out. */
export class SideRows {
  /** Whole rows that are totals. */
  readonly totals = new Set<number>();
  /** Loose rows that should have been data. */
  readonly broken: Row[] = [];
  private readonly table: DataTable;
  private readonly body: Body;
  private readonly file: DataFile;
  /** The last row that is no note. */
  private readonly lastKey: number | undefined;
  private readonly all: Sums;
  /** The rows since the last total. */
  private group: Sums;
  /** The rows under a total that stands first. */
  private below: Sums | undefined;

  constructor(table: DataTable, body: Body, loose: readonly LooseRow[], file: DataFile) {
    this.table = table;
    this.body = body;
    this.file = file;
    this.all = new Sums(body.numbers.length);
    this.group = new Sums(body.numbers.length);
    const count = body.keys.length;
    const lastLoose = loose.findLast((row) => row.before === count && !this.isNote(row));
    this.lastKey = lastLoose?.key ?? body.keys.at(-1);
    const declared = file.settings.totals === true ? this.lastKey : undefined;
    for (let row = 0, next = 0; row <= count; row++) {
      for (; loose[next]?.before === row; next++)
        if (loose[next].key !== declared) this.sortLoose(loose[next]);
      if (row === count) break;
      if (body.keys[row] === declared) this.takeDeclared(row);
      else this.sortWhole(row);
    }
  }

  /** The setting may have outlived the totals row that it was written for. */
  private takeDeclared(row: number): void {
    this.totals.add(row);
    if (!this.body.hasPosition || this.judgeWhole(row) !== "place") return;
    const message = `this row looks like a place, but \`${this.file.block}.totals = true\` leaves it out`;
    this.leaveOut(
      this.body.keys[row],
      message,
      "Delete the setting if the file has no totals row.",
    );
  }

  private sortWhole(row: number): void {
    const { numbers, labels, keys } = this.body;
    const isSuspect = labels.has(row) || row === 0 || row === keys.length - 1;
    const verdict =
      isSuspect && this.body.hasPosition && this.file.settings.totals !== false
        ? this.judgeWhole(row)
        : "place";
    if (verdict === "total") {
      this.totals.add(row);
      return this.leaveOutTotal(keys[row]);
    }
    if (verdict !== "place" && this.file.settings.totals === undefined)
      this.ask(keys[row], verdict);
    this.all.add(numbers, row);
    this.group.add(numbers, row);
  }

  private judgeWhole(row: number): Verdict {
    const { numbers, labels, names, keys } = this.body;
    const suspect = {
      values: numbers.map((column) => column[row]),
      label: labels.get(row),
      name: names?.[row],
    };
    const verdicts = (row === 0 ? [this.sumsFrom(1)] : [this.all, this.group]).map((others) =>
      judge(suspect, others),
    );
    if (verdicts.includes("total")) return "total";
    return row === keys.length - 1 && row > 0 ? verdicts[0] : "place";
  }

  private sumsFrom(start: number): Sums {
    const { numbers, keys, labels } = this.body;
    const sums = new Sums(numbers.length);
    for (let row = start; row < keys.length; row++)
      if (labels.get(row) !== "whole") sums.add(numbers, row);
    return sums;
  }

  private sortLoose(row: LooseRow): void {
    const { cells, key } = row;
    if (this.isNote(row))
      this.leaveOut(
        key,
        `${quoted(textOf(cells.find(isFilled)))} is taken for a note and left out`,
      );
    else if (this.isHeader(row)) this.leaveOut(key, "the header is repeated here, and left out");
    else if (this.file.settings.totals !== false && this.isLooseTotal(row)) this.leaveOutTotal(key);
    else this.broken.push(row);
  }

  private isHeader({ cells }: Row): boolean {
    const { headers, headerless } = this.table;
    return !headerless && headers.every((header, column) => header === textOf(cells[column]));
  }

  /** A lone name could be a row that was cut short, so it takes a mark or an empty line above. */
  private isNote({ cells, key, before }: LooseRow): boolean {
    const { table, body } = this;
    const filled = cells.filter(isFilled);
    const isLone = filled.length === 1;
    const text = textOf(filled[0]);
    if (NOTE.test(text) && (isLone || !/^[#*]\w/.test(text))) return true;
    const isBelow = before > 0 && before === body.keys.length;
    const firstBelow = isBelow && table.lineOf(key) > table.lineOf(body.keys[before - 1]) + 1;
    return firstBelow && isLone && /\p{L}/u.test(text) && totalLabel(text) === undefined;
  }

  private isLooseTotal({ cells, before }: LooseRow): boolean {
    const { numberColumns, nameColumn, hasPosition, keys } = this.body;
    const labels = cells.map(totalLabel);
    if (labels.includes("whole")) return true;
    const quantities = numberColumns
      .map((_, at) => at)
      .filter((at) => (!hasPosition || at > 1) && isFilled(cells[numberColumns[at]]));
    const addsUp = (sums: Sums): boolean =>
      quantities.every((at) => {
        const { point, comma } = spellingOf(cells[numberColumns[at]]);
        return sums.matches(at, point) || sums.matches(at, comma);
      });
    const sums = (before === 0 ? [(this.below ??= this.sumsFrom(0))] : [this.all, this.group]).find(
      addsUp,
    );
    if (sums === undefined) return false;
    if (labels.includes("part")) return quantities.length > 0;
    const lacksPosition =
      !hasPosition ||
      numberColumns.slice(0, 2).every((column) => !/\d/.test(textOf(cells[column])));
    const isNameless = nameColumn === undefined || !isFilled(cells[nameColumn]);
    const isLast = before === keys.length;
    return (
      lacksPosition &&
      quantities.length > 0 &&
      sums.count > 1 &&
      (isNameless || (isLast && sums.count > 2))
    );
  }

  private leaveOutTotal(key: number): void {
    const setting = `${this.file.block}.totals`;
    this.group = new Sums(this.body.numbers.length);
    const help =
      key === this.lastKey
        ? `Set \`${setting} = true\` to confirm that, or \`false\` if it is data.`
        : `Delete it if that is right, or set \`${setting} = false\` if it is data.`;
    this.leaveOut(key, "this row is taken for a total and left out", help);
  }

  private leaveOut(key: number, message: string, help = "Delete it if that is right."): void {
    this.file.findings.warning("skipped-row", () => ({
      message,
      range: this.table.rangeOf(key),
      help,
    }));
  }

  private ask(key: number, verdict: Verdict): void {
    const { findings, block } = this.file;
    const range = this.table.rangeOf(key);
    const help = `Set \`${block}.totals = true\` to leave it out, or \`false\` to keep it.`;
    if (verdict === "unclear")
      findings.error("ambiguous-total", () => ({
        message: "the last row could be a total or a place",
        range,
        help,
      }));
    else
      findings.warning("possible-total", () => ({
        message: "the last row is read as a place, but its value is the sum of the others",
        range,
        help,
      }));
  }
}
