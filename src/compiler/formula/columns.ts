// The columns that a problem's formulas use, from the tables that their rows stand for.
import { quoteAll } from "../../data/findings.ts";
import type { OwnColumn } from "../../data/index.ts";
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { Source } from "../../diagnostics/source.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import { columnSpelling } from "../../grammar/formula/print.ts";
import type { ColumnReference, Expression } from "../../grammar/formula/tree.ts";
import { quote } from "../../grammar/strings.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import { operation, type Cell, type Formula, type RowName } from "../../model/formula/formula.ts";
import { abandon } from "../abandon.ts";
import type { Context } from "../context.ts";
import { replacement } from "../fixes.ts";
import { columnIn, headersOf, type Table } from "./tables.ts";

interface Mention {
  readonly source: Source;
  readonly node: ColumnReference;
}

/** Without regard to case, outer spaces or the way in which accents are stored. */
function plainText(text: string): string {
  return text
    .trim()
    .normalize()
    .replace(/[\u00a0\u202f]/g, " ")
    .toLowerCase();
}

/** A whole number that stands for a text: 52 bits of its hash, so that no two share one in practice. */
export function codeOf(text: string): number {
  return Number.parseInt(fingerprint([plainText(text)]).slice(0, 13), 16);
}

/** The key under which a table's load limits are kept for `max_load`. */
const LIMIT = "limit";

export class FormulaColumns {
  /** By table and key, a value for each of the table's rows. */
  readonly used = new Map<Table, Map<string, Float64Array>>();

  /** `missing` says why a row has no table. */
  constructor(
    private readonly context: Context,
    readonly tables: Partial<Record<RowName, readonly Table[]>>,
    private readonly missing: Partial<Record<RowName, string>> = {},
    private readonly commonLimit = Infinity,
  ) {}

  cell(row: RowName, mention: Mention, type: "number" | "text"): Cell {
    const key = `${type} ${mention.node.column.text}`;
    for (const [table, column] of this.columnsFor(row, mention)) {
      const read = (): Float64Array =>
        type === "text" ? codesOf(table, column) : this.numbersOf(table, column, mention);
      this.keep(table, key, this.context.memo.once([column, table.count, type], read));
    }
    return { row, column: key };
  }

  /** It is read from the tables, so a limit that the solver loosens changes no formula. */
  maxLoad(): Formula {
    const limitOf = (row: RowName, otherwise: number): Formula => {
      for (const table of this.tables[row] ?? [])
        if (table.limits) this.keep(table, LIMIT, table.limits);
      return operation("default", { row, column: LIMIT }, otherwise);
    };
    const ofPlace = limitOf("depot", this.commonLimit);
    return this.tables.size?.length
      ? operation("min", ofPlace, limitOf("size", Infinity))
      : ofPlace;
  }

  /** A depot that has no size, or one without modules, counts as one. */
  modules(): Formula {
    const [table] = this.tables.size ?? [];
    if (table?.modules === undefined) return 1;
    this.keep(table, "modules", table.modules);
    return operation("default", { row: "size", column: "modules" }, 1);
  }

  holdsText(row: RowName, mention: Mention): boolean {
    return this.columnsFor(row, mention).some(
      ([table, column]) => this.firstText(table, column, column.numbers().value) >= 0,
    );
  }

  /** How a formula names the column that this name is, or nearly is. */
  spellingOf(row: RowName, name: string): string | undefined {
    const header = closest(name, (this.tables[row] ?? []).flatMap(headersOf));
    return header && `${row}.${columnSpelling(header)}`;
  }

  /** Warns of a text that is compared with columns in which no row has it. Each side lists what it can be. */
  lintTexts(sides: readonly (readonly { source: Source; node: Expression }[])[]): void {
    sides.forEach(([{ source, node }, more], side) => {
      const others = sides[1 - side];
      const mentions = others.filter((each): each is Mention => each.node.kind === "column");
      if (node.kind !== "string" || more || mentions.length === 0) return;
      const values = new Map<string, string>();
      for (const each of others)
        if (each.node.kind === "string") values.set(plainText(each.node.text), each.node.text);
      for (const mention of mentions) {
        for (const [table, column] of this.columnsFor(mention.node.row.text as RowName, mention)) {
          const own = this.context.memo.once([column, "values"], () => valuesOf(table, column));
          for (const [plain, text] of own) values.set(plain, values.get(plain) ?? text);
        }
      }
      if (values.has(plainText(node.text))) return;
      const { row, column } = mentions[0].node;
      const [range, meant] = [source.range(node), closest(node.text, values.values())];
      const isWritten = source.text[node.start] === '"';
      this.context.diagnostics.warning("unknown-text", {
        message: `no row has ${quoted(node.text)} in \`${row.text}.${columnSpelling(column.text)}\``,
        range,
        help:
          values.size > 0 ? `Its values are ${quoteAll([...values.values()])}.` : "It is empty.",
        fix: meant && isWritten ? replacement(range, quote(meant)) : undefined,
      });
    });
  }

  /** The cell of a table's row, or why it has none. */
  placeOf({ column: key }: Cell, table: Table, row: number): SourceRange | string {
    const name = key.slice(key.indexOf(" ") + 1);
    return (
      columnIn(table, name)?.rangeOf(row) ?? `\`${table.block}\` has no column ${quoted(name)}.`
    );
  }

  private keep(table: Table, key: string, values: Float64Array): void {
    this.used.set(table, (this.used.get(table) ?? new Map()).set(key, values));
  }

  /** In each of the row's tables that has it. A row without tables has only empty cells. */
  private columnsFor(row: RowName, { source, node }: Mention): [Table, OwnColumn][] {
    const tables = this.tables[row] ?? [];
    const name = node.column.text;
    const found = tables.flatMap((table): [Table, OwnColumn][] => {
      const column = columnIn(table, name);
      return column ? [[table, column]] : [];
    });
    if (found.length > 0 || (row === "depot" && tables.length === 0)) return found;
    const headers = [...new Set(tables.flatMap(headersOf))];
    const [range, meant] = [source.range(node.column), closest(name, headers)];
    const elsewhere = (["point", "depot", "source", "size", "lane"] as const).find((other) =>
      this.tables[other]?.some((table) => columnIn(table, name)),
    );
    const guess = meant
      ? `Did you mean ${quoted(meant)}? `
      : elsewhere
        ? `It is a column of \`${elsewhere}\`. `
        : "";
    const blocks = listed(tables.map(({ block }) => quoted(block)));
    return this.context.diagnostics.refuse("unknown-column", {
      message:
        tables.length > 0
          ? `there is no column ${quoted(name)} in ${blocks}`
          : `\`${row}\` has no columns here`,
      range: tables.length > 0 ? range : source.range(node),
      help: tables.length > 0 ? `${guess}The columns are ${quoteAll(headers)}.` : this.missing[row],
      fix: meant ? replacement(range, columnSpelling(meant)) : undefined,
    });
  }

  private numbersOf(table: Table, column: OwnColumn, { source, node }: Mention): Float64Array {
    const { value, diagnostics } = column.numbers();
    this.context.diagnostics.include(diagnostics);
    const row = this.firstText(table, column, value ?? abandon());
    if (row < 0) return value!.subarray(0, table.count);
    const [name, text] = [source.text.slice(node.start, node.end), column.textAt(row)];
    return this.context.diagnostics.refuse("formula-type", {
      message: `${quoted(name)} is used as a number, but this row has the text ${quoted(text)}`,
      range: column.rangeOf(row),
      related: [{ range: source.range(node), message: "used here" }],
      help: `Write a number in the cell, or compare the column with text: ${quoted(`${name} == ${quote(text)}`)}.`,
    });
  }

  private firstText({ count }: Table, column: OwnColumn, numbers?: Float64Array): number {
    return (numbers ?? new Float64Array(count).fill(NaN)).findIndex(
      (value, row) => row < count && Number.isNaN(value) && column.textAt(row) !== "",
    );
  }
}

function codesOf({ count }: Table, column: OwnColumn): Float64Array {
  const codes = new Map([["", NaN]]);
  return new Float64Array(count).map((_, row) => {
    const text = column.textAt(row);
    if (!codes.has(text)) codes.set(text, codeOf(text));
    return codes.get(text)!;
  });
}

/** By their plain forms. Rows that `where` or `first` leave out count too, as another cell may keep them. */
function valuesOf(table: Table, column: OwnColumn): Map<string, string> {
  const { count, textAt } = column.whole ?? { count: table.allRows, textAt: column.textAt };
  const texts = new Set(Array.from({ length: count }, (_, row) => textAt(row)));
  texts.delete("");
  return new Map([...texts].map((text) => [plainText(text), text]));
}
