// Solving and running, on workers that start for the job and end with it.
import { proxy, type Remote } from "comlink";
import { counted, grouped } from "../../diagnostics/wording.ts";
import type { Anchor } from "../../model/problem.ts";
import { progressLine } from "../../report/plan/progress.ts";
import type * as jobs from "../worker/jobs.ts";
import type { Study } from "../worker/study.ts";
import { isBusy, setState, state, subjectOf, type Job, type State } from "./state.ts";
import { startWorker } from "./workers.ts";

const MOST_WORKERS = 8;

interface Running {
  startWorker(): Promise<Remote<typeof jobs>>;
  report(progress: string, share?: number): void;
  /** Settles when the user presses Stop. */
  readonly stopped: Promise<void>;
}

let current: { stop(): void; cancel(): void } | null = null;

/** The job hands in what it has. */
export function stopJob(): void {
  current?.stop();
}

/** The job ends at once, and says no more. */
export function cancelJob(): void {
  current?.cancel();
}

function deferred(): { promise: Promise<void>; resolve(): void; reject(error: Error): void } {
  let settle!: Omit<ReturnType<typeof deferred>, "promise">;
  const promise = new Promise<void>((resolve, reject) => (settle = { resolve, reject }));
  return { promise, ...settle };
}

/** `work` gives what its end changes in the state. */
async function asJob(
  kind: Job["kind"],
  progress: string,
  work: (running: Running) => Promise<Partial<State>>,
): Promise<void> {
  cancelJob();
  const workers: Worker[] = [];
  const [stopping, ending] = [deferred(), deferred()];
  const end = (change?: Partial<State>): void => {
    for (const worker of workers) worker.terminate();
    ending.resolve();
    if (current !== own) return;
    current = null;
    setState({ ...change, job: null });
  };
  const own = (current = { stop: stopping.resolve, cancel: end });
  const job = { kind, subject: subjectOf(state, kind), progress };
  setState({ job, notice: null });
  const running: Running = {
    async startWorker() {
      const { roles, worker } = startWorker(ending.reject);
      workers.push(worker);
      if (current !== own) worker.terminate();
      return (await roles.jobs()) as unknown as Remote<typeof jobs>;
    },
    // A worker's last reports can arrive after its end.
    report: (text, share) =>
      current === own && setState({ job: { ...job, progress: text, share } }),
    stopped: stopping.promise,
  };
  await Promise.race([work(running).then(end), ending.promise]).finally(end);
}

/** `show` puts the study's answer into the state. */
export function solve(study: Remote<Study>, show: () => Promise<void>): Promise<void> {
  return asJob("solve", "Solving…", async ({ startWorker: start, report, stopped }) => {
    const [{ problem, solver, key }, worker] = await Promise.all([study.task(), start()]);
    let isStopping = false;
    const solving = worker.solve(
      problem,
      solver,
      proxy((progress) => {
        if (!isStopping) report(`Solving: ${progressLine(progress)}`);
      }),
    );
    void stopped.then(() => {
      isStopping = true;
      report("Stopping at the end of this step…");
      return worker.stop();
    });
    await study.solved(key, await solving);
    await show();
    const text = "The problem was changed meanwhile. Solve again, or undo the change.";
    return isBusy(state) ? {} : { notice: { text } };
  });
}

/** Why one site is open or not; without one, every question, whose answers go into the report. */
export function explain(
  study: Remote<Study>,
  show: () => Promise<void>,
  site?: Anchor,
): Promise<void> {
  return asJob("question", "Explaining…", async ({ startWorker: start, report, stopped }) => {
    const [question, worker] = await Promise.all([study.question(site), start()]);
    void stopped.then(() => worker.stop());
    const document = await worker.explain(
      question,
      proxy(({ answered, questions }) =>
        report(
          `Explaining: ${grouped(answered)} of ${counted(questions, "question")}`,
          answered / (questions || 1),
        ),
      ),
    );
    await study.explained(question.key, document);
    await show();
    if (!isBusy(state))
      return { notice: { text: "The problem was changed meanwhile. Solve, and ask again." } };
    return site ? {} : { tab: "report" };
  });
}

/** Cells that have finished are kept after a stop, and across edits that leave them alone. */
export function run(study: Remote<Study>, show: () => Promise<void>): Promise<void> {
  return asJob("run", "Running…", async ({ startWorker: start, report, stopped }) => {
    const cells = [...(await study.cellsToRun())];
    const total = cells.reduce((sum, { runs }) => sum + runs, 0);
    let [done, finished] = [-1, 0];
    const count = (): void =>
      report(`Running: ${grouped(++done)} of ${counted(total, "run")}`, done / (total || 1));
    count();
    const lane = async (): Promise<void> => {
      const worker = await start();
      for (let cell; (cell = cells.shift()); finished++)
        void study.ran(await worker.runCell(cell, proxy(count)));
    };
    const lanes = Array.from(
      { length: Math.min(cells.length, navigator.hardwareConcurrency, MOST_WORKERS) },
      lane,
    );
    const isWhole = await Promise.race([Promise.all(lanes), stopped]);
    await show();
    if (isWhole && isBusy(state))
      return { notice: { text: `Finished ${counted(total, "run")}.` }, tab: "report" };
    const text = isWhole
      ? "The scenario was changed meanwhile. Run again for the cells that differ."
      : `Stopped. Run goes on after the ${counted(finished, "finished cell")}.`;
    return { notice: { text } };
  });
}
