import { InvalidArgumentError, type Command } from "commander";
import type { ExplainOptions } from "../api/explain.ts";
import { counted, grouped } from "../diagnostics/wording.ts";
import { interruptSignal } from "./interrupt.ts";
import { examples, outOption, setOption, timeLimitOption, workersOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";
import { ProgressDisplay } from "./progress.ts";
import { printOutcome } from "./run.ts";

export function explainCommand(program: Command): void {
  program
    .command("explain")
    .summary("say why the best plan is best, and what could go wrong")
    .description(
      "Answer what a board asks: what is next best, why this site and not that one, what each limit " +
        "costs, what the loss of a depot does, and how much growth fits. Ctrl-C keeps the answers so far. " +
        "Exits with 1 if there is no feasible plan.",
    )
    .argument("<scenario>", "a .clap file")
    .argument("[about...]", "only these sites, rules or settings, or next, losses or growth")
    .option("--top <n>", "how many networks after the best (default: 3)", wholeNumber)
    .addOption(setOption())
    .addOption(outOption("where to write (default: NAME.explain.yaml, if every question is asked)"))
    .addOption(timeLimitOption("stop by then; the nearest rivals come first"))
    .addOption(workersOption())
    .addHelpText(
      "after",
      examples(
        "clap explain city.clap",
        "clap explain city.clap Gotha",
        "clap explain city.clap depots.max_distance growth",
        "clap explain city.clap --top 5 --time-limit 60",
      ),
    )
    .action(explainScenario);
}

function wholeNumber(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 0.");
}

async function explainScenario(
  scenario: string,
  about: string[],
  flags: ExplainOptions,
): Promise<void> {
  const [{ explain }, { progressLine }] = await Promise.all([
    import("../api/explain.ts"),
    import("../report/plan/progress.ts"),
  ]);
  // Until there is progress there is nothing to keep, so a signal ends the process.
  const stop = new AbortController();
  let signal: AbortSignal | undefined;
  const display = new ProgressDisplay();
  const show = (share: number | null, text: string): void => {
    signal ??= interruptSignal(stop);
    display.update(share, text);
  };
  const { out, explanation, summary } = await explain(scenario, {
    ...flags,
    about,
    signal: stop.signal,
    onSolving: (progress) => show(null, `solving: ${progressLine(progress)}`),
    onProgress: ({ answered, questions }) =>
      show(
        answered / (questions || 1),
        `${grouped(answered)} of ${counted(questions, "question")}`,
      ),
    onWarning: (warning) => (display.clear(), printWarning(warning)),
  }).finally(() => display.clear());

  const { unanswered, plans, best } = explanation;
  if (out !== null)
    printOutcome({ out, summary }, unanswered ? "stopped early" : counted(plans.length, "plan"));
  else process.stdout.write(summary);
  if (out === null && (flags.out !== undefined || about.length === 0))
    process.stderr.write("Stopped early. The file is kept as it was, as it has more answers.\n");
  if (best.cost === null) process.exitCode = 1;
}
