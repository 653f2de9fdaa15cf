// Long work. Each job has a worker of its own, which the page ends afterwards.
import { proxy, wrap } from "comlink";
import type { ExplainProgress } from "../../core/explain.ts";
import type { Problem } from "../../model/problem.ts";
import type { Cell, Scenario, SolverSettings } from "../../model/run-plan.ts";
import type { CellRecord, PlanDocument } from "../../results/documents.ts";
import type { ExplanationDocument } from "../../results/explanation/document.ts";
import { solverCellRecord, swarmCellRecord } from "../../results/records/cell.ts";
import { gatherRuns } from "../../runtime/work/gather-runs.ts";
import { eachRun } from "../../runtime/work/run-rows.ts";
import { solveProblem, type SolverProgress, type SolverThreads } from "../../solver/index.ts";
import { threadChannel } from "../../solver/portfolio/channel.ts";
import type { Solved } from "../messages.ts";
import type { mipSession } from "./mip.ts";

/** HiGHS cannot be paused, so it gets a worker of its own, and this one stays free to see a stop. */
const threads: SolverThreads = {
  workers: 1,
  startLanes: () => Promise.reject(new Error("With one worker, lanes run in place.")),
  startSession: (job) =>
    threadChannel((onReport, onFailure) => {
      const worker = new Worker(location.href, { type: "module" });
      const session = wrap<{ mip: typeof mipSession }>(worker).mip(job, proxy(onReport));
      return {
        send: (step) => void session.then((started) => started.play(step)).catch(onFailure),
        close: () => worker.terminate(),
      };
    }),
};

const stopping = new AbortController();

export function solve(
  problem: Problem,
  settings: SolverSettings,
  onProgress: (progress: SolverProgress) => void,
): Promise<Solved> {
  return solveProblem(problem, settings, {
    threads,
    signal: stopping.signal,
    onProgress: (progress) => void onProgress(progress),
  });
}

export async function explain(
  { scenario, solution, about }: { scenario: Scenario; solution: PlanDocument; about: string[] },
  onProgress: (progress: ExplainProgress) => void,
): Promise<ExplanationDocument> {
  const { askedOf, explainSolution, inPlace } = await import("../../core/explain.ts");
  const controls = inPlace({
    signal: stopping.signal,
    onProgress: (progress) => void onProgress(progress),
  });
  return explainSolution(scenario, solution, askedOf(scenario, { about }), controls);
}

/** `solve` and `explain` then give what they have so far. */
export function stop(): void {
  stopping.abort();
}

export async function runCell(cell: Cell, onRun: () => void): Promise<CellRecord> {
  const { problem, search } = cell;
  if (search.algorithm === "own") throw new Error("The page runs no code of a scenario's own.");
  if (search.algorithm === "solver") {
    const outcome = await solveProblem(problem, search.settings);
    void onRun();
    return solverCellRecord(cell, outcome);
  }
  const { runSwarm } = await import("../../optimizers/index.ts");
  const { figures, best } = gatherRuns(problem, { search, first: 1, count: cell.runs }, (run) => {
    const outcome = runSwarm(problem, search, run);
    void onRun();
    return outcome;
  });
  return swarmCellRecord(cell, eachRun(figures, search), best);
}
