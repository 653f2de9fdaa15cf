import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

let received: NodeJS.Signals | undefined;

/** Aborts on the first Ctrl-C, so that a command can stop in good order. A second ends the process. */
export function interruptSignal(controller = new AbortController()): AbortSignal {
  const interrupt = (name: NodeJS.Signals): void => {
    received = name;
    for (const signal of SIGNALS) process.off(signal, interrupt);
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  return controller.signal;
}

/** What a shell reports for the signal that interrupted this command, if one did. */
export function interruptExitCode(): number | undefined {
  return received && 128 + constants.signals[received];
}
