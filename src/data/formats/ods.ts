// OpenDocument spreadsheets. All sheets lie in one document, and equal neighbours are written once.

import { LIMITS } from "../../limits.ts";
import { tooLarge } from "../findings.ts";
import type { Cell } from "../table/table.ts";
import { clockText } from "../table/clock.ts";
import { damaged } from "./format.ts";
import { withMerges, type Merge } from "./merged.ts";
import { LAST_ROW, type Sheet } from "./workbook.ts";
import { plainText, readXml, type Attributes, type XmlSource } from "./xml.ts";

const NUMBER_TYPES = ["float", "percentage", "currency"];
/** What a cell holds besides its own text. */
const ASIDES = ["annotation", "frame", "custom-shape", "shapes"];
const MOST_SPACES = 100;

const repeats = (count: string | undefined): number =>
  Number(count) > 1 ? Math.floor(Number(count)) : 1;

/** By the name of a cell's style: whether its format shows a time, or may show a number as nothing. */
type Formats = Map<string | undefined, "time" | "hiding" | undefined>;

const DURATION = /^(-?)P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;

function timeText(duration: string): string {
  const [match, minus, ...parts] = DURATION.exec(duration) ?? [];
  if (!match) return duration;
  const [days, hours, minutes, seconds] = parts.map((part) => Number(part ?? 0));
  return minus + clockText(1000 * (86_400 * days + 3600 * hours + 60 * minutes + seconds));
}

/** Whatever is not a number stays text, a date or `#DIV/0!` too, to be reported if it is needed. */
function cellOf(attributes: Attributes, shown: string, formats: Formats): Cell {
  const { "office:value-type": type, "office:value": value, "table:formula": formula } = attributes;
  const number = NUMBER_TYPES.includes(type ?? "") && value?.trim() ? Number(value) : NaN;
  if (/^(#[A-Z/0]+[!?]|#N\/A|Err:\d+)$/.test(shown)) return shown;
  const format = formats.get(attributes["table:style-name"]);
  const time = attributes["office:time-value"];
  if (time) return timeText(time);
  // A program that computes nothing stores no result, or 0 with nothing shown. A format may hide a
  // true 0 too, and LibreOffice marks the type of each result that it has computed.
  const isTrueZero = number === 0 && (format === "hiding" || "calcext:value-type" in attributes);
  if (formula && shown === "" && type !== "string" && !number && !isTrueZero)
    return `=${plainText(formula).replace(/^\w*:?=/, "")}`;
  if (Number.isFinite(number) && format === "time") return clockText(number * 86_400_000);
  if (Number.isFinite(number))
    return /^0\d+$/.test(shown) && Number(shown) === number ? shown : number;
  if (type === "boolean") return attributes["office:boolean-value"] === "true" ? "TRUE" : "FALSE";
  return (
    attributes["office:date-value"] ??
    (shown || plainText(attributes["office:string-value"] ?? "").trim())
  );
}

function eachRow(
  source: XmlSource,
  wanted: number,
  formats: Formats,
  visitShown: Parameters<Sheet["each"]>[0],
): void {
  const merges: Merge[] = [];
  const visit = withMerges(merges, visitShown);
  const { file } = source;
  let [sheet, aside, key, column, count, paragraphs] = [-1, 0, 1, 0, 0, 0];
  let [row, cell]: Attributes[] = [{}, {}];
  let cells: Cell[] = [];
  let [shown, inParagraph] = ["", false];

  const endCell = (): void => {
    const value = cellOf(cell, plainText(shown).trim(), formats);
    const start = column;
    const [rows, columns] = [
      cell["table:number-rows-spanned"],
      cell["table:number-columns-spanned"],
    ].map(repeats);
    if (rows * columns > 1)
      merges.push({ top: key, bottom: key + rows - 1, left: start, right: start + columns - 1 });
    column += repeats(cell["table:number-columns-repeated"]);
    if (value === "") return;
    if (column > LIMITS.tableColumns)
      throw damaged(file, `has a cell in row ${key} that no sheet can have`);
    while (cells.length < column) cells.push(cells.length < start ? "" : value);
  };
  const endRow = (): boolean => {
    const start = key;
    key += repeats(row["table:number-rows-repeated"]);
    if (cells.length === 0) return true;
    if (key > 16 * LAST_ROW)
      throw damaged(file, `has a row after row ${start} that no sheet can have`);
    count += (key - start) * cells.length;
    if (count > LIMITS.gridCells)
      throw tooLarge({
        subject: `a sheet of \`${file.path}\``,
        limit: LIMITS.gridCells,
        unit: "cells",
        help: "Leave out the columns that clap does not need.",
      });
    const isHidden = (row["table:visibility"] ?? "visible") !== "visible";
    for (let at = start; at < key; at++)
      if (visit({ cells, key: at }, isHidden) === false) return false;
    return true;
  };

  readXml(source, {
    open(tag, attributes, before) {
      if (inParagraph && aside === 0) shown += before;
      if (ASIDES.includes(tag)) aside++;
      if (aside > 0) return;
      if (tag === "table") sheet++;
      if (sheet !== wanted) return;
      if (tag === "table-row") [row, cells, column] = [attributes(), [], 0];
      else if (tag.endsWith("table-cell")) [cell, shown, paragraphs] = [attributes(), "", 0];
      else if (tag === "p") [shown, inParagraph] = [paragraphs++ > 0 ? `${shown}\n` : shown, true];
      else if (tag === "s")
        shown += " ".repeat(Math.min(MOST_SPACES, repeats(attributes()["text:c"])));
      else if (tag === "tab" || tag === "line-break") shown += tag === "tab" ? "\t" : "\n";
    },
    close(tag, text) {
      if (ASIDES.includes(tag)) return void aside--;
      if (aside > 0 || sheet !== wanted) return;
      if (inParagraph) shown += text;
      if (shown.length > LIMITS.recordBytes)
        throw tooLarge({
          subject: `a cell of \`${file.path}\``,
          limit: LIMITS.recordBytes,
          unit: "bytes",
          help: "Save the sheet as CSV.",
        });
      if (tag === "p") inParagraph = false;
      else if (tag.endsWith("table-cell")) endCell();
      return tag === "table-row" ? endRow() : tag !== "table";
    },
  });
}

export function odsSheets(source: XmlSource): Sheet[] {
  const sheets: Sheet[] = [];
  const hiddenStyles = new Set<string | undefined>();
  const formats: Formats = new Map();
  const formatOfStyle = new Map<string | undefined, string | undefined>();
  let style: string | undefined;
  let aside = 0;
  readXml(source, {
    open(tag, attributes) {
      if (ASIDES.includes(tag)) aside++;
      else if (tag === "style") {
        style = attributes()["style:name"];
        formatOfStyle.set(style, attributes()["style:data-style-name"]);
      } else if (/^(number|currency|percentage|text|time)-style$/.test(tag)) {
        style = attributes()["style:name"];
        formats.set(style, tag === "time-style" ? "time" : "hiding");
      } else if (tag === "number" && attributes()["number:min-integer-digits"] !== "0")
        formats.delete(style);
      else if (tag === "map" && formats.get(attributes()["style:apply-style-name"]) === "hiding")
        formats.set(style, "hiding");
      else if (tag === "table-properties" && attributes()["table:display"] === "false")
        hiddenStyles.add(style);
      if (tag !== "table" || aside > 0) return;
      const { "table:name": name = "", "table:style-name": own = "" } = attributes();
      const index = sheets.length;
      sheets.push({
        name: plainText(name),
        isHidden: hiddenStyles.has(own),
        each: (visit) => eachRow(source, index, formats, visit),
      });
    },
    close(tag) {
      if (ASIDES.includes(tag)) aside--;
    },
  });
  for (const [name, format] of formatOfStyle) if (format) formats.set(name, formats.get(format));
  return sheets;
}
