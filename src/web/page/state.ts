// The page's one state. Each event changes it through `setState`, and all that the page shows or
// writes is derived from it: here, and in view.ts.
import { messageOf } from "../../diagnostics/errors.ts";
import { isScenario } from "../../diagnostics/source.ts";
import type { Scene, Update } from "../messages.ts";

export interface AddedFile {
  readonly bytes: Uint8Array;
  readonly stamp: string;
}

/** By name. They stand in for those on disk until they are saved. */
export type AddedFiles = ReadonlyMap<string, AddedFile>;

/** What Save would write. The editor holds it, so one undo takes back a text and its files. */
export interface Draft {
  readonly text: string;
  readonly added: AddedFiles;
}

export interface Version {
  /** Null while there is no file. */
  readonly text: string | null;
  readonly stamp: string;
}

export interface Job {
  readonly kind: "solve" | "run" | "question";
  /** `subjectOf` when it started. */
  readonly subject: string;
  readonly progress: string;
  readonly share?: number;
}

export interface Message {
  readonly text: string;
  readonly isError?: boolean;
}

export interface State {
  readonly name: string;
  readonly draft: Draft;
  /** The last draft that can be had again without a Save: an example, a link or a download. */
  readonly kept: Draft | null;
  /** The scenario on disk as it was last seen. Null on a web host. */
  readonly disk: Version | null;
  /** The version that the draft started from. */
  readonly base: Version | null;
  /** Why the disk cannot be seen. */
  readonly fault: string | null;
  /** What the study last made of a draft. */
  readonly answer: (Omit<Update, "scene"> & { readonly draft: Draft }) | null;
  readonly scene: Scene | null;
  readonly job: Job | null;
  /** What came of the last command. It lasts until the draft or the disk changes. */
  readonly notice: Message | null;
  readonly tab: "map" | "report";
}

export let state: State = {
  name: "scenario.clap",
  draft: { text: "", added: new Map() },
  kept: null,
  disk: null,
  base: null,
  fault: null,
  answer: null,
  scene: null,
  job: null,
  notice: null,
  tab: "map",
};

const listeners: ((before: State) => void)[] = [];

export function onState(listener: (before: State) => void): void {
  listeners.push(listener);
}

export function setState(change: Partial<State>): void {
  const before = state;
  const isNews = (["draft", "disk", "fault"] as const).some(
    (key) => key in change && change[key] !== before[key],
  );
  state = { ...before, ...(isNews && { notice: null }), ...change };
  for (const listener of listeners) listener(before);
}

export function say(text: string): void {
  setState({ notice: { text } });
}

/** For what the user starts: a failure is said, and not only logged. */
export async function attempt(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    setState({ notice: { text: messageOf(error), isError: true } });
  }
}

/** The scenario's text, and those of the bases among the added files. */
export function textsOf({ text, added }: Draft): string[] {
  const bases = [...added].filter(([name]) => isScenario(name));
  return [text, ...bases.map(([, { bytes }]) => new TextDecoder().decode(bytes))];
}

/** A text with a mistake may mean a file that the compiler missed, so then any mention counts. */
export function needs({ draft, answer }: State, file: string): boolean {
  const isCurrent = answer?.draft === draft;
  if (isCurrent && answer.files.includes(file)) return true;
  if (isCurrent && answer.error === null) return false;
  // Without its extension, so that a shapefile's parts count.
  const stem = file.replace(/(?<=\.)[^.]*$/, "");
  return textsOf(draft).some((text) => text.includes(stem));
}

/** The added files that go with the text, into a Save, a link or a download. */
export function neededFiles(now: State): [name: string, file: AddedFile][] {
  return [...now.draft.added].filter(([name]) => needs(now, name));
}

function isKept(now: State): boolean {
  const { draft, kept } = now;
  return (
    draft.text === kept?.text &&
    neededFiles(now).every(([name, file]) => kept.added.get(name) === file)
  );
}

export function isUnsaved(now: State): boolean {
  if (now.disk === null) return now.kept !== null && !isKept(now);
  return now.draft.text !== now.disk.text || neededFiles(now).length > 0;
}

/** Whether closing the page would lose work. */
export function isAtRisk(now: State): boolean {
  return isUnsaved(now) && !isKept(now);
}

/** Whether another program has changed the scenario, and the user has too. */
export function hasConflict({ draft, disk, base }: State): boolean {
  return (
    typeof disk?.text === "string" &&
    disk.stamp !== base!.stamp &&
    ![disk.text, base!.text].includes(draft.text)
  );
}

/** What a job's result depends on. Experiments are compiled only to be run, so for them all the text counts. */
export function subjectOf({ answer }: State, kind: Job["kind"]): string {
  return `${answer?.key} ${kind === "run" ? answer?.draft.text : ""}`;
}

/** Whether a job is at work on the scenario as it is now. */
export function isBusy(now: State): boolean {
  return now.job !== null && now.job.subject === subjectOf(now, now.job.kind);
}

/** The line at the foot of the page. */
export function statusOf(now: State): Message[] {
  const { notice } = now;
  const parts = [notice, diskStatus(now), scenarioStatus(now), jobStatus(now)];
  // A command may have failed for a reason that is on show already.
  const isRepeat = parts.slice(1).some((part) => notice && part?.text.includes(notice.text));
  return parts.slice(isRepeat ? 1 : 0).filter((part) => part !== null);
}

function diskStatus(now: State): Message | null {
  const { name, fault, disk, base } = now;
  const text = hasConflict(now)
    ? `${name} has changed on disk, and so has the text here. Save will ask which to keep.`
    : disk?.text === null && base!.stamp !== ""
      ? `${name} is no longer on disk. Save writes it again.`
      : null;
  return fault || text ? { text: (fault ?? text)!, isError: true } : null;
}

function scenarioStatus(now: State): Message | null {
  if (now.answer?.draft !== now.draft) return null;
  const { error, solved, plans } = now.answer;
  // Without the server no data can be read, which is no error of the scenario's.
  if (error && !now.fault) return { text: `Error: ${error}.`, isError: true };
  if (!solved || isBusy(now)) return null;
  const outcome = solved.stopped
    ? `Stopped. To repeat this result, set \`solver.effort = ${solved.effort}\`.`
    : `Solved: ${solved.status}.`;
  return { text: plans.whatIf ? `${outcome} The map shows your what-if.` : outcome };
}

function jobStatus(now: State): Message | null {
  if (now.job === null) return null;
  const { kind, progress } = now.job;
  return { text: isBusy(now) ? progress : `A ${kind} from before your change is still going on.` };
}
