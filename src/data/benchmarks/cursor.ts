import { LIMITS } from "../../limits.ts";
import { tooLarge, type DataFile } from "../findings.ts";
import type { TextFile } from "../formats/text-file.ts";

/** A file's numbers in order, whatever its lines. */
export interface NumberStream {
  readonly values: Float64Array;
  /** The index of each line's first number, and the count of all. */
  readonly lineStarts: ReadonlySet<number>;
}

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** UflLib's title, and the keywords that the covering files borrow from TSPLIB. */
const HEADING = /^\s*([A-Z_]+\s*:.*|[A-Z_]+_SECTION\s*|EOF\s*)$/i;

/** Some of the files end in a DOS end-of-file mark, or in NULs. */
export const wordsIn = (line: string): string[] => line.match(/[^\s\p{Cc}]+/gu) ?? [];

/** Undefined if the file holds anything else. OR-Library's word `capacity` is NaN. */
export function numbersOf(text: TextFile, { path }: DataFile): NumberStream | undefined {
  const values: number[] = [];
  const lineStarts = new Set<number>();
  for (let at = 0; at < text.count; at++) {
    const line = text.text(at);
    if (HEADING.test(line)) continue;
    lineStarts.add(values.length);
    for (const word of wordsIn(line)) {
      const value = NUMBER.test(word) ? Number(word) : NaN;
      if (!Number.isFinite(value) && word.toLowerCase() !== "capacity") return undefined;
      values.push(value + 0);
    }
    if (values.length > LIMITS.distanceRows)
      throw tooLarge({
        subject: `\`${path}\``,
        limit: LIMITS.distanceRows,
        unit: "numbers",
        help: "Use a smaller instance.",
      });
  }
  return { values: Float64Array.from(values), lineStarts: lineStarts.add(values.length) };
}

/** The numbers are not in the layout that is being tried. */
export class Misfit extends Error {}

export function insist(condition: boolean): void {
  if (!condition) throw new Misfit();
}

/** Reads a stream as one layout's records. */
export class Cursor {
  /** Whether each record so far has started a line, which tells layouts of equal length apart. */
  followsLines = true;
  private readonly stream: NumberStream;
  private at = 0;

  constructor(stream: NumberStream) {
    this.stream = stream;
  }

  get isAtEnd(): boolean {
    return this.at === this.stream.values.length;
  }

  /** One record. Only its value at `open` may be left to the user. */
  take(count: number, open = -1): Float64Array {
    const { values, lineStarts } = this.stream;
    insist(this.at + count <= values.length);
    // No one wraps a record after its first or second number.
    const wrapsEarly = [1, 2].some((length) => length < count && lineStarts.has(this.at + length));
    this.followsLines &&= lineStarts.has(this.at) && !wrapsEarly;
    const record = values.subarray(this.at, (this.at += count));
    insist(record.every((value, at) => at === open || !Number.isNaN(value)));
    return record;
  }

  /** A line of so many whole numbers, of which the first `positive` are above 0. */
  counts(count: number, positive = count): number[] {
    const record = [...this.take(count)];
    insist(this.stream.lineStarts.has(this.at));
    insist(
      record.every((value, at) => Number.isSafeInteger(value) && value >= Number(at < positive)),
    );
    return record;
  }

  /** So many whole lines, each of at least so many numbers. */
  lines(count: number, least: number): Float64Array[] {
    const { values, lineStarts } = this.stream;
    insist(this.at + count * least <= values.length);
    return Array.from({ length: count }, () => {
      let length = 1;
      while (this.at + length < values.length && !lineStarts.has(this.at + length)) length++;
      insist(length >= least);
      return this.take(length);
    });
  }

  /** So many records of one length. */
  rows(count: number, length: number, open?: number): Float64Array[] {
    insist(this.at + count * length <= this.stream.values.length);
    return Array.from({ length: count }, () => this.take(length, open));
  }
}
