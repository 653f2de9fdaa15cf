import { isGap, isNumeric } from "../table/numbers.ts";
import { GEOMETRY_TEXT, isSurePosition } from "../table/position.ts";
import { commonest } from "../table/table.ts";
import type { Separator } from "../types.ts";
import { byGutters, bySpaces, byWideGaps, delimitedBy, type Splitter } from "./splitters.ts";

/** A comma comes last, as it may be the decimal mark in a file with any of the others. */
const DELIMITERS = { tab: "\t", semicolon: ";", pipe: "|", comma: "," } as const;

export interface Splitting {
  readonly separator: Separator;
  readonly split: Splitter;
}

interface Trial extends Splitting {
  /** The share of lines that have the usual number of cells. */
  readonly evenness: number;
  readonly numberShare: number;
  /** The line of the header, if it `hasHeader`. */
  readonly header: number;
  readonly hasHeader: boolean;
}

export function separatorOf(character: string): Separator | undefined {
  if (character === " ") return "space";
  return (Object.keys(DELIMITERS) as (keyof typeof DELIMITERS)[]).find(
    (name) => DELIMITERS[name] === character,
  );
}

type HeaderTest = (cells: readonly string[]) => boolean;

const MOST_CELLS_TRIED = 100;

function attempt(splitting: Splitting, lines: readonly string[], isHeader: HeaderTest): Trial {
  const rows = lines.map((line) => splitting.split(line) ?? []);
  const firstData = rows.findIndex(
    (cells) => cells.length > 1 && cells.slice(0, MOST_CELLS_TRIED).every(isNumeric),
  );
  const header = rows
    .slice(0, firstData < 0 ? 50 : firstData)
    .findIndex((cells) => cells.length > 1 && isHeader(cells));
  const below = rows.slice(header + 1);
  const usual = commonest(rows.slice(Math.max(0, header)).map(({ length }) => length));
  const cells = below
    .filter(({ length }) => length > 1)
    .flatMap((row) => row.slice(0, MOST_CELLS_TRIED))
    .filter((cell) => cell !== "");
  const numberShare =
    cells.filter((cell) => isNumeric(cell) || isGap(cell) || isSurePosition(cell)).length /
    Math.max(1, cells.length);
  const splitShare = below.filter(({ length }) => length > 1).length / Math.max(1, below.length);
  // Places without positions may have no numbers at all.
  const isEvenlyDelimited = usual.share === 1 && splitting.separator !== "space";
  return {
    ...splitting,
    evenness: usual.value > 1 ? usual.share : 0,
    numberShare,
    header,
    hasHeader:
      header >= 0 &&
      (lines.length === 1 || (splitShare >= 0.4 && (numberShare > 0 || isEvenlyDelimited))),
  };
}

function alignedTrial(lines: readonly string[], isHeader: HeaderTest): Trial {
  const trial = (split: Splitter): Trial => attempt({ separator: "space", split }, lines, isHeader);
  const [gaps, spaces] = [trial(byWideGaps), trial(bySpaces)];
  // Wide gaps would leave `5 100  7 200` as two numbers with thousands.
  const joinsNumbers = lines.some((line) =>
    byWideGaps(line)!.some((cell) => cell.includes(" ") && cell.split(" ").every(isNumeric)),
  );
  const keepsNames =
    gaps.evenness >= spaces.evenness && !joinsNumbers && (gaps.hasHeader || !spaces.hasHeader);
  const best = keepsNames && (gaps.hasHeader || gaps.numberShare > 0) ? gaps : spaces;
  const gutters = best.evenness < 1 && byGutters(lines);
  const fixed = gutters ? trial(gutters) : undefined;
  return fixed?.hasHeader ? fixed : best;
}

/** Finds how the first lines of a file are split: best by a known header, else by their numbers. */
export function findSplitting(
  lines: readonly string[],
  isHeader: HeaderTest,
  given?: Separator,
): Splitting {
  if (given === "space") return alignedTrial(lines, isHeader);
  if (given) return { separator: given, split: delimitedBy(DELIMITERS[given]) };
  const trials = Object.entries(DELIMITERS)
    .filter(([, delimiter]) => lines.some((line) => line.includes(delimiter)))
    .map(([separator, delimiter]) =>
      attempt(
        { separator: separator as Separator, split: delimitedBy(delimiter) },
        lines,
        isHeader,
      ),
    );
  const isTabAligned = ({ separator, evenness }: Trial): boolean =>
    separator === "tab" &&
    evenness < 1 &&
    lines.some((line) => /\t\t+[^\t]/.test(line)) &&
    alignedTrial(lines, isHeader).evenness === 1;
  const delimited = trials.filter((trial) => !isTabAligned(trial));
  const named = delimited.find(({ hasHeader }) => hasHeader);
  // Split at its comma, `town;Lat, Lng;orders` names both axes too, but leaves no values below.
  const score = (trial: Trial): number => trial.numberShare * trial.evenness;
  const overrules = (rival: Trial): boolean =>
    (rival.split(lines[named!.header])?.length ?? 0) > 1 && score(rival) > score(named!);
  if (named) return delimited.slice(0, delimited.indexOf(named)).find(overrules) ?? named;
  const aligned = alignedTrial(lines, isHeader);
  // The spaces and commas inside a position are no separators.
  const oneColumn: Splitting = { separator: "tab", split: delimitedBy("\t") };
  const keepsPositions = ({ split }: Splitting): boolean =>
    2 * lines.filter((line) => split(line)?.some(isSurePosition)).length >= lines.length;
  if (!/[\s,;|]/.test(lines[0]?.trim() ?? "") && GEOMETRY_TEXT.test(lines[1] ?? ""))
    return oneColumn;
  const whole = aligned.hasHeader
    ? undefined
    : delimited.toSorted((a, b) => b.evenness - a.evenness).find(keepsPositions);
  if (whole) return whole;
  // A list of names alone may have spaces and commas in them.
  if (!aligned.hasHeader && lines.length > 0 && isHeader([lines[0].trim()])) return oneColumn;
  const best = delimited.sort((a, b) => score(b) - score(a))[0];
  if (best === undefined) return aligned;
  // Tabs that split every line alike are never mere spacing.
  if (best.separator === "tab" && best.evenness >= aligned.evenness) return best;
  return score(aligned) > score(best) || (aligned.hasHeader && aligned.evenness > best.evenness)
    ? aligned
    : best;
}
