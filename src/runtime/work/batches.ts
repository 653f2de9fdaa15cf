import { grouped } from "../../diagnostics/wording.ts";
import type { Problem } from "../../model/problem.ts";
import { runWork } from "./estimates.ts";
import type { Batch, RunSpan, Task } from "./types.ts";

/** About 0.1 s: long beside the cost of handing a batch over, and little to lose in a crash. */
export const BATCH_WORK = 1e8;

/**
 * Keeps the tasks of a problem together, so that it goes to each thread once, and puts long runs
 * first, so that no thread is left with one at the end.
 */
export function inRunningOrder(tasks: readonly Task[]): Task[] {
  const byProblem = new Map<Problem, Task[]>();
  for (const task of longestFirst(tasks)) {
    const group = byProblem.get(task.problem);
    if (group) group.push(task);
    else byProblem.set(task.problem, [task]);
  }
  return [...byProblem.values()].flat();
}

/** Ties keep their order. */
export function longestFirst(tasks: readonly Task[]): Task[] {
  return tasks
    .map((task) => ({ task, work: runWork(task.problem, task.search) }))
    .sort((a, b) => b.work - a.work)
    .map(({ task }) => task);
}

/** Cuts long tasks up, and joins short ones that share a problem. */
export function* batchesOf(tasks: Iterable<Task>, batchWork = BATCH_WORK): Generator<Batch> {
  let open: { problem: Problem; spans: RunSpan[] } | undefined;
  let room = 0;
  for (const { problem, first, count, ...span } of tasks) {
    // The user's code may fail, and must not take a finished run with it.
    const work = span.optimizer ? 2 * BATCH_WORK : runWork(problem, span.search);
    for (let next = first; next < first + count;) {
      if (open?.problem !== problem || room < work) {
        if (open) yield open;
        open = { problem, spans: [] };
        room = Math.max(batchWork, work);
      }
      const taken = Math.min(first + count - next, Math.floor(room / work));
      open.spans.push({ ...span, first: next, count: taken });
      room -= taken * work;
      next += taken;
    }
  }
  if (open) yield open;
}

export function describeRun({ search, first, optimizer }: RunSpan): string {
  if (optimizer) return `run ${grouped(first)} of the optimizer \`${optimizer.name}\``;
  if (search.algorithm === "solver") return "a run of the solver";
  return `run ${grouped(first)} of \`${search.algorithm}\` with \`${search.encoding}\``;
}

export function takeUpTo<Item>(count: number, items: Iterator<Item>): Item[] {
  const taken: Item[] = [];
  while (taken.length < count) {
    const next = items.next();
    if (next.done) break;
    taken.push(next.value);
  }
  return taken;
}
