// Verifying is making a file again from its own decisions, and comparing. Fingerprints tell whether it
// is for this scenario; its plans are then scored afresh, and its summaries and statistics worked out
// from its runs. Only a replay searches again. What differs is gathered here.
import { hasErrors, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import { ClapError, warning } from "../../diagnostics/errors.ts";
import type { Source } from "../../diagnostics/source.ts";
import { listed, quoted } from "../../diagnostics/wording.ts";
import type { SettingsTree } from "../../model/run-plan.ts";
import { settingChanges, settingPhrase } from "../causes/causes.ts";
import { FileErrors } from "../yaml/file-errors.ts";
import type { Path } from "../yaml/locate.ts";
import type { Mismatch } from "./mismatch.ts";

/** Where data comes from, how it is spelled there and how it is shown are no part of its meaning. */
const NO_MEANING =
  /(^|\.)(file|sheet|layer|(?<=\.)encoding|separator|decimal|symmetric|network|layout|crs|credit|distances\.rows|(columns|units)\.\w+|trace)$|^optimizer\./;

const MOST_NAMED = 5;

/** What `verify` holds against a file. */
export class Audit {
  private readonly errors: FileErrors;
  private readonly others: Diagnostic[] = [];

  /** `remedy` is the command that writes the file again. */
  constructor(
    source: Source,
    private readonly remedy: string,
  ) {
    this.errors = new FileErrors(source);
  }

  get ok(): boolean {
    return this.errors.count === 0 && !hasErrors(this.others);
  }

  diagnostics(): Diagnostic[] {
    return [...this.others, ...this.errors.diagnostics()];
  }

  /** For what is wrong in a file beside this one. */
  refused(error: unknown): void {
    if (!(error instanceof ClapError)) throw error;
    this.others.push(...error.diagnostics);
  }

  stale(path: Path, message: string): void {
    const help = `Bring it up to date with \`${this.remedy}\`. If it was made with --set, give the same here.`;
    this.errors.add("stale", path, message, help);
  }

  incomplete(path: Path, message: string): void {
    this.errors.add("incomplete", path, message, `Add what is missing with \`${this.remedy}\`.`);
  }

  wrong(base: Path, subject: string, faults: Iterable<Mismatch>): void {
    const help = `The file was edited or badly merged. Restore it, or write it again with \`${this.remedy}\`.`;
    for (const { path, message } of faults) {
      this.errors.add("does-not-recompute", [...base, ...path], `${subject}: ${message}`, help);
    }
  }

  replayDiffers(base: Path, subject: string, faults: Iterable<Mismatch>): void {
    const afresh = this.remedy.replace("clap run", "clap run --fresh");
    const help = `Restore the file, or write it afresh with \`${afresh}\`.`;
    for (const { path, message } of faults) {
      this.errors.add("replay-differs", [...base, ...path], `${subject}: ${message}`, help);
    }
  }

  outdated(message: string): void {
    const help = `No result depends on it. \`${this.remedy}\` brings the file up to date.`;
    this.others.push(warning("outdated-detail", message, help));
  }

  /** A plan stays a plan, and a bound a bound, whichever revision found it. */
  otherRevision(subject: string, search: string, stored: number, current: number): void {
    const message = `revision ${stored} of ${search} made ${subject}, and this clap has revision ${current}`;
    const help = `What it found still re-scores. \`${this.remedy}\` searches again with this revision.`;
    this.others.push(warning("other-revision", message, help));
  }

  cannotReplay(subject: string): void {
    const message = `cannot replay ${subject}, which another revision of the search made`;
    this.others.push(warning("not-replayed", message, "Replay with the clap that wrote the file."));
  }

  compareTitles(recorded: string, current: string): void {
    if (recorded === current) return;
    this.outdated(
      `the file's title is ${quoted(recorded)}, but the scenario's is ${quoted(current)}`,
    );
  }

  /** For a file whose fingerprints hold. A setting that is `unused` cannot mislead a reader. */
  compareSettings(
    base: Path,
    subject: string,
    [recorded, current]: readonly SettingsTree[],
    unused: (path: string) => boolean,
  ): void {
    for (const change of settingChanges(recorded, current)) {
      const { path, old, new: now } = change;
      const message = `${subject} records a setting that the scenario has changed: ${settingPhrase(change)}`;
      const harmless = old === null || now === null || NO_MEANING.test(path) || unused(path);
      if (harmless) this.outdated(message);
      else this.stale([...base, "settings", ...path.split(".")], message);
    }
  }
}

/** The first few of many phrases, and a count of the rest. */
export function some(phrases: readonly string[]): string {
  const more = phrases.length - MOST_NAMED;
  return listed(more > 1 ? [...phrases.slice(0, MOST_NAMED), `${more} more`] : phrases);
}
