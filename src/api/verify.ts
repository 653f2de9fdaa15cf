import { existsSync } from "node:fs";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { UsageError } from "../diagnostics/errors.ts";
import { storedBeside } from "../files/output.ts";
import { runCommand, type Scenario } from "../model/run-plan.ts";
import { isResults, type PlanDocument, type ResultsDocument } from "../results/documents.ts";
import { parseIfExplanation } from "../results/explanation/file.ts";
import { comparePlanReplay, isReplayable, verifyPlan } from "../results/verify/plan-document.ts";
import { compareReplay, compareTraces, replayable } from "../results/verify/replay.ts";
import { refuseLeftovers, verifyExperiments } from "../results/verify/results.ts";
import { Audit } from "../results/verify/audit.ts";
import { parseDocument } from "../results/yaml/read.ts";
import { chooseExperiments, runExperiments, threadCount } from "../runtime/index.ts";
import { solverThreads } from "../runtime/highs-thread.ts";
import {
  loadProblem,
  loadScenario,
  refuseStoredFile,
  type ScenarioOptions,
} from "./load-scenario.ts";
import { soundTraces } from "./read-document.ts";
import { readSourceOrRevision } from "./read-source.ts";
import { asItWasStopped, withStops } from "./verify-stopped.ts";
import { checkExplanation } from "./verify-explanation.ts";

export interface VerifyOptions extends ScenarioOptions {
  /** Runs or solves again, and compares. */
  readonly replay?: boolean;
  /** Checks only this experiment of a results file. */
  readonly experiment?: string;
  /** Lets a replay run the scenario's own optimizers. Nothing else in `verify` runs any. */
  readonly allowCode?: boolean;
  readonly workers?: number;
  readonly signal?: AbortSignal;
  /** The share of the replay that is done, from 0 to 1. */
  readonly onProgress?: (progress: { readonly share: number }) => void;
}

export interface Verification {
  readonly file: string;
  readonly kind: "results" | "plan" | "explanation";
  readonly ok: boolean;
  /**
   * Whether anything was. A file that fails the other checks is not replayed, nor is a plan that no
   * solver made. What another revision of a search made is left out, and named in `not-replayed`.
   */
  readonly replayed: boolean;
  /** Errors say why the file fails. Warnings are differences on which no result depends. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Whether a results, plan or explain file is current for a scenario, and recomputes. Without a file, it takes
 * the results beside the scenario or, if there are none, the plan. A file that cannot be read throws.
 */
export async function verify(
  scenarioFile: string,
  file: string = defaultFile(scenarioFile),
  options: VerifyOptions = {},
): Promise<Verification> {
  refuseStoredFile(scenarioFile);
  const source = await readSourceOrRevision(file, options.onWarning);
  const explanation = parseIfExplanation(source);
  if (explanation) {
    const audit = new Audit(source, "clap explain");
    const replayed = await checkExplanation(
      await loadProblem(scenarioFile, options),
      explanation,
      audit,
      options,
    );
    return { file, kind: "explanation", ok: audit.ok, replayed, diagnostics: audit.diagnostics() };
  }
  const document = parseDocument(source);
  const kind = isResults(document) ? "results" : "plan";
  const scenario = await (kind === "plan" ? loadProblem : loadScenario)(scenarioFile, options);
  const audit = new Audit(
    source,
    isResults(document) ? runCommand(scenario) : `clap ${document.status ? "solve" : "evaluate"}`,
  );
  audit.compareTitles(document.scenario, scenario.title);
  const replayed = isResults(document)
    ? await checkResults(scenario, file, document, audit, options)
    : await checkPlan(scenario, document, audit, options);
  return { file, kind, ok: audit.ok, replayed, diagnostics: audit.diagnostics() };
}

function defaultFile(scenarioFile: string): string {
  const files = storedBeside(scenarioFile);
  return files.find((file) => existsSync(file)) ?? files[0];
}

async function checkResults(
  scenario: Scenario,
  file: string,
  document: ResultsDocument,
  audit: Audit,
  { experiment, replay, allowCode, workers, signal, onProgress }: VerifyOptions,
): Promise<boolean> {
  const experiments = chooseExperiments(
    scenario.experiments,
    experiment === undefined ? null : [experiment],
  );
  verifyExperiments(experiments, document, audit);
  if (experiment === undefined) refuseLeftovers(experiments, document, audit);
  const traces =
    audit.ok && (await soundTraces(file, document).catch((error: unknown) => audit.refused(error)));
  if (!replay || !audit.ok) return false;

  const current = replayable(experiments, document, audit);
  if (current.length === 0) return false;
  const controls = { allowCode, workers, signal, onProgress };
  const again = await runExperiments(
    current.map((each) => asItWasStopped(each, document)),
    controls,
  );
  for (const [name, record] of again.records) {
    compareReplay(
      name,
      document.experiments[name],
      withStops(record, document.experiments[name]),
      audit,
    );
    if (traces) compareTraces(name, document.experiments[name], [traces, again.traces], audit);
  }
  return true;
}

async function checkPlan(
  scenario: Scenario,
  document: PlanDocument,
  audit: Audit,
  { experiment, replay, workers, signal, onProgress }: VerifyOptions,
): Promise<boolean> {
  if (experiment !== undefined) {
    throw new UsageError("--experiment is for a results file, and this is a plan", "Leave it out.");
  }
  verifyPlan(scenario, document, audit);
  if (!replay || !audit.ok || document.effort === undefined) return false;
  if (!isReplayable(document)) {
    audit.cannotReplay("the plan");
    return false;
  }

  const { solveProblem } = await import("../solver/index.ts");
  const settings = { ...scenario.solver, effort: Math.max(1, document.effort) };
  const outcome = await solveProblem(scenario.problem, settings, {
    threads: solverThreads(threadCount(workers)),
    signal,
    onProgress: ({ effort, maxEffort }) => onProgress?.({ share: effort / maxEffort }),
  });
  signal?.throwIfAborted();
  comparePlanReplay(scenario, document, outcome, audit);
  return true;
}
