import type { SwarmOutcome } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { SolverSearch } from "../../model/run-plan.ts";
import { runSwarm } from "../../optimizers/index.ts";
import type { Pulse } from "../own/pulse.ts";
import { barePlan } from "../work/best-run.ts";
import { gatherRuns } from "../work/gather-runs.ts";
import { rowOf } from "../work/run-rows.ts";
import type { RunSpan, SpanResult } from "../work/types.ts";

type Outcome = Omit<SpanResult, "cell" | "first">;

export async function runSpan(problem: Problem, span: RunSpan, pulse?: Pulse): Promise<SpanResult> {
  const { cell, first, search, trace } = span;
  if (search.algorithm === "solver")
    return { cell, first, ...(await solve(problem, search, span.timeLimit)) };
  if (search.algorithm !== "own") {
    return {
      cell,
      first,
      ...gather(problem, span, (run) => runSwarm(problem, search, run, { trace })),
    };
  }
  const { runOwn } = await import("../own/index.ts");
  const outcome = await runOwn(problem, { ...span, search }, pulse!);
  return { cell, first, ...gather(problem, span, () => outcome) };
}

function gather(
  problem: Problem,
  span: RunSpan,
  outcomeOf: (run: number) => SwarmOutcome,
): Outcome {
  const { best, ...runs } = gatherRuns(problem, span, outcomeOf);
  return { ...runs, best: { run: best.run, plan: barePlan(best.plan) } };
}

async function solve(
  problem: Problem,
  { settings }: SolverSearch,
  timeLimit?: number,
): Promise<Outcome> {
  // Most threads never need the solver, which is large.
  const { solveProblem } = await import("../../solver/index.ts");
  const { plan, status, bound, goals, effort, reasons, stopped } = await solveProblem(
    problem,
    settings,
    { timeLimit },
  );
  return {
    figures: Float64Array.from(rowOf(plan, 0, [])),
    best: plan && { run: 1, plan: barePlan(plan) },
    proof: { status, bound, ...(goals && { goals }), effort, reasons, ...(stopped && { stopped }) },
  };
}
