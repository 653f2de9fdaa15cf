// The thread on which one session of the solver's programmes runs.
import { parentPort, workerData } from "node:worker_threads";
import { Session, type Job, type Step } from "../solver/portfolio/session.ts";
import { loadHighs } from "../solver/shared/highs.ts";

const port = parentPort!;
const { job, asked } = workerData as { job: Job; asked: Int32Array | null };
let reported = 0;
const session = new Session(job, await loadHighs(), (report) => {
  port.postMessage(report);
  if (asked) Atomics.wait(asked, 0, ++reported);
});
port.on("message", (step: Step) => session.play(step));
