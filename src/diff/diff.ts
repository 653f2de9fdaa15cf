// What changed between two stored files. Cells and depots are first paired with those that they
// continue; a pair of cells is then judged by a rank-sum test, and a pair of plans by their costs.
// The result is plain data (difference.ts), which is told as passages of text or Markdown.
import { failure } from "../diagnostics/errors.ts";
import type { Source } from "../diagnostics/source.ts";
import type { ResultsDocument } from "../results/documents.ts";
import { readWrittenPlan } from "../results/evaluate/written-plan.ts";
import { parseIfExplanation } from "../results/explanation/file.ts";
import { FileErrors } from "../results/yaml/file-errors.ts";
import { upgraded } from "../results/verify/upgrade.ts";
import { parseIfStored } from "../results/yaml/read.ts";
import { printableJson } from "../results/yaml/scalars.ts";
import { passageAsMarkdown, passageAsText, bulleted, type Passage } from "./passages.ts";
import type { Difference } from "./difference.ts";
import { diffExplanations, tellExplanations } from "./explanations.ts";
import { diffPlans, type AnyPlan } from "./plans.ts";
import { diffResults } from "./results.ts";
import { tellPlans } from "./tell-plans.ts";
import { tellExperiment } from "./tell-results.ts";

export type DiffFormat = "text" | "markdown" | "json";

type Side = ResultsDocument | AnyPlan | undefined;

/** A side that is null is a file that was added or deleted. */
export function diffSources(oldSource: Source | null, newSource: Source | null): Difference {
  const files = { old: oldSource?.file ?? null, new: newSource?.file ?? null };
  const explained = [oldSource, newSource].map((source) => source && parseIfExplanation(source));
  if (explained.some(Boolean)) {
    if (!explained.includes(undefined))
      return diffExplanations(files, explained[0] ?? undefined, explained[1] ?? undefined);
    const [one, other] = explained[0] ? [files.old, files.new] : [files.new, files.old];
    const message = `\`${one}\` holds an explanation, but \`${other}\` does not`;
    throw failure("wrong-kind-of-file", message, "Compare two files that `clap explain` wrote.");
  }
  const [old, now] = [readSide(oldSource), readSide(newSource)];
  if (mayBeResults(old) && mayBeResults(now)) return diffResults(files, old, now);
  if (mayBePlan(old) && mayBePlan(now)) return diffPlans(files, old, now);
  const [results, plan] = mayBePlan(old) ? [files.new, files.old] : [files.old, files.new];
  throw failure(
    "wrong-kind-of-file",
    `\`${results}\` holds results, but \`${plan}\` holds a plan`,
    "Compare two results files, or two plans.",
  );
}

export function formatDifference(difference: Difference, format: DiffFormat): string {
  if (format === "json") return `${printableJson(difference, 2)}\n`;
  return tell(difference)
    .map(format === "markdown" ? passageAsMarkdown : passageAsText)
    .join("\n");
}

function readSide(source: Source | null): Side {
  if (source === null) return undefined;
  const document = parseIfStored(source);
  if (document) return upgraded(document);
  const errors = new FileErrors(source);
  const plan = readWrittenPlan(source, errors);
  errors.throwIfAny();
  return plan;
}

function mayBeResults(side: Side): side is ResultsDocument | undefined {
  return side === undefined || "experiments" in side;
}

function mayBePlan(side: Side): side is AnyPlan | undefined {
  return side === undefined || !("experiments" in side);
}

function tell(difference: Difference): Passage[] {
  const { old, new: now } = difference.files;
  const both = old === now ? `${now}` : `${old} → ${now}`;
  const heading = old === null ? `${now} (added)` : now === null ? `${old} (deleted)` : both;
  const { title } = difference;
  const body = (): Passage[] => [
    ...bulleted("Title", title ? [`from ${title.old} to ${title.new}`] : []),
    ...(difference.kind === "plan"
      ? tellPlans(difference)
      : difference.kind === "explanation"
        ? tellExplanations(difference)
        : difference.experiments.flatMap(tellExperiment)),
  ];
  return [
    { heading, level: 1 },
    ...(difference.changed ? body() : [{ sentence: "No differences." }]),
  ];
}
