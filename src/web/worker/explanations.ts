import { answerParagraphs } from "../../report/explanation/sentences.ts";
import type { ExplanationDocument } from "../../results/explanation/document.ts";

/** What has been asked about the solver's plan. Answers hold only for the outcome that they came from. */
export class Explanations {
  private readonly whole = new WeakMap<object, ExplanationDocument>();
  private readonly latest = new WeakMap<object, string[]>();

  add(outcome: object, document: ExplanationDocument): void {
    if (document.asked.about)
      this.latest.set(
        outcome,
        answerParagraphs(document).map((sentences) => sentences.join(" ")),
      );
    else this.whole.set(outcome, document);
  }

  /** The answers to all questions, for the report. */
  of(outcome: object | undefined): ExplanationDocument | undefined {
    return outcome && this.whole.get(outcome);
  }

  /** The answer to the last question about one site, in paragraphs. */
  lastOf(outcome: object | undefined): string[] {
    return (outcome && this.latest.get(outcome)) ?? [];
  }
}
