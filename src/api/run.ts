import { UsageError } from "../diagnostics/errors.ts";
import { besideScenario, withOutput } from "../files/output.ts";
import { resultsSummary } from "../report/tables/summary.ts";
import type { ResultsDocument } from "../results/documents.ts";
import type { QueueAddress } from "../runtime/queue/address.ts";
import * as runtime from "../runtime/index.ts";
import { loadScenario, type ScenarioOptions } from "./load-scenario.ts";
import { checkTimeLimit } from "./time-limit.ts";

export interface RunOptions extends ScenarioOptions, runtime.ExecutionOptions {
  /** By default `NAME.results.yaml` beside the scenario, or `NAME.I-of-N.part` for a shard. */
  readonly out?: string;
  /** Runs only these, and keeps the file's other experiments. */
  readonly experiment?: string | readonly string[];
  /** Reuses neither earlier results nor the journal. */
  readonly fresh?: boolean;
  /** In seconds, for each cell of the solver. One that it cuts short is marked `stopped`, and never reused. */
  readonly timeLimit?: number;
  /** `I/N`: runs that share, and writes a part for `merge`. */
  readonly shard?: string;
  /** A Redis URL. The runs are made by the workers that are connected to it. */
  readonly queue?: string;
}

export interface RunResult extends runtime.RunCounts {
  /** The path that was written. */
  readonly out: string;
  /** Null for a shard. */
  readonly results: ResultsDocument | null;
  /** The tables that `clap run` prints; empty for a shard. */
  readonly summary: string;
}

/** Runs a scenario's experiments and writes the results. */
export async function run(path: string, options: RunOptions = {}): Promise<RunResult> {
  const address = queueOf(options);
  checkTimeLimit(options.timeLimit);
  const shard = options.shard === undefined ? undefined : runtime.parseShard(options.shard);
  const names = options.experiment === undefined ? null : [options.experiment].flat();

  const scenario = await loadScenario(path, options);
  const suffix = shard ? `.${shard.index}-of-${shard.count}.part` : ".results.yaml";
  const out = options.out ?? besideScenario(path, suffix);
  return withOutput(out, scenario.inputs, async (output) => {
    const destination = { path: out, output };
    const how = { ...options, address };
    if (shard) {
      const counts = await runtime.runShard(scenario, names, shard, destination, how);
      return { out, results: null, summary: "", ...counts };
    }
    const ran = await runtime.runAll(scenario, names, destination, how);
    return { out, summary: resultsSummary(ran.results, names ?? undefined), ...ran };
  });
}

/** Checks where the runs are to be made. Undefined for this machine. */
export function queueOf({ queue, workers }: RunOptions): QueueAddress | undefined {
  if (queue !== undefined && workers !== undefined) {
    throw new UsageError("--workers has no effect with --queue", "Give it to `clap worker`.");
  }
  runtime.threadCount(workers);
  return queue === undefined ? undefined : runtime.parseQueueAddress(queue);
}
