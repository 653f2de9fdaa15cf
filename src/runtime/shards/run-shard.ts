import { ClapError, UsageError } from "../../diagnostics/errors.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { LIMITS } from "../../limits.ts";
import { Worklist } from "../work/worklist.ts";
import { divisionOf, shardFileLines, readShardFile } from "./shard-file.ts";
import { shareOf, type Shard } from "./share.ts";
import type { SpanResult } from "../work/types.ts";
import { CellRecords, chooseExperiments } from "../cell-records.ts";
import { holdsData } from "../store/results-file.ts";
import {
  runResumably,
  type Destination,
  type LoadedScenario,
  type ResumableOptions,
  type RunCounts,
} from "../resumable-run.ts";

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d+)\/(\d+)$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count && count <= LIMITS.runs) return { index, count };
  throw new UsageError(
    `--shard is ${quoted(String(text))}`,
    "Write I/N with I from 1 to N, as in --shard 2/8.",
  );
}

/** Runs a shard's share and writes it as a part. */
export async function runShard(
  scenario: LoadedScenario,
  names: readonly string[] | null,
  shard: Shard,
  destination: Destination,
  options: ResumableOptions,
): Promise<RunCounts> {
  const experiments = chooseExperiments(scenario.experiments, names);
  const tasks = new CellRecords(experiments).tasks(options.timeLimit);
  const results: SpanResult[] = [];
  const worklist = new Worklist(shareOf(tasks, shard), (result) => results.push(result));
  const earlier = await earlierResults(destination);
  if (!options.fresh)
    for (const result of earlier) if (!result.proof?.stopped) worklist.add(result);
  const reused = worklist.runsDone;

  const { resumed, retireJournal } = await runResumably(
    scenario,
    worklist,
    destination.output,
    options,
  );
  const { engine, cells } = divisionOf(tasks);
  await destination.output.write(
    shardFileLines({
      engine,
      scenario: scenario.title,
      experiments: names && experiments.map(({ name }) => name),
      cells,
      shard,
      results,
    }),
  );
  retireJournal(new Set(tasks.map(({ cell }) => cell)));
  return { runs: worklist.runs, reused, resumed };
}

/** A damaged part is there to be replaced; any other file that is in the way is left alone. */
async function earlierResults({ path, output }: Destination): Promise<readonly SpanResult[]> {
  if (!holdsData(output)) return [];
  try {
    return (await readShardFile(path)).results;
  } catch (error) {
    if (!(error instanceof ClapError)) throw error;
    const [fault] = error.diagnostics;
    if (fault.code === "damaged-part") return [];
    const help = "It was left alone. Remove it, or choose another file with --out.";
    throw new ClapError([{ ...fault, help }]);
  }
}
