// A tuning depends on its runs alone, so it resumes by racing again over the journal's results.
import { ClapError, failure } from "../../diagnostics/errors.ts";
import { counted } from "../../diagnostics/wording.ts";
import type { Output } from "../../files/output.ts";
import { penalizedCost } from "../../model/penalties.ts";
import { Random } from "../../model/random.ts";
import type { Instance, Tuning } from "../../model/tuning.ts";
import { axesKey, axesWhere, groupBy } from "../../results/axes.ts";
import { cellFingerprint } from "../../results/records/fingerprints.ts";
import { written } from "../../results/rounding.ts";
import { execute, type Means } from "../execute.ts";
import { checkPermission } from "../own/permission.ts";
import { howToResume, openJournal, queueIfAsked, warnOfIgnored } from "../resumable-run.ts";
import type { LoadedScenario, ResumableOptions } from "../resumable-run.ts";
import type { SpanResult, Task } from "../work/types.ts";
import { Worklist } from "../work/worklist.ts";
import { iteratedRace, shuffled, type RunTrials, type Score } from "./iterated-race.ts";
import type { Trial, Winner } from "./iterated-race.ts";

/** Races each tuning, one after another. Call `finish` once the winners are written. */
export async function runTunings(
  { inputs }: LoadedScenario,
  tunings: readonly Tuning[],
  { file }: Output,
  options: ResumableOptions,
): Promise<{ winners: Winner[]; resumed: number; finish(): void }> {
  const executor = await queueIfAsked(file, options);
  const instances = tunings.flatMap((tuning) => tuning.instances);
  checkPermission(instances, options.allowCode, executor !== undefined);
  const journal = file === null ? undefined : await openJournal(file, inputs);
  const means: Means = { executor, journal, kept: {} };
  const runs = tunings.reduce((sum, tuning) => sum + tuning.runs, 0);
  const journalled = new Map<string, SpanResult>();
  const counts = { done: 0, resumed: 0, damaged: 0 };
  const report = (done: number): void => options.onProgress?.({ runs, done, share: done / runs });

  const runTasks = async (tasks: readonly Task[]): Promise<Score[]> => {
    const byCell = new Map(tasks.map((task) => [task.cell, task]));
    const scores = new Map<string, Score>();
    // A step of a race is short, so each run is a batch of its own and no thread stands idle.
    const worklist = new Worklist(
      tasks,
      ({ cell, best }) => {
        const { problem, search } = byCell.get(cell) as Task & Instance;
        const cost = written(penalizedCost(problem, best!.plan, search.penalties));
        scores.set(cell, { feasible: best!.plan.feasible, cost });
      },
      0,
    );
    for (const { cell } of tasks) {
      if (journalled.has(cell) && worklist.add(journalled.get(cell)!) === "taken") counts.resumed++;
      journalled.delete(cell);
    }
    try {
      await execute(
        worklist,
        { ...options, onProgress: ({ done }) => report(counts.done + done) },
        means,
      );
    } finally {
      counts.done += worklist.runsDone;
    }
    return tasks.map(({ cell }) => scores.get(cell)!);
  };

  try {
    if (options.fresh) journal?.remove();
    for await (const result of journal?.read() ?? []) {
      if (result) journalled.set(result.cell, result);
      else counts.damaged++;
    }
    warnOfIgnored({ damaged: counts.damaged }, options);
    const winners: Winner[] = [];
    for (const tuning of tunings)
      winners.push(await iteratedRace(tuning, trialsOf(tuning, runTasks)));
    warnOfIgnored({ foreign: journalled.size }, options);
    return { winners, resumed: counts.resumed, finish: () => journal?.remove() };
  } catch (error) {
    if (!(error instanceof ClapError && options.signal?.aborted)) throw error;
    const message = `stopped after ${counted(counts.done, "run")}`;
    throw failure("interrupted", message, howToResume(file, options));
  } finally {
    journal?.close();
    await means.kept!.pool?.destroy();
  }
}

/** Shuffled, but those that differ in more than a seed take turns, so that few instances are a fair sample. */
function inTurns(instances: readonly Instance[], random: Random): Instance[] {
  const kindOf = ({ at }: Instance): string =>
    axesKey(axesWhere(at, (axis) => !/(^|\.)seed$/.test(axis)));
  return groupBy(shuffled(instances, random), kindOf)
    .flatMap((kind) => kind.map((instance, turn) => ({ instance, turn })))
    .sort((a, b) => a.turn - b.turn)
    .map(({ instance }) => instance);
}

/** An instance that comes round again has another run's random stream. */
function trialsOf(
  { instances, seed }: Tuning,
  runTasks: (tasks: readonly Task[]) => Promise<Score[]>,
): RunTrials {
  const order = inTurns(instances, new Random(seed, 0));
  const taskOf = ({ configuration, instance }: Trial): Task => {
    const { problem, optimizer, search: usual, at } = order[instance % order.length];
    const search = { ...usual, settings: { ...usual.settings, ...configuration } } as typeof usual;
    const first = instance + 1;
    const cell = cellFingerprint({ at, problem, search, runs: first });
    return { cell, problem, search, first, count: 1, optimizer };
  };
  return (trials) => runTasks(trials.map(taskOf));
}
