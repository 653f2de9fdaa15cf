// What the exports of a plan file and of a results file share.
import { failure } from "../diagnostics/errors.ts";
import { csvLines } from "../report/export/csv.ts";
import type { ExportFormat } from "../report/export/formats.ts";
import { planGeoJson } from "../report/export/geojson.ts";
import { assignmentsSheet, planSheets, type Heading } from "../report/export/plan-sheets.ts";
import { workbook } from "../report/export/xlsx.ts";
import type { TextFile } from "../report/export/zip.ts";
import type { Choices } from "../report/experiment-view.ts";
import type { PlanView } from "../report/plan/view.ts";
import { latexFiles, latexTables } from "../report/tables/latex.ts";
import { markdownTable } from "../report/tables/markdown.ts";
import type { TextTable } from "../report/tables/table.ts";
import type { ScenarioOptions } from "./load-scenario.ts";

export interface ExportOptions extends ScenarioOptions, Choices {
  readonly format: ExportFormat;
  /** Where to write; `-` is standard output. Without it, nothing is written. */
  readonly out?: string;
  /** Of a results file, only this experiment. */
  readonly experiment?: string;
  /** Of a results file, the cheapest plan in place of the runs or tables. */
  readonly best?: boolean;
  /** Like `best`, among the cells that have these values of axes. */
  readonly at?: Readonly<Record<string, string | number | boolean>>;
  /** Supplies the points for a plan from a results file. By default, the one beside the file. */
  readonly scenario?: string;
  /** Writes each LaTeX table to a file of its own, in the folder `out`. */
  readonly separate?: boolean;
}

export interface Exported {
  /** Text comes in pieces, which may be made as they are read. */
  readonly content: Iterable<string> | Uint8Array;
  /** What an archive holds, for writing it as a folder. */
  readonly files?: readonly TextFile[];
  /** Written as a folder in place of the content, whatever `out` is called. */
  readonly separate?: readonly TextFile[];
  /** Files that were read besides the exported one. */
  readonly inputs?: readonly string[];
}

export function wantsTables({ format }: ExportOptions): boolean {
  return format === "markdown" || format === "latex";
}

export function typeset(
  tables: readonly TextTable[],
  { format, separate }: ExportOptions,
): Exported {
  return {
    content: [format === "latex" ? latexTables(tables) : tables.map(markdownTable).join("\n")],
    separate: separate ? latexFiles(tables).map(([path, text]) => [path, [text]]) : undefined,
  };
}

export function planData(heading: Heading, view: PlanView, options: ExportOptions): Exported {
  if (options.format === "csv") return { content: csvLines(assignmentsSheet(view)) };
  if (options.format === "xlsx") return { content: workbook(planSheets(heading, view)) };
  const [first] = view.rows ?? [];
  if (Number.isNaN(first?.[1])) {
    throw failure(
      "no-positions",
      "this plan's places have no positions, so it has no map",
      "Export it as csv or xlsx.",
    );
  }
  if (!view.isGlobe) {
    warn(
      options,
      "not-lonlat",
      "this plan is on a plane, but maps read GeoJSON as longitude and latitude",
      "The numbers are written as they are; tell your map program their coordinate system.",
    );
  }
  return { content: planGeoJson(view) };
}

export function warn(
  { onWarning }: ExportOptions,
  code: string,
  message: string,
  help?: string,
): void {
  onWarning?.({ severity: "warning", code, message, help });
}
