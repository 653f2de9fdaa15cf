// Sensitivity analysis of a best plan: each question is a changed problem (src/model/questions),
// solved apart from the others. So they can run side by side, and give the same answers in any order.
import type { SolverOutcome } from "../../model/outcome.ts";
import type { Problem } from "../../model/problem.ts";
import type { Explanation } from "../../model/questions/explanation.ts";
import type { SolverSettings } from "../../model/run-plan.ts";
import { asking, Stopped } from "./ask.ts";
import { Inquiry } from "./inquiry.ts";
import type { Questions } from "./questions.ts";
import type { SolveVariant } from "./variant.ts";

export interface ExplainControls {
  readonly solve: SolveVariant;
  /** How many questions are under way at a time. */
  readonly lanes: number;
  readonly onProgress?: (progress: { answered: number; questions: number }) => void;
}

export async function explainPlan(
  problem: Problem,
  settings: SolverSettings,
  solved: SolverOutcome,
  questions: Questions,
  { solve, lanes, onProgress }: ExplainControls,
): Promise<Explanation> {
  const inquiry = new Inquiry(problem, solved, questions, asking(solve, settings, solved.effort));
  let [answered, asked] = [0, 0];
  // An unproven plan may be beaten on the way. The questions are then put again to the better one.
  do {
    const open = inquiry.openQuestions();
    asked += open.length;
    onProgress?.({ answered, questions: asked });
    const work = async (): Promise<void> => {
      for (let question = open.shift(); question; question = open.shift()) {
        await question();
        answered++;
        onProgress?.({ answered, questions: asked });
      }
    };
    for (const lane of await Promise.allSettled(Array.from({ length: lanes }, work)))
      if (lane.status === "rejected" && !(lane.reason instanceof Stopped)) throw lane.reason;
  } while (inquiry.adoptsBetterPlan() && answered === asked);
  return inquiry.explanation();
}
