// The thread on which the solver's programmes run.
import { parentPort, workerData } from "node:worker_threads";
import { loadHighs } from "../solver/shared/highs.ts";
import { Session, type Job, type Step } from "../solver/portfolio/session.ts";

const port = parentPort!;
const session = new Session(workerData as Job, await loadHighs(), (report) =>
  port.postMessage(report),
);
port.on("message", (step: Step) => session.play(step));
