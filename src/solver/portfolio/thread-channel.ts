import type { Channel } from "./programme-engine.ts";
import type { Report, Step } from "./session.ts";

const POLL_MS = 50;

/** Starts a session on a thread, of Node's or of a browser's. */
export type StartThread = (
  onReport: (report: Report) => void,
  onFailure: (error: Error) => void,
) => { send(step: Step): void; close(): unknown };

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
