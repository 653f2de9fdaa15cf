import { LIMITS } from "../../limits.ts";
import type { Cell } from "../table/table.ts";
import { clockText } from "../table/clock.ts";
import { damaged } from "./format.ts";
import { withMerges, type Merge } from "./merged.ts";
import { LAST_ROW, type Sheet } from "./workbook.ts";
import { readWorkbook, type Workbook } from "./xlsx-parts.ts";
import { readXml, searchXml, unescaped, type Attributes } from "./xml.ts";
import type { Zip } from "./zip.ts";

const DAY_MS = 86_400_000;
/** The serial number of 1970-01-01 in each date system. */
const UNIX_EPOCH = { from1900: 25_569, from1904: 24_107 };

/** `C5` gives 2. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++)
    column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

function dateText(serial: number, { countsFrom1904 }: Workbook): string {
  const date = new Date((serial - UNIX_EPOCH[countsFrom1904 ? "from1904" : "from1900"]) * DAY_MS);
  return Number.isNaN(date.getTime())
    ? "a date"
    : date.toISOString().replace(/T00:00:00.*|\.\d+Z/, "");
}

/** Whatever is not a number stays text, a date or `#DIV/0!` too, to be reported if it is needed. */
function cellOf({ t: type, s: styleId }: Attributes, value: string, workbook: Workbook): Cell {
  if (type === "s") {
    const string = workbook.strings[Number(value)];
    if (string === undefined) throw damaged(workbook.zip.file, "lacks the text of a cell");
    return string;
  }
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  const number = (type ?? "n") === "n" && value.trim() !== "" ? Number(value) : NaN;
  if (!Number.isFinite(number)) return unescaped(value).trim();
  const style = workbook.styles[Number(styleId ?? 0)];
  if (style === "date") return dateText(number, workbook);
  if (style === "time") return clockText(number * DAY_MS);
  return style && Number.isSafeInteger(number) && number >= 0
    ? String(number).padStart(style.digits, "0")
    : number;
}

const MERGE = /<(?:\w+:)?mergeCell\s[^<>]*?ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)/g;

/** They are listed after the rows. */
function mergesOf({ zip }: Workbook, part: string): Merge[] {
  return Array.from(searchXml(zip.part(part), MERGE), ([, left, top, right, bottom]) => ({
    top: Number(top),
    bottom: Number(bottom),
    left: columnOf(left),
    right: columnOf(right),
  }));
}

function eachRow(workbook: Workbook, part: string, visit: Parameters<Sheet["each"]>[0]): void {
  let key = 0;
  let isHidden = false;
  let cells: Cell[] = [];
  let column = 0;
  let attributes: Attributes = {};
  let [stored, inline] = ["", ""];
  let formula: string | undefined;
  let inPronunciation = false;
  readXml(workbook.zip.part(part), {
    open(tag, attributesOf) {
      if (tag === "c") {
        attributes = attributesOf();
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        stored = inline = "";
        formula = undefined;
      } else if (tag === "row") {
        const { r, hidden } = attributesOf();
        const next = r ? Number(r) : key + 1;
        if (!(next > key && next <= LAST_ROW))
          throw damaged(workbook.zip.file, `has a row after row ${key} that no sheet can have`);
        [key, isHidden, cells, column] = [next, hidden === "1" || hidden === "true", [], -1];
      } else if (tag === "rPh") inPronunciation = true;
    },
    close(tag, text) {
      if (tag === "v") stored = text;
      else if (tag === "t" && !inPronunciation) inline += text;
      else if (tag === "f") formula = text;
      else if (tag === "rPh") inPronunciation = false;
      else if (tag === "c") {
        const value = attributes.t === "inlineStr" ? inline || stored : stored || inline;
        const hasResult =
          value === ""
            ? attributes.t === "str"
            : !(workbook.awaitsCalculation && Number(value) === 0);
        const cell =
          formula !== undefined && !hasResult
            ? `=${unescaped(formula)}`
            : value && cellOf(attributes, value, workbook);
        if (cell === "") return;
        if (!(column >= 0 && column < LIMITS.tableColumns))
          throw damaged(workbook.zip.file, `has a cell in row ${key} that no sheet can have`);
        while (cells.length < column) cells.push("");
        cells[column] = cell;
      } else if (tag === "row" && cells.length > 0) return visit({ cells, key }, isHidden);
    },
  });
}

export function xlsxSheets(zip: Zip): Sheet[] {
  const workbook = readWorkbook(zip);
  return workbook.sheets.map((sheet) => {
    let merges: Merge[] | undefined;
    return {
      ...sheet,
      each: (visit) =>
        eachRow(
          workbook,
          sheet.part,
          withMerges((merges ??= mergesOf(workbook, sheet.part)), visit),
        ),
    };
  });
}
