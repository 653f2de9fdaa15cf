import { UsageError } from "../diagnostics/errors.ts";
import { besideScenario, withOutput } from "../files/output.ts";
import { htmlOf, reportOf, svgFiles } from "../report/index.ts";
import type { Choices } from "../report/experiment-view.ts";
import { checkTargets } from "../report/traced.ts";
import { writeFolder } from "./export-folder.ts";
import { baselineIn, baselinesFor } from "./report-baselines.ts";
import type { ScenarioOptions } from "./load-scenario.ts";
import { readFindings } from "./report-findings.ts";

export interface ReportOptions extends ScenarioOptions, Choices {
  /** Where to write the page; `-` is standard output. Default: `NAME.report.html` by the scenario. */
  readonly out?: string;
  /** A folder to write each figure to, as an SVG file. */
  readonly svg?: string;
  /** A plan file, such as a hand-written one of today's depots, to show the saving against. */
  readonly against?: string;
}

export interface ReportResult {
  readonly out: string;
  /** The paths of the SVG files, if they were asked for. */
  readonly figures: readonly string[];
}

/**
 * Writes one HTML page of maps, plots and tables for a results or plan file. Without a file, it
 * takes the results and the plan beside the scenario.
 */
export async function report(
  scenarioFile: string,
  file?: string,
  options: ReportOptions = {},
): Promise<ReportResult> {
  const { out = besideScenario(scenarioFile, ".report.html"), svg: folder, against } = options;
  if (/\.ya?ml$/i.test(scenarioFile)) {
    const help = `Name the scenario first: clap report NAME.clap ${scenarioFile}`;
    throw new UsageError(`\`${scenarioFile}\` is not a scenario`, help);
  }
  const { scenario, findings, inputs: read } = await readFindings(scenarioFile, file, options);
  const { plan } = findings;
  checkTargets(options.targets, findings.traces);
  if (against !== undefined && !plan) {
    throw new UsageError(
      "--against compares two plans, and this report has none",
      "Run `clap solve` first, or name a plan file.",
    );
  }
  const inputs = [...read, ...(against === undefined ? [] : [against])];
  const baselines = [
    ...(against === undefined ? [] : [await baselineIn(against, scenario.problem, options)]),
    ...(plan
      ? await baselinesFor(scenarioFile, scenario.problem, plan, scenario.display?.today)
      : []),
  ];
  return withOutput(out, inputs, async (output) => {
    const content = await reportOf(scenario, findings, baselines, options);
    const figures =
      folder === undefined ? [] : await writeFolder(folder, svgFiles(content), inputs);
    await output.write(htmlOf(content));
    return { out, figures };
  });
}
