import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { type DataFile } from "../findings.ts";
import type { Decimal } from "../types.ts";
import { minutesOf } from "./clock.ts";
import type { Spelling } from "./numbers.ts";
import type { Cell } from "./table.ts";

/** A cell that shows something about its column. */
export interface Witness {
  readonly text: string;
  readonly key: number;
  readonly column: number;
}

/** The mark that a cell such as `1.234` or `1,234` is written with. */
const WRITTEN = { point: 1, comma: 2 } as const;

/** Gathers a column's numbers, leaving those such as `1.234` open until all have been seen. */
export class NumberColumn {
  length = 0;
  /** The first cell that can be read with only that decimal mark. */
  readonly proof: Partial<Record<Decimal, Witness>> = {};
  /** The first cell that reads differently under the two marks. */
  doubtful: Witness | undefined;
  /** The first cell with each `Spelling.sign`. */
  readonly signs = new Map<string, Witness>();
  private values: Float64Array;
  private written: Uint8Array;
  private hasBareNumber = false;
  private hasTrailingZero = false;

  constructor(capacity = 1024) {
    this.values = new Float64Array(capacity);
    this.written = new Uint8Array(capacity);
  }

  pushValue(value: number): void {
    if (this.length === this.values.length) this.grow();
    this.values[this.length++] = value;
  }

  push({ point, comma, sign }: Spelling, cell: Cell, key: number, column: number): void {
    if (sign && !this.signs.has(sign)) this.signs.set(sign, { text: String(cell), key, column });
    if (point === comma) {
      this.hasBareNumber ||= point !== 0 && typeof cell === "string";
      this.pushValue(point);
    } else if (Number.isNaN(point) || Number.isNaN(comma)) {
      const mark = Number.isNaN(comma) ? "point" : "comma";
      this.proof[mark] ??= { text: String(cell), key, column };
      this.pushValue(mark === "point" ? point : comma);
    } else {
      this.doubtful ??= { text: String(cell), key, column };
      const mark = Math.abs(point) < Math.abs(comma) ? "point" : "comma";
      const thousands = mark === "point" ? comma : point;
      this.hasTrailingZero ||= thousands % 10 === 0;
      this.pushValue(thousands);
      this.written[this.length - 1] = WRITTEN[mark];
    }
  }

  /** `850` beside `2.500` is how thousands are printed: decimals would be `850.000` or `2.5`. */
  get looksGrouped(): boolean {
    return this.hasBareNumber && this.hasTrailingZero;
  }

  /** The values, once the column's signs are checked and its decimal mark is decided. */
  finish(context: MarkContext, setting?: Decimal): Float64Array {
    checkSigns(this, context);
    const decimal = decimalMark(this, context, setting);
    const { values, written, length } = this;
    if (this.doubtful) {
      for (let at = 0; at < length; at++) if (written[at] === WRITTEN[decimal]) values[at] /= 1000;
    }
    return length === values.length ? values : values.slice(0, length);
  }

  private grow(): void {
    const { values, written } = this;
    this.values = new Float64Array(2 * values.length + 1);
    this.values.set(values);
    this.written = new Uint8Array(this.values.length);
    this.written.set(written);
  }
}

export interface MarkContext {
  readonly file: Pick<DataFile, "findings" | "block">;
  readonly pointByCustom?: boolean;
  /** The table's other number columns. */
  readonly others: readonly Pick<NumberColumn, "proof">[];
  /** Whether the column is a coordinate, which programs write, and with the same mark as its pair. */
  readonly isCoordinate?: boolean;
  /** A distance may be a time, which is announced. */
  readonly isDistance?: boolean;
  readonly isTime?: boolean;
  rangeOf(key: number, column: number): SourceRange;
}

function checkSigns({ signs }: NumberColumn, context: MarkContext): void {
  const { findings } = context.file;
  const [first, second] = signs.values();
  const rangeOf = ({ key, column }: Witness): SourceRange => context.rangeOf(key, column);
  const time = signs.get(":");
  if (second) {
    findings.error("mixed-units", () => ({
      message: `${quoted(second.text)} and ${quoted(first.text)} are in different units`,
      range: rangeOf(second),
      related: [{ range: rangeOf(first), message: "the other is here" }],
      help: "Convert the column to one unit.",
    }));
  } else if (time && context.isDistance) {
    findings.warning("times-as-minutes", () => ({
      message: `times are read as minutes, so ${quoted(time.text)} is ${Number(minutesOf(time.text).toFixed(2))}`,
      range: rangeOf(time),
      help: "Give limits such as `depots.max_distance` in minutes too. For another unit, write plain numbers.",
    }));
  } else if (time ? !context.isTime : first && (context.isCoordinate || context.isTime)) {
    findings.error("not-a-number", () => ({
      message: `${quoted(first.text)} is ${time ? "a time" : "money"}, and not a plain number`,
      range: rangeOf(first),
      help: "Write the number alone, or choose another column.",
    }));
  }
}

const OTHER = { point: "comma", comma: "point" } as const;

function markOfDoubtful(column: NumberColumn, context: MarkContext): Decimal | undefined {
  const shown = (["point", "comma"] as const).filter((mark) =>
    context.others.some(({ proof }) => proof[mark]),
  );
  if (shown.length === 2) return undefined;
  const written = column.doubtful!.text.includes(",") ? "comma" : "point";
  const mark = shown[0] ?? (context.pointByCustom && written === "point" ? "point" : undefined);
  if (mark !== written) return mark;
  // Coordinates pasted from a map keep their points in a sheet that groups its thousands with them.
  const mayBePasted = mark === "point" && !context.pointByCustom && !context.isCoordinate;
  return column.looksGrouped || mayBePasted ? undefined : mark;
}

/** Decides one decimal mark for a whole column, and reports where there is none to decide on. */
function decimalMark(column: NumberColumn, context: MarkContext, setting?: Decimal): Decimal {
  const { findings, block } = context.file;
  const rangeOf = ({ key, column }: Witness): SourceRange => context.rangeOf(key, column);
  const { point, comma } = column.proof;
  if (setting) {
    const against = column.proof[OTHER[setting]];
    if (against) {
      findings.error("mixed-decimals", () => ({
        message: `${quoted(against.text)} is not a number under \`${block}.decimal = ${setting}\``,
        range: rangeOf(against),
        help: "Write the number with that decimal mark, or change the setting.",
      }));
    }
    return setting;
  }
  if (point && comma) {
    const [first, second] = point.key <= comma.key ? [point, comma] : [comma, point];
    findings.error("mixed-decimals", () => ({
      message: `${quoted(second.text)} and ${quoted(first.text)} are written with different decimal marks`,
      range: rangeOf(second),
      related: [{ range: rangeOf(first), message: "the other is here" }],
      help: "Use one decimal mark throughout a column.",
    }));
  }
  if (point || comma || !column.doubtful) return comma ? "comma" : "point";
  const mark = markOfDoubtful(column, context);
  if (mark) return mark;
  const { text } = column.doubtful;
  const whole = text.replace(/[.,]/, "");
  const [asDecimal, asThousands] = text.includes(",") ? ["comma", "point"] : ["point", "comma"];
  findings.error("ambiguous-number", () => ({
    message: `${quoted(text)} may have a decimal mark or a thousands separator, and nothing in its column tells which`,
    range: rangeOf(column.doubtful!),
    help: `Set \`${block}.decimal = ${asThousands}\` if it means ${whole}, or \`${block}.decimal = ${asDecimal}\` if it has three decimals.`,
  }));
  return "point";
}
