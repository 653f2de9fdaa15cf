import type { Command } from "commander";
import type { WorkerOptions } from "../api/worker.ts";
import { counted } from "../diagnostics/wording.ts";
import { interruptSignal } from "./interrupt.ts";
import { examples, workersOption } from "./options.ts";
import { printDiagnostics } from "./print-diagnostics.ts";
import { ProgressDisplay } from "./progress.ts";

export function workerCommand(program: Command): void {
  program
    .command("worker")
    .description("make the runs that `clap run --queue` submits, until stopped")
    .requiredOption("--queue <url>", "a redis:// or rediss:// URL; see also CLAP_REDIS_PASSWORD")
    .addOption(workersOption())
    .addHelpText(
      "after",
      examples(
        "clap worker --queue redis://queue.example:6379",
        "CLAP_REDIS_PASSWORD=… clap worker --queue rediss://queue.example:6380 --workers 8",
      ),
    )
    .action(serve);
}

async function serve(flags: WorkerOptions): Promise<void> {
  const { worker } = await import("../api/worker.ts");
  const display = new ProgressDisplay();
  const { done } = await worker({
    ...flags,
    signal: interruptSignal(),
    onProgress: ({ queue, workers, done }) => {
      display.update(
        null,
        `Serving ${queue} with ${counted(workers, "thread")}: ${counted(done, "run")} made`,
      );
    },
    onWarning: (warning) => {
      display.clear();
      printDiagnostics([warning]);
    },
  }).finally(() => display.clear());
  process.stderr.write(`Stopped after ${counted(done, "run")}.\n`);
}
