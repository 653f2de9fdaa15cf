import { UsageError } from "../diagnostics/errors.ts";
import { revisionOf } from "../model/revisions.ts";
import type { Scenario } from "../model/run-plan.ts";
import type { ExplanationDocument } from "../results/explanation/document.ts";
import { figuresOf, verifyExplanation } from "../results/explanation/verify.ts";
import type { Audit } from "../results/verify/audit.ts";
import { mismatches, REPLAY_GIVES } from "../results/verify/mismatch.ts";
import { threadCount } from "../runtime/execute.ts";
import { solverThreads } from "../runtime/highs-thread.ts";
import type { VerifyOptions } from "./verify.ts";

/** Whether it was replayed. Which questions a stop cut off depends on the clock, so such a file is not. */
export async function checkExplanation(
  scenario: Scenario,
  document: ExplanationDocument,
  audit: Audit,
  { experiment, replay, workers, signal, onProgress }: VerifyOptions,
): Promise<boolean> {
  if (experiment !== undefined)
    throw new UsageError(
      "--experiment is for a results file, and this is an explanation",
      "Leave it out.",
    );
  audit.compareTitles(document.scenario, scenario.title);
  verifyExplanation(scenario, document, audit);
  if (!replay || !audit.ok || document.unanswered) return false;
  if (document.engine !== revisionOf("solver")) {
    audit.cannotReplay("the explanation");
    return false;
  }

  const [{ solveScenario }, { answers }] = await Promise.all([
    import("../core/solve.ts"),
    import("./explain.ts"),
  ]);
  const solver = { ...scenario.solver, effort: Math.max(1, document.best.effort) };
  const threads = solverThreads(threadCount(workers));
  const { solution } = await solveScenario({ ...scenario, solver }, { threads, signal });
  const again = await answers(scenario, solution, document.asked, {
    workers,
    signal,
    onProgress: ({ answered, questions }) => onProgress?.({ share: answered / (questions || 1) }),
  });
  signal?.throwIfAborted();
  audit.replayDiffers(
    [],
    "the explanation",
    mismatches(figuresOf(document), figuresOf(again), [], REPLAY_GIVES),
  );
  return true;
}
