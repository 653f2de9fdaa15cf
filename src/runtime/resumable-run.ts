import { randomUUID } from "node:crypto";
import { hostname } from "node:os";
import { warning } from "../diagnostics/errors.ts";
import { counted } from "../diagnostics/wording.ts";
import { refuseInputs, type Output } from "../files/output.ts";
import { fingerprint } from "../model/fingerprint.ts";
import { checkPermission } from "./own/permission.ts";
import { Journal } from "./store/journal.ts";
import type { Worklist } from "./work/worklist.ts";
import type { QueueAddress } from "./queue/address.ts";
import type { Executor } from "./work/types.ts";
import { CellRecords } from "./cell-records.ts";
import { execute, type ExecutionOptions } from "./execute.ts";
import type { Scenario } from "../model/run-plan.ts";

export interface LoadedScenario extends Scenario {
  /** The scenario's file and every file that it names. */
  readonly inputs: readonly string[];
}

export interface RunCounts {
  /** All the runs that were asked for. Cells that are equal count once. */
  readonly runs: number;
  /** Those that were kept from the earlier output. */
  readonly reused: number;
  /** Those that came from the journal. */
  readonly resumed: number;
}

export interface Destination {
  readonly path: string;
  readonly output: Output;
}

export interface ResumableOptions extends ExecutionOptions {
  readonly fresh?: boolean;
  readonly timeLimit?: number;
  readonly address?: QueueAddress;
}

export interface FinishedRuns {
  /** Runs that came from the journal. */
  readonly resumed: number;
  /** Call it once the output holds these cells. */
  retireJournal(written: ReadonlySet<string>): void;
}

/** Fills the worklist: first from the journal beside the output, then by running the rest. */
export async function runResumably(
  scenario: LoadedScenario,
  worklist: Worklist,
  { file }: Output,
  options: ResumableOptions,
): Promise<FinishedRuns> {
  const executor = await queueIfAsked(file, options);
  if (file === null) {
    await execute(worklist, options, { executor, howToResume: howToResume(file, options) });
    return { resumed: 0, retireJournal: () => {} };
  }

  const journal = await openJournal(file, scenario.inputs);
  try {
    if (options.fresh) {
      // A refusal must come before anything is thrown away.
      checkPermission(worklist.tasks, options.allowCode, executor !== undefined);
      journal.remove();
    }
    const before = worklist.runsDone;
    const journalled = await resume(journal, worklist, scenario, options);
    const resumed = worklist.runsDone - before;
    await execute(worklist, options, {
      executor,
      journal,
      howToResume: howToResume(file, options),
    });
    return {
      resumed,
      retireJournal: (written) => {
        // It may hold runs of an experiment that `--experiment` left out.
        if ([...journalled].every((cell) => written.has(cell))) journal.remove();
      },
    };
  } finally {
    journal.close();
  }
}

export async function openJournal(file: string, inputs: readonly string[]): Promise<Journal> {
  const journal = new Journal(`${file}.journal`);
  await refuseInputs(journal.path, inputs);
  return journal;
}

export function howToResume(file: string | null, { fresh }: ResumableOptions): string {
  if (file === null) return "Nothing was kept: only a run that writes a file has a journal.";
  return `Run the same command${fresh ? " without --fresh" : ""} to resume.`;
}

/** Returns the scenario's cells of which the journal holds runs. */
async function resume(
  journal: Journal,
  worklist: Worklist,
  scenario: LoadedScenario,
  options: ResumableOptions,
): Promise<Set<string>> {
  const journalled = new Set<string>();
  let cells: CellRecords | undefined;
  let damaged = 0;
  let foreign = 0;
  for await (const result of journal.read()) {
    // What a time limit cut short is solved again, as this command may allow more.
    if (result?.proof?.stopped) continue;
    cells ??= new CellRecords(scenario.experiments);
    if (result === undefined || worklist.add(result) === "invalid") damaged++;
    else if (cells.has(result.cell)) journalled.add(result.cell);
    else foreign++;
  }
  warnOfIgnored({ damaged, foreign }, options);
  return journalled;
}

export function warnOfIgnored(
  { damaged = 0, foreign = 0 }: { damaged?: number; foreign?: number },
  { onWarning }: ResumableOptions,
): void {
  const ignore = (code: string, count: number, kind: string): void => {
    const message = `ignoring ${counted(count, "journal record")} ${kind}`;
    if (count > 0) onWarning?.(warning(code, message));
  };
  ignore("damaged-journal", damaged, "cut short or changed; the runs are made again");
  ignore("foreign-journal", foreign, "from another scenario, other settings or another engine");
}

export async function queueIfAsked(
  file: string | null,
  { address, fresh = false }: ResumableOptions,
): Promise<Executor | undefined> {
  if (address === undefined) return undefined;
  const { queueExecutor } = await import("./queue/submit.ts");
  // The output's lock makes this name unique among running commands.
  return queueExecutor(address, { id: fingerprint([hostname(), file ?? randomUUID()]), fresh });
}
