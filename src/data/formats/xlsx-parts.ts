import { wrongFormat } from "./format.ts";
import { readXml, unescaped } from "./xml.ts";
import type { Zip } from "./zip.ts";

export interface SheetPart {
  readonly name: string;
  readonly part: string;
  readonly isHidden: boolean;
}

/** What a number format does to a cell's meaning: makes it a date or a time, or pads it with zeros as `007`. */
export type Style = "date" | "time" | { readonly digits: number } | undefined;

/** What the sheets of a workbook share. */
export interface Workbook {
  readonly zip: Zip;
  readonly sheets: readonly SheetPart[];
  readonly strings: readonly string[];
  readonly styles: readonly Style[];
  readonly countsFrom1904: boolean;
  /** The program that wrote it computes nothing, and stores 0 for each formula. */
  readonly awaitsCalculation: boolean;
}

interface Link {
  readonly id: string;
  readonly kind: string;
  readonly part: string;
}

/** Without `.` and `..`. */
function partAt(path: string): string {
  const steps: string[] = [];
  for (const step of path.replaceAll("%20", " ").split(/[/\\]/)) {
    if (step === "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  return steps.join("/");
}

function linksOf(zip: Zip, part: string): Link[] {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const listing = `${folder}_rels/${part.slice(folder.length)}.rels`;
  const links: Link[] = [];
  if (!zip.has(listing)) return links;
  readXml(zip.part(listing), {
    open(tag, attributes) {
      if (tag !== "Relationship") return;
      const { Id: id = "", Type = "", Target = "" } = attributes();
      const target = unescaped(Target);
      links.push({
        id,
        kind: Type.split("/").at(-1)!,
        part: partAt(target.startsWith("/") ? target : folder + target),
      });
    },
  });
  return links;
}

function readStrings(zip: Zip, part: string): string[] {
  const strings: string[] = [];
  let string = "";
  // Japanese text carries its pronunciation along, which is not part of it.
  let inPronunciation = false;
  readXml(zip.part(part), {
    open(tag) {
      if (tag === "si") string = "";
      else if (tag === "rPh") inPronunciation = true;
    },
    close(tag, text) {
      if (tag === "t" && !inPronunciation) string += text;
      else if (tag === "rPh") inPronunciation = false;
      else if (tag === "si") strings.push(unescaped(string).trim());
    },
  });
  return strings;
}

/** The built-in formats of dates and times, from ECMA-376 part 1, 18.8.30. */
function isBuiltInDate(id: number): boolean {
  return (
    (id >= 14 && id <= 22) ||
    (id >= 27 && id <= 36) ||
    (id >= 45 && id <= 47) ||
    (id >= 50 && id <= 58) ||
    (id >= 71 && id <= 81)
  );
}

const BUILT_IN_TIMES = [18, 19, 20, 21, 32, 33, 45, 46, 47];

function styleOf(id: number, code: string | undefined): Style {
  if (code === undefined)
    return BUILT_IN_TIMES.includes(id) ? "time" : isBuiltInDate(id) ? "date" : undefined;
  if (/^0{2,20}$/.test(code)) return { digits: code.length };
  const placeholders = code
    .slice(0, 255)
    .replace(/"[^"]*"|\[(?!(h+|m+|s+)\])[^\]]*\]|[\\_*].|general/gi, "");
  // In brackets a unit counts elapsed time. `m` alone is the month.
  if (placeholders.includes("[")) return "time";
  if (!/[dmyhsวดปชนท]/i.test(placeholders) || /[#?]|0\.0|^0/.test(placeholders)) return undefined;
  return /[hsชท]/i.test(placeholders) && !/[dyวดป]/i.test(placeholders) ? "time" : "date";
}

function readStyles(zip: Zip, part: string): Style[] {
  const codes = new Map<number, string>();
  const styles: Style[] = [];
  let inCellStyles = false;
  readXml(zip.part(part), {
    open(tag, attributes) {
      if (tag === "cellXfs") inCellStyles = true;
      if (tag !== "numFmt" && !(tag === "xf" && inCellStyles)) return;
      const { numFmtId, formatCode = "" } = attributes();
      const id = Number(numFmtId);
      if (tag === "numFmt") codes.set(id, unescaped(formatCode));
      else styles.push(styleOf(id, codes.get(id)));
    },
    close: (tag) => tag !== "cellXfs",
  });
  return styles;
}

export function readWorkbook(zip: Zip): Workbook {
  const main =
    linksOf(zip, "").find(({ kind }) => kind === "officeDocument")?.part ?? "xl/workbook.xml";
  if (!/workbook\d*\.xml$/i.test(main) || !zip.has(main)) {
    throw wrongFormat(
      zip.file,
      main.endsWith(".bin")
        ? "a binary Excel workbook (XLSB)"
        : "an Office document, but no workbook",
      "Save the table as XLSX or CSV.",
    );
  }
  const links = linksOf(zip, main);
  const sheets: SheetPart[] = [];
  let [countsFrom1904, awaitsCalculation] = [false, false];
  const isSet = (flag: string | undefined): boolean => flag === "1" || flag === "true";
  readXml(zip.part(main), {
    open(tag, attributes) {
      if (tag === "workbookPr") countsFrom1904 ||= isSet(attributes().date1904);
      if (tag === "calcPr") awaitsCalculation = isSet(attributes().fullCalcOnLoad);
      if (tag !== "sheet") return;
      const { name = "", state = "visible", ...others } = attributes();
      const id = Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1];
      const link = links.find((link) => link.id === id && link.kind === "worksheet");
      if (link)
        sheets.push({ name: unescaped(name), part: link.part, isHidden: state !== "visible" });
    },
  });
  const [strings, styles] = ["sharedStrings", "styles"].map(
    (wanted) => links.find(({ kind, part }) => kind === wanted && zip.has(part))?.part,
  );
  return {
    zip,
    sheets,
    strings: strings ? readStrings(zip, strings) : [],
    styles: styles ? readStyles(zip, styles) : [],
    countsFrom1904,
    awaitsCalculation,
  };
}
