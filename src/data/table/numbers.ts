import { NO_ROUTE, NO_VALUE } from "../vocabulary.ts";
import { minutesOf } from "./clock.ts";
import type { Cell, Row } from "./table.ts";

/** A cell's value under each decimal mark; NaN where it is no number under that mark. */
export interface Spelling {
  readonly point: number;
  readonly comma: number;
  /** `:` for a time, whose value is in minutes, or the currency that stands beside the number. */
  readonly sign?: string;
}

const NO_NUMBER: Spelling = { point: NaN, comma: NaN };
const LONGEST_NUMBER = 400;

const WHOLE = /^-?\d+$/;
/** Most cells of most files have one point, which may be a thousands separator or cannot be one. */
const ONE_GROUP = /^-?[1-9]\d{0,2}\.\d{3}$/;
const PLAIN_POINT = /^-?\d+\.\d+$/;

/** `G` stands for the thousands separator and `D` for the decimal mark. */
const UNGROUPED = /^[+-]?(\d+(D\d*)?|D\d+)([eE][+-]?\d+)?$/;
const GROUPED = /^[+-]?[1-9](\d{0,2}(G\d{3})+|\d?(G\d\d)+G\d{3})(D\d+)?$/;

function valueOf(pattern: string, allowGroups: boolean): number {
  if (!UNGROUPED.test(pattern) && !(allowGroups && GROUPED.test(pattern))) return NaN;
  const value = Number(pattern.replaceAll("G", "").replace("D", "."));
  return Number.isFinite(value) ? value + 0 : NaN;
}

function withPlainSigns(text: string): string {
  return text
    .replace(/[\uff0b-\uff19]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/^[\u2212\u2013]/, "-");
}

function spell(text: string, allowGroups: boolean): Spelling {
  if (/[DG]/.test(text)) return NO_NUMBER;
  const plain = withPlainSigns(text);
  // Spaces and apostrophes group digits under either mark, and leave no room for a second kind.
  const grouped = plain.replace(/[\s'’_]/g, "G");
  const under = (mark: string, other: string): number =>
    valueOf(
      (grouped === plain ? plain.replaceAll(other, "G") : grouped).replace(mark, "D"),
      allowGroups,
    );
  return { point: under(".", ","), comma: under(",", ".") };
}

export function spellingOf(cell: Cell | undefined): Spelling {
  if (typeof cell === "number") return { point: cell + 0, comma: cell + 0 };
  if (cell === undefined || cell.length > LONGEST_NUMBER) return NO_NUMBER;
  const value = Number(cell) + 0;
  if (Number.isFinite(value)) {
    if (WHOLE.test(cell)) return { point: value, comma: value };
    if (ONE_GROUP.test(cell)) return { point: value, comma: Number(cell.replace(".", "")) };
    if (PLAIN_POINT.test(cell)) return { point: value, comma: NaN };
  }
  const plain = spell(cell, true);
  return isNumber(plain) ? plain : spellSigned(cell);
}

const CURRENCY = String.raw`(?:US|[ACR])?\p{Sc}|EUR|USD|GBP|CHF`;
const MONEY = new RegExp(String.raw`^(?:(-?)(${CURRENCY})\s?(.+)|(.+?)\s?(${CURRENCY}))$`, "u");

function spellSigned(text: string): Spelling {
  const minutes = minutesOf(text);
  if (!Number.isNaN(minutes)) return { point: minutes, comma: minutes, sign: ":" };
  const [match, minus = "", before, after, first, last] = MONEY.exec(text) ?? [];
  if (!match) return NO_NUMBER;
  const sign = before ?? last;
  const { point, comma } = spell(minus + (after ?? first), true);
  // Nobody writes `$1,200` for a dollar and twenty cents.
  const isGrouped = /^[$£¥]$/.test(before ?? "") && Math.abs(point) > Math.abs(comma);
  return { point, comma: isGrouped ? NaN : comma, sign };
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([NSEW])? ?(-)?${PART} ?(?:[°º] ?(?:${PART} ?['′’] ?(?:${PART} ?(?:["″”]|''))?)?)? ?([NSEW])?$`,
);

/** Longitudes and latitudes have no thousands, and may be written `40°26′46″N` or `3.7 W`. */
export function angleOf(cell: Cell | undefined, hemispheres: "EW" | "NS"): Spelling {
  const spelling = spellingOf(cell);
  if (typeof cell !== "string" || cell.length > LONGEST_NUMBER) return spelling;
  if (
    spelling.point === spelling.comma ||
    (Math.abs(spelling.point) < 1000 && Number.isNaN(spelling.comma))
  )
    return spelling;
  const ungrouped = spell(cell, false);
  const match = isNumber(ungrouped) ? null : ANGLE.exec(withPlainSigns(cell));
  if (!match) return ungrouped;
  const [, before, minus, ...rest] = match;
  const after = rest.pop();
  const [degrees, minutes, seconds] = rest.map((part) => Number(part?.replace(",", ".") ?? 0));
  const letter = before ?? after;
  if (letter && (minus || (before && after) || !hemispheres.includes(letter))) return NO_NUMBER;
  if (minutes >= 60 || seconds >= 60) return NO_NUMBER;
  const size = degrees + minutes / 60 + seconds / 3600;
  const value = minus || letter === hemispheres[1] ? 0 - size : size;
  return { point: value, comma: value };
}

export function isNumber({ point, comma }: Spelling): boolean {
  return !Number.isNaN(point) || !Number.isNaN(comma);
}

/** `W1`, `E01` and `12N` name wards and warehouses far more often than they are whole degrees. */
const COMPASS_ID = /^([NSEW]-?\d+(\.\d)?|\d+[NSEW])$/;

export function isNumeric(cell: Cell | undefined): boolean {
  if (isNumber(spellingOf(cell))) return true;
  return (
    !COMPASS_ID.test(String(cell)) &&
    (isNumber(angleOf(cell, "EW")) || isNumber(angleOf(cell, "NS")))
  );
}

/** What a distance that is no number stands for: NaN for no value, Infinity for no route. */
export function gapOf(cell: Cell | undefined = ""): number | undefined {
  if (typeof cell === "number") return undefined;
  return NO_VALUE.test(cell) ? NaN : NO_ROUTE.test(cell) ? Infinity : undefined;
}

export const isGap = (cell: Cell | undefined): boolean => gapOf(cell) !== undefined;

/** A cell's value for a first look at a column, before its decimal mark is decided. */
export function roughValue(cell: Cell | undefined): number {
  const { point, comma } = spellingOf(cell);
  if (Number.isNaN(point)) return comma;
  return Math.abs(comma) < Math.abs(point) ? comma : point;
}

function holdsMostly(
  sample: readonly Row[],
  column: number,
  test: (cell: Cell) => boolean,
): boolean {
  const filled = sample.map(({ cells }) => cells[column] ?? "").filter((cell) => cell !== "");
  return filled.length > 0 && 2 * filled.filter(test).length >= filled.length;
}

export function holdsNumbers(sample: readonly Row[], column: number): boolean {
  return holdsMostly(sample, column, isNumeric);
}

export function holdsTimes(sample: readonly Row[], column: number): boolean {
  return holdsMostly(sample, column, (cell) => spellingOf(cell).sign === ":");
}

const WITH_UNIT = /^\d[\d.,]*( \p{L}{1,8}|kg|t| ?[吨件])$/u;

/** Numbers, or ones that cannot be read only because of their unit, as `12 kg`. */
export function holdsAmounts(sample: readonly Row[], column: number): boolean {
  return holdsMostly(sample, column, (cell) => isNumeric(cell) || WITH_UNIT.test(String(cell)));
}

/** Whether values count up in ones from 0 or 1, as row numbers do. */
export function countsUp(cells: readonly (Cell | undefined)[]): boolean {
  const first = roughValue(cells[0]);
  return (first === 0 || first === 1) && cells.every((cell, at) => roughValue(cell) === first + at);
}
