import { breathe } from "../shared/engine.ts";
import { loadHighs } from "../shared/highs.ts";
import { Session, type Job, type Report, type Step } from "./session.ts";

/** Where a session runs. */
export interface Channel {
  send(step: Step): void;
  /** The next report; null once `isStopped` says so. */
  receive(isStopped: () => boolean): Promise<Report | null>;
  close(): Promise<void>;
}

/** HiGHS cannot be paused. On a thread of its own it can be left, whatever it is doing. */
export type StartChannel = (job: Job) => Channel;

const POLL_MS = 50;

/** Starts a session on a thread, of Node's or of a browser's. */
export type StartThread = (
  onReport: (report: Report) => void,
  onFailure: (error: Error) => void,
) => {
  send(step: Step): void;
  /** Told before each report is waited for. A thread that must not run ahead goes on only then. */
  ask?(): void;
  close(): unknown;
};

export function threadChannel(start: StartThread): Channel {
  const reports: Report[] = [];
  let failure: Error | undefined;
  let wake = (): void => {};
  const thread = start(
    (report) => (reports.push(report), wake()),
    (error) => ((failure ??= error), wake()),
  );
  return {
    send: thread.send,
    async receive(isStopped) {
      thread.ask?.();
      while (reports.length === 0 && !isStopped()) {
        if (failure) throw failure;
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, POLL_MS);
          wake = () => (clearTimeout(timer), resolve());
        });
      }
      return reports.shift() ?? null;
    },
    close: async () => void (await thread.close()),
  };
}

class Stop extends Error {}

/** A step is played to its end before its first report is given, so a stop loses that step. */
export function inPlace(job: Job): Channel {
  const reports: Report[] = [];
  let session: Session | undefined;
  const waiting: Step[] = [];
  let isStopped = (): boolean => false;
  const poll = (): void => {
    if (isStopped()) throw new Stop();
  };
  return {
    send: (step) => void waiting.push(step),
    async receive(asked) {
      isStopped = asked;
      session ??= new Session(job, await loadHighs(), (report) => reports.push(report), poll);
      await breathe();
      try {
        if (reports.length === 0) session.play(waiting.shift()!);
      } catch (error) {
        if (!(error instanceof Stop)) throw error;
      }
      return reports.shift() ?? null;
    },
    close: async () => {},
  };
}
