import type { Command } from "commander";
import type { SolveOptions, SolverProgress } from "../api/solve.ts";
import { printable } from "../diagnostics/printable.ts";
import { interruptSignal } from "./interrupt.ts";
import { examples, outOption, setOption, timeLimitOption, workersOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";
import { ProgressDisplay } from "./progress.ts";
import { printOutcome } from "./run.ts";

export function solveCommand(program: Command): void {
  program
    .command("solve")
    .summary("find the best plan, with proof of how good it is")
    .description(
      "Find the best plan, and a cost that no plan can beat. Ctrl-C keeps the best plan so far. " +
        "Exits with 1 if there is no feasible plan.",
    )
    .argument("<scenario>", "a .clap file")
    .addOption(setOption())
    .addOption(outOption("where to write (default: NAME.plan.yaml beside the scenario)"))
    .addOption(timeLimitOption("stop by then, and keep the best plan so far"))
    .option("--against <plan>", "show the saving against this plan, or table of points and depots")
    .addOption(workersOption())
    .addHelpText(
      "after",
      examples(
        "clap solve city.clap",
        "clap solve city.clap --set depots.count=4 --out four.plan.yaml",
        "clap solve city.clap --time-limit 10",
        "clap solve city.clap --against today.plan.yaml",
        "clap solve city.clap --set solver.gap=0.01",
      ),
    )
    .action(solveScenario);
}

/** The effort allowed is only a ceiling, and the first rounds say little about the pace. */
function timeLeft({ effort, maxEffort }: SolverProgress, { timeLimit }: SolveOptions): string {
  const elapsed = process.uptime();
  if (elapsed < 3 || effort < 1000) return "";
  const left = Math.min((elapsed * maxEffort) / effort, timeLimit ?? Infinity) - elapsed;
  return left > 0 ? `, at most about ${Math.ceil(left)} s left` : "";
}

async function solveScenario(scenario: string, flags: SolveOptions): Promise<void> {
  // The first round cannot see a signal. Until it ends there is nothing to keep, so one ends the process.
  const stop = new AbortController();
  let signal: AbortSignal | undefined;
  const [{ solve }, { progressLine }] = await Promise.all([
    import("../api/solve.ts"),
    import("../report/plan/progress.ts"),
  ]);
  const display = new ProgressDisplay();
  const result = await solve(scenario, {
    ...flags,
    signal: stop.signal,
    onProgress: (progress) => {
      signal ??= interruptSignal(stop);
      if (progress.gap !== 0)
        display.update(null, progressLine(progress) + timeLeft(progress, flags));
    },
    onWarning: printWarning,
  }).finally(() => display.clear());

  const { status, effort, plan } = result.solution;
  if (result.kept) {
    process.stdout.write(`${result.summary.trimEnd()}\n`);
    process.stderr.write(
      `Stopped early. Kept ${printable(result.out)}, which is better: ${status}, effort ${effort}.\n`,
    );
  } else {
    printOutcome(result, `${status}, effort ${effort}`);
    if (result.stopped)
      process.stderr.write(`Stopped early. To repeat this result: --set solver.effort=${effort}\n`);
  }
  if (plan === null) process.exitCode = 1;
}
