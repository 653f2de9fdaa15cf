// Published test problems are bare numbers. A layout fits a file if it uses every number; where
// several do, the one whose records start on new lines is meant. If that leaves a choice, clap asks.

import { listed } from "../../diagnostics/wording.ts";
import { Refusal, type DataFile } from "../findings.ts";
import { formatOf } from "../formats/format.ts";
import { TextFile } from "../formats/text-file.ts";
import { DISTANCES } from "../table/kinds.ts";
import { BENCHMARK_LAYOUTS, type Benchmark, type BenchmarkLayout } from "../types.ts";
import { Cursor, Misfit, numbersOf, wordsIn } from "./cursor.ts";
import { LAYOUTS } from "./layouts.ts";

interface Fit {
  readonly layout: BenchmarkLayout;
  readonly problems: readonly Benchmark[];
  readonly followsLines: boolean;
}

const OPENING_BYTES = 400;
const LINES_COMPARED = 50;

/** Rows of one width are a plain table, unless the first gives the count of the others as pmed's does. */
function isPlainTable(text: TextFile): boolean {
  const first = wordsIn(text.text(0));
  const lineAt = (_: unknown, at: number): number =>
    Math.ceil((at * (text.count - 1)) / LINES_COMPARED);
  const widths = Array.from({ length: LINES_COMPARED + 1 }, lineAt).map(
    (at) => wordsIn(text.text(at)).length,
  );
  return (
    widths.every((width) => width === first.length) &&
    !(first.length === 3 && Number(first[1]) === text.count - 1)
  );
}

function fitsOf(file: DataFile, wanted: BenchmarkLayout | undefined): Fit[] {
  if (!["delimited", "tsplib"].includes(formatOf(file))) return [];
  const opening = String.fromCharCode(...file.bytes.subarray(0, OPENING_BYTES)).replace(
    /^[\xbb-\xff]{2,3}|\0/g,
    "",
  );
  const dimension = /^\s*TYPE\s*:\s*MCLP/im.test(opening)
    ? Number(/DIMENSION\s*:\s*(\d+)/i.exec(opening)?.[1])
    : 0;
  if (!dimension && !/^\s*(FILE:.*\s+)?(\d+[ \t]*){1,4}[\r\n]/i.test(opening.replace(/\d+/g, "0")))
    return [];
  const text = new TextFile(file, DISTANCES.limit);
  const stream = wanted === undefined && isPlainTable(text) ? undefined : numbersOf(text, file);
  if (stream === undefined) return [];
  return (wanted ? [wanted] : BENCHMARK_LAYOUTS).flatMap((layout) => {
    const cursor = new Cursor(stream);
    const read = unlessMisfit(() => LAYOUTS[layout].read?.(cursor, dimension));
    const problems = [read ?? []].flat().map((problem) => ({ ...problem, layout }));
    return read && cursor.isAtEnd ? [{ layout, problems, followsLines: cursor.followsLines }] : [];
  });
}

function wordedFitsOf(file: DataFile, wanted: BenchmarkLayout | undefined): Fit[] {
  return (wanted ? [wanted] : BENCHMARK_LAYOUTS).flatMap((layout) => {
    const problem = unlessMisfit(() => LAYOUTS[layout].readFile?.(file));
    return problem ? [{ layout, problems: [{ ...problem, layout }], followsLines: true }] : [];
  });
}

function unlessMisfit<Read>(read: () => Read): Read | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Misfit) return undefined;
    throw error;
  }
}

/** The problems of a file; none if it is in no such layout. */
export function readBenchmarks(file: DataFile, wanted?: BenchmarkLayout): readonly Benchmark[] {
  const fits = [...fitsOf(file, wanted), ...wordedFitsOf(file, wanted)];
  if (wanted && fits.length === 0) {
    throw new Refusal({
      code: "unknown-format",
      message: `\`${file.path}\` is not in the layout \`${wanted}\`, or is cut short`,
      help: `That layout is ${LAYOUTS[wanted].description}.`,
    });
  }
  const inLines = fits.filter(({ followsLines }) => followsLines);
  const best = inLines.length > 0 ? inLines : fits;
  if (best.length <= 1) return best[0]?.problems ?? [];
  throw new Refusal({
    code: "ambiguous-layout",
    message: `the numbers in \`${file.path}\` fit the layouts ${listed(best.map(({ layout }) => `\`${layout}\``))}`,
    help: `Choose one. ${best.map(({ layout }) => `\`--layout ${layout}\` is ${LAYOUTS[layout].description}.`).join(" ")}`,
  });
}

/** Read as a table, a network's edges would pass for points. */
export function refuseBenchmark(file: DataFile): void {
  if (!fitsOf(file, undefined).some(({ followsLines }) => followsLines)) return;
  throw new Refusal({
    code: "unknown-format",
    message: `\`${file.path}\` is in the layout of a published test problem, and is not a table`,
    help: `\`clap init\` converts it into a scenario and tables. If it is a table after all, set \`${file.block}.header = false\`.`,
  });
}
