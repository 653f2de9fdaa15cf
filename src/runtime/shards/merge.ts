import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { ClapError, failure } from "../../diagnostics/errors.ts";
import { counted, listed, quoted } from "../../diagnostics/wording.ts";
import { runCommand, type Scenario } from "../../model/run-plan.ts";
import type { ResultsDocument } from "../../results/documents.ts";
import { CellRecords, chooseExperiments } from "../cell-records.ts";
import type { ExecutionOptions } from "../execute.ts";
import type { Destination, LoadedScenario } from "../resumable-run.ts";
import { ResultsFile } from "../store/results-file.ts";
import { TraceFile } from "../store/trace-file.ts";
import { Worklist } from "../work/worklist.ts";
import { divisionOf, damagedPart, readShardFile, type ShardFile } from "./shard-file.ts";

const MOST_NAMED = 20;

/** Writes the results of one whole run. `names` are the experiments that the shards chose. */
export async function mergeShards(
  scenario: LoadedScenario,
  parts: readonly string[],
  destination: Destination,
  { onWarning }: ExecutionOptions,
): Promise<{ results: ResultsDocument; names: readonly string[] | null }> {
  const { records, names } = await joinParts(scenario, parts);
  const file = await ResultsFile.open(destination, { partial: names !== null, onWarning });
  const traces = await TraceFile.open(destination, scenario.inputs, records.isTraced, onWarning);
  return { results: await file.write(scenario, records, traces), names };
}

/** Reports every faulty part, and every missing one, at once. */
async function joinParts(scenario: Scenario, paths: readonly string[]): Promise<Joining> {
  const faults: Diagnostic[] = [];
  let joining: Joining | undefined;
  for (const path of paths) {
    try {
      const part = await readShardFile(path);
      (joining ??= new Joining(scenario, path, part)).add(path, part);
    } catch (error) {
      if (!(error instanceof ClapError)) throw error;
      faults.push(...error.diagnostics);
    }
  }
  faults.push(...(joining?.missing(scenario) ?? []));
  if (joining === undefined || faults.length > 0) throw new ClapError(faults);
  return joining;
}

/** The first part that fits the scenario decides the experiments and the number of shards. */
class Joining {
  readonly names: readonly string[] | null;
  readonly records: CellRecords;
  private readonly worklist: Worklist;
  private readonly division: ReturnType<typeof divisionOf>;
  private readonly first: { readonly path: string; readonly shards: number };
  private readonly seen = new Set<number>();

  constructor({ experiments }: Scenario, path: string, part: ShardFile) {
    const known = experiments.map(({ name }) => name);
    this.names = part.experiments?.filter((name) => known.includes(name)) ?? null;
    this.records = new CellRecords(chooseExperiments(experiments, this.names));
    const tasks = this.records.tasks();
    this.division = divisionOf(tasks);
    this.first = { path, shards: part.shard.count };
    this.refuseForeign(path, part);
    this.worklist = new Worklist(tasks, (result) => this.records.finish(result));
  }

  add(path: string, part: ShardFile): void {
    this.refuseForeign(path, part);
    if (part.results.some((result) => this.worklist.add(result) === "invalid")) {
      throw damagedPart(path, "a plan in it does not re-score");
    }
    this.seen.add(part.shard.index);
  }

  missing(scenario: Scenario): readonly Diagnostic[] {
    const { shards } = this.first;
    const absent = Array.from({ length: shards }, (_, i) => i + 1).filter((i) => !this.seen.has(i));
    if (absent.length === 0) {
      const lacking = this.worklist.runs - this.worklist.runsDone;
      const message = `the parts lack ${counted(lacking, "run")}, as they divide the work in different ways`;
      const help = "Run all the shards with one release of clap.";
      return lacking === 0 ? [] : failure("missing-part", message, help).diagnostics;
    }
    const named = absent.slice(0, MOST_NAMED).map((index) => `${index}/${shards}`);
    if (absent.length > MOST_NAMED) named.push(`${absent.length - MOST_NAMED} more`);
    return failure(
      "missing-part",
      absent.length === 1 ? `part ${named[0]} is missing` : `parts ${listed(named)} are missing`,
      `Name every part. \`${runCommand(scenario)} --shard ${named[0]}\` makes one again.`,
    ).diagnostics;
  }

  private refuseForeign(path: string, { engine, scenario, cells, shard }: ShardFile): void {
    const refuse = (cause: string, help: string): never => {
      throw failure("foreign-part", `the part \`${path}\` does not belong: ${cause}`, help);
    };
    if (engine !== this.division.engine) {
      refuse(
        "it was made with other searches, or other revisions of them",
        "Use the same scenario and release of clap for every shard and for the merge. A shard that is run again redoes only the searches that changed.",
      );
    }
    if (cells !== this.division.cells) {
      const cause = `it comes from ${quoted(scenario)} with other data, settings or experiments`;
      refuse(cause, "Give every shard, and the merge, the same scenario and the same --set.");
    }
    if (shard.count !== this.first.shards) {
      const cause = `it is one of ${shard.count} shards, and \`${this.first.path}\` one of ${this.first.shards}`;
      refuse(cause, "Name the parts of one division only.");
    }
  }
}
