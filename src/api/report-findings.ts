import { existsSync } from "node:fs";
import { ClapError, failure } from "../diagnostics/errors.ts";
import type { Source } from "../diagnostics/source.ts";
import { besideScenario, storedBeside } from "../files/output.ts";
import { runCommand, type Scenario } from "../model/run-plan.ts";
import { experimentNamed, isResults, type ClapDocument } from "../results/documents.ts";
import { evaluatePlan } from "../results/evaluate/evaluate.ts";
import { EXPLANATION_SUFFIX, type ExplanationDocument } from "../results/explanation/document.ts";
import { parseIfExplanation } from "../results/explanation/file.ts";
import { verifyExplanation } from "../results/explanation/verify.ts";
import { planDocument } from "../results/records/plan-document.ts";
import type { Findings } from "../report/sections/report.ts";
import { tracePath } from "../results/trace-file.ts";
import { verifyPlan } from "../results/verify/plan-document.ts";
import { refuseLeftovers, verifyExperiments } from "../results/verify/results.ts";
import { Audit } from "../results/verify/audit.ts";
import { upgraded } from "../results/verify/upgrade.ts";
import { parseIfStored } from "../results/yaml/read.ts";
import { loadProblem, loadScenario, type ScenarioOptions } from "./load-scenario.ts";
import { soundTraces } from "./read-document.ts";
import { readSource, readSourceOrRevision } from "./read-source.ts";

/**
 * Reads what a report shows. Old results on today's map would mislead, so a file must verify. Of
 * the two files beside a scenario, one that fails is left out with a warning if the other holds.
 */
export async function readFindings(
  scenarioFile: string,
  file: string | undefined,
  options: ScenarioOptions,
): Promise<{ scenario: Scenario; findings: Findings; inputs: string[] }> {
  const files = file === undefined ? filesBeside(scenarioFile) : [file];
  const refusals: ClapError[] = [];
  const unlessRefused = <Value>(work: () => Value): Value[] => {
    try {
      return [work()];
    } catch (error) {
      if (!(error instanceof ClapError)) throw error;
      refusals.push(error);
      return [];
    }
  };
  const sources = await Promise.all(
    files.map((name) => readSourceOrRevision(name, options.onWarning)),
  );
  const read = sources.flatMap((source) =>
    unlessRefused(() => ({ source, document: parseIfStored(source) })),
  );
  // For a plan alone, a `--set` that suits no experiment is no error.
  const needsCells = read.some(({ document }) => document && isResults(document));
  const scenario = await (needsCells ? loadScenario : loadProblem)(scenarioFile, options);
  const found = read.flatMap((each) => unlessRefused(() => findingsIn(each, scenario, options)));
  const findings: Findings = Object.assign({}, ...found);
  const diagnostics = refusals.flatMap((refusal) => refusal.diagnostics);
  if (refusals.length === files.length) throw new ClapError(diagnostics);
  const resultsFile = read.find(({ document }) => document && isResults(document))?.source.file;
  const traces =
    findings.results &&
    (await soundTraces(resultsFile!, findings.results).catch((error: unknown) => {
      if (!(error instanceof ClapError)) throw error;
      diagnostics.push(...error.diagnostics);
      return undefined;
    }));
  const explainFile = besideScenario(scenarioFile, EXPLANATION_SUFFIX);
  const before = refusals.length;
  // Its answers are about the best plan, and so do not go with a plan of the user's own.
  const [explanation] =
    findings.plan?.status && existsSync(explainFile)
      ? unlessRefused(() => explanationIn(explainFile, scenario))
      : [];
  diagnostics.push(...refusals.slice(before).flatMap((refusal) => refusal.diagnostics));
  for (const { message, ...rest } of diagnostics) {
    options.onWarning?.({
      ...rest,
      severity: "warning",
      message: `left out of the report: ${message}`,
    });
  }
  return {
    scenario,
    findings: { ...findings, traces, explanation },
    inputs: [...scenario.inputs, ...files, explainFile, ...files.map(tracePath)],
  };
}

function explanationIn(file: string, scenario: Scenario): ExplanationDocument {
  const source = readSource(file);
  const [document, audit] = [parseIfExplanation(source), new Audit(source, "clap explain")];
  if (document === undefined)
    throw failure(
      "wrong-kind-of-file",
      `\`${file}\` holds no explanation`,
      "Write it with `clap explain`.",
    );
  verifyExplanation(scenario, document, audit);
  if (!audit.ok) throw new ClapError(audit.diagnostics());
  return document;
}

function filesBeside(scenarioFile: string): string[] {
  const files = storedBeside(scenarioFile);
  if (files.some(existsSync)) return files.filter(existsSync);
  throw failure(
    "nothing-to-report",
    `there is neither \`${files[0]}\` nor \`${files[1]}\``,
    "Make one with `clap run` or `clap solve`, or name a file after the scenario.",
  );
}

function findingsIn(
  { source, document }: { source: Source; document?: ClapDocument },
  scenario: Scenario,
  { onWarning }: ScenarioOptions,
): Findings {
  if (document === undefined) {
    return { plan: planDocument(scenario, evaluatePlan(scenario.problem, source)) };
  }
  const audit = new Audit(source, isResults(document) ? runCommand(scenario) : "clap solve");
  if (isResults(document)) {
    const done = scenario.experiments.filter(({ name }) => experimentNamed(document, name));
    verifyExperiments(done, document, audit);
    if (done.length === 0) refuseLeftovers(done, document, audit);
  } else {
    verifyPlan(scenario, document, audit);
  }
  if (!audit.ok) throw new ClapError(audit.diagnostics());
  for (const note of audit.diagnostics()) if (note.code === "other-revision") onWarning?.(note);
  const current = upgraded(document, scenario);
  return isResults(current) ? { results: current } : { plan: current };
}
