// The results file that `run` and `merge` find in place, and the one that they leave.
import { constants, copyFileSync, existsSync, statSync } from "node:fs";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { ClapError, failure, warning } from "../../diagnostics/errors.ts";
import type { Source } from "../../diagnostics/source.ts";
import { unwritable } from "../../files/file-errors.ts";
import type { Output } from "../../files/output.ts";
import type { Scenario } from "../../model/run-plan.ts";
import { isResults, type ResultsDocument } from "../../results/documents.ts";
import { resultsDocument } from "../../results/records/experiment.ts";
import { upgraded } from "../../results/verify/upgrade.ts";
import { documentLines } from "../../results/yaml/write.ts";
import type { CellRecords } from "../cell-records.ts";
import type { Destination } from "../resumable-run.ts";
import type { TraceFile } from "./trace-file.ts";
import { decodeText } from "../../data/text/decode.ts";
import { readBytes } from "../../files/read.ts";
import { LIMITS } from "../../limits.ts";
import { parseDocument } from "../../results/yaml/read.ts";
import { yamlSource } from "../../results/yaml/whitespace.ts";

/** Faults of a file that was ours, so that running again is the natural repair. */
export const REPAIRABLE = new Set(["cut-short", "merge-conflict", "invalid-file"]);

export interface Replacement {
  /** Only some experiments are replaced, and the file's others must stay. */
  readonly partial: boolean;
  readonly fresh?: boolean;
  readonly onWarning?: (warning: Diagnostic) => void;
}

export class ResultsFile {
  /** Null if there is nothing that can be read. */
  readonly earlier: ResultsDocument | null;
  private readonly output: Output;
  private readonly replacement: Replacement;
  private readonly backup: string | undefined;

  private constructor(
    output: Output,
    replacement: Replacement,
    earlier: ResultsDocument | null,
    backup?: string,
  ) {
    this.output = output;
    this.replacement = replacement;
    this.earlier = earlier;
    this.backup = backup;
  }

  /** Refuses to go on if that would destroy something that is not plainly ours to replace. */
  static async open({ path, output }: Destination, replacement: Replacement): Promise<ResultsFile> {
    if (!holdsData(output)) return new ResultsFile(output, replacement, null);
    try {
      return new ResultsFile(output, replacement, readResults(path));
    } catch (error) {
      if (!(error instanceof ClapError)) throw error;
      const [fault] = error.diagnostics;
      const { partial, fresh, onWarning } = replacement;
      if (fault.code === "unreadable-file") throw error;
      if (fault.code === "newer-format" || partial || !(fresh || REPAIRABLE.has(fault.code))) {
        throw new ClapError([{ ...fault, help: wayOut(fault.code, partial) }]);
      }
      const backup = unusedName(`${path}.bak`);
      const help = `It will be written anew, and the old file kept as \`${backup}\`.`;
      onWarning?.(warning(fault.code, fault.message, help));
      return new ResultsFile(output, replacement, null, backup);
    }
  }

  async write(
    scenario: Scenario,
    records: CellRecords,
    traces: TraceFile | undefined,
  ): Promise<ResultsDocument> {
    // A file has one format, so the statistics of what it keeps follow today's rules too.
    const { earlier, replacement } = this;
    const kept =
      replacement.partial && earlier ? Object.entries(upgraded(earlier).experiments) : [];
    const all = new Map([...kept, ...records.experimentRecords()]);
    const names = new Set([...scenario.experiments.map(({ name }) => name), ...all.keys()]);
    const document = resultsDocument(
      scenario.title,
      [...names].filter((name) => all.has(name)).map((name) => [name, all.get(name)!]),
    );
    // First, so that results which are there have their traces.
    await traces?.write(
      document,
      records.traces,
      kept.filter(([name, record]) => all.get(name) === record),
    );
    this.keepBackup();
    await this.output.write(documentLines(document));
    return document;
  }

  private keepBackup(): void {
    if (this.backup === undefined || !holdsData(this.output)) return;
    try {
      copyFileSync(this.output.file!, this.backup, constants.COPYFILE_EXCL);
    } catch (error) {
      throw unwritable(this.backup, error);
    }
  }
}

export function holdsData({ file }: Output): boolean {
  return file !== null && (statSync(file, { throwIfNoEntry: false })?.size ?? 0) > 0;
}

export function readYaml(path: string): Source {
  return yamlSource(path, decodeText(readBytes(path, LIMITS.yamlBytes), path));
}

function readResults(path: string): ResultsDocument {
  const document = parseDocument(readYaml(path));
  if (isResults(document)) return document;
  throw failure("wrong-kind-of-file", `\`${path}\` holds a plan, not results`);
}

function wayOut(code: string, partial: boolean): string {
  if (code === "newer-format") return "It was left alone. Upgrade clap, or choose another --out.";
  return partial && REPAIRABLE.has(code)
    ? "Its other experiments cannot be kept. Repair it, or run all the experiments."
    : "It was left alone. Remove it, or choose another file with --out.";
}

function unusedName(wanted: string): string {
  let name = wanted;
  for (let number = 2; existsSync(name); number++) name = `${wanted}${number}`;
  return name;
}
