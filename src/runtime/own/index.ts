// The user's own optimizer. A run of it takes a worker thread, like any other: the kernel there
// counts its evaluations and keeps its best plan, and the user's code only proposes genes. A module
// is called in the thread; a program is a child of it. The main thread gives permission and watches.
import { ClapError } from "../../diagnostics/errors.ts";
import type { SwarmOutcome } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { OwnSearch } from "../../model/run-plan.ts";
import { startRun } from "../../optimizers/index.ts";
import type { RunSpan } from "../work/types.ts";
import { inRun } from "./faults.ts";
import { runModule } from "./module.ts";
import { runProgram } from "./program.ts";
import type { Pulse } from "./pulse.ts";
import { checkUnchanged } from "./unchanged.ts";

/** Makes the span's one run. */
export async function runOwn(
  problem: Problem,
  span: RunSpan & { search: OwnSearch },
  pulse: Pulse,
): Promise<SwarmOutcome> {
  const { search, first, trace } = span;
  const optimizer = span.optimizer!;
  const run = startRun(problem, search, first, { trace });
  try {
    await checkUnchanged(optimizer, search.code);
    if ("module" in optimizer) await runModule(optimizer.module, problem, run, search, pulse);
    else await runProgram(optimizer, problem, run, search, pulse);
    await checkUnchanged(optimizer, search.code);
    return run.finish();
  } catch (error) {
    throw error instanceof ClapError ? inRun(span, error) : error;
  }
}
