import { failure, UsageError } from "../diagnostics/errors.ts";
import { isScenario } from "../diagnostics/source.ts";
import { STANDARD_OUTPUT, storedBeside, writeOutput } from "../files/output.ts";
import { EXPORT_FORMATS } from "../report/export/formats.ts";
import { planDocumentTables } from "../report/export/tables.ts";
import { documentView } from "../report/plan/view.ts";
import { isResults, type PlanDocument, type PointRow } from "../results/documents.ts";
import { writeFolder } from "./export-folder.ts";
import { withDocument } from "./export-rows.ts";
import {
  planData,
  typeset,
  wantsTables,
  warn,
  type Exported,
  type ExportOptions,
} from "./export-content.ts";
import { exportResults } from "./export-results.ts";

export type { ExportOptions };

/**
 * Exports results, a plan or, as `lp` and `mps`, a scenario's model. Gives the text, or the bytes of
 * a workbook or of `ioh`'s archive.
 */
export function exportFile(
  file: string,
  options: ExportOptions & { format: "xlsx" | "ioh" },
): Promise<Uint8Array>;
export function exportFile(file: string, options: ExportOptions): Promise<string>;
export function exportFile(file: string, options: ExportOptions): Promise<string | Uint8Array> {
  return withExport(file, options, async (exported) => {
    const { content } = exported;
    const whole = content instanceof Uint8Array ? content : [...content].join("");
    if (options.out !== undefined) await write(file, options.out, { ...exported, content: whole });
    return whole;
  });
}

/** The same for the command, which never holds the whole text. */
export function streamExport(file: string, options: ExportOptions): Promise<void> {
  return withExport(file, options, (exported) =>
    write(file, options.out ?? STANDARD_OUTPUT, exported),
  );
}

async function write(
  file: string,
  out: string,
  { content, files, separate, inputs = [] }: Exported,
): Promise<void> {
  if (separate) await writeFolder(out, separate, [file, ...inputs]);
  else if (files && out !== STANDARD_OUTPUT && !/\.zip$/i.test(out))
    await writeFolder(out, files, [file, ...inputs]);
  else await writeOutput(out, [file, ...inputs], content);
}

async function withExport<Result>(
  file: string,
  options: ExportOptions,
  deliver: (exported: Exported) => Promise<Result>,
): Promise<Result> {
  const { format } = options;
  if (!EXPORT_FORMATS.includes(format)) {
    throw new UsageError(`there is no format \`${format}\``, `Use ${EXPORT_FORMATS.join(", ")}.`);
  }
  checkTableFlags(options);
  if (format === "lp" || format === "mps")
    return deliver(await exportScenario(file, format, options));
  if (isScenario(file)) {
    const help = `Export \`${storedBeside(file)[1]}\` after \`clap solve\`, or the model with --format lp or mps.`;
    throw new UsageError(`\`${file}\` is a scenario, which has no ${format} export`, help);
  }
  return withDocument(file, options.onWarning, async (document, rows) =>
    deliver(
      isResults(document)
        ? await exportResults(file, document, options)
        : exportPlan(file, document, rows, options),
    ),
  );
}

function checkTableFlags(options: ExportOptions): void {
  const { format, separate, out = STANDARD_OUTPUT } = options;
  if (separate && (format !== "latex" || out === STANDARD_OUTPUT)) {
    const help = "Give it --format latex, and a folder with --out.";
    throw new UsageError("--separate writes each LaTeX table to a file", help);
  }
  const flag = (["median", "targets"] as const).find((key) => options[key]);
  if (flag && (!wantsTables(options) || options.best || options.at)) {
    const help = "Use it with --format latex or markdown, and without --best or --at.";
    throw new UsageError(`--${flag} is for an experiment's tables`, help);
  }
}

function refuseFlags(
  options: ExportOptions,
  flags: readonly (keyof ExportOptions)[],
  kind: string,
): void {
  const flag = flags.find((key) => options[key]);
  if (flag)
    throw new UsageError(`--${flag} is for a results file, and this is ${kind}`, "Leave it out.");
}

async function exportScenario(
  file: string,
  format: "lp" | "mps",
  options: ExportOptions,
): Promise<Exported> {
  if (/\.ya?ml$/i.test(file)) {
    throw new UsageError(
      `--format ${format} writes a scenario's model, and \`${file}\` is no scenario`,
      "Name the .clap file.",
    );
  }
  refuseFlags(options, ["experiment", "at", "best", "scenario"], "a scenario");
  const { loadProblem } = await import("./load-scenario.ts");
  const { exportModel } = await import("../solver/formulation/export/index.ts");
  const { problem, inputs } = await loadProblem(file, options);
  if (problem.tours) {
    throw new UsageError(
      `--format ${format} cannot be used together with \`vehicles\`, as tours are not solved as one model`,
      "Remove `vehicles` to export the model without tours, or export the plan as csv, xlsx or geojson.",
    );
  }
  const { lines, warnings } = exportModel(problem, format);
  if (warnings.length > 0) warn(options, "approximate-model", warnings.join(" "));
  function* content(): Generator<string> {
    for (const line of lines) yield `${line}\n`;
  }
  return { content: content(), inputs };
}

function exportPlan(
  file: string,
  document: PlanDocument,
  rows: Iterable<PointRow> | undefined,
  options: ExportOptions,
): Exported {
  refuseFlags(options, ["experiment", "at", "set", "scenario", "median", "targets"], "a plan");
  if (options.format === "ioh") {
    throw new UsageError(
      `--format ioh writes runs, and \`${file}\` is a plan`,
      "Name a file that `clap run` wrote.",
    );
  }
  if (document.plan === null) {
    const message = `\`${file}\` holds no plan: its status is ${document.status}`;
    throw failure("no-plan", message, "Its `reasons` say why.");
  }
  const view = documentView(document, document.plan, rows);
  return wantsTables(options)
    ? typeset(planDocumentTables(document, view), options)
    : planData(document, view, options);
}
