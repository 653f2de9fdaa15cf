import type { SourceRange } from "./diagnostic.ts";

/** Offsets into a text, in UTF-16 units; the end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A file's text, which turns offsets into lines and columns. */
export class Source {
  readonly file: string;
  readonly text: string;
  private lineStarts: number[] | undefined;

  constructor(file: string, text: string) {
    this.file = file;
    this.text = text;
  }

  range({ start, end }: Span): SourceRange {
    const starts = (this.lineStarts ??= findLineStarts(this.text));
    const first = lineAt(starts, start);
    const last = lineAt(starts, end);
    return {
      file: this.file,
      line: first + 1,
      column: start - starts[first] + 1,
      endLine: last + 1,
      endColumn: end - starts[last] + 1,
      lineText: withoutEnding(this.text.slice(starts[first], starts[first + 1])),
    };
  }
}

function withoutEnding(line: string): string {
  if (line.endsWith("\r\n")) return line.slice(0, -2);
  return line.endsWith("\n") || line.endsWith("\r") ? line.slice(0, -1) : line;
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (const { index, 0: ending } of text.matchAll(/\r\n?|\n/g)) starts.push(index + ending.length);
  return starts;
}

function lineAt(starts: readonly number[], offset: number): number {
  let low = 0;
  let high = starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

export function isScenario(file: string): boolean {
  return /\.clap$/i.test(file);
}
