import type { Scenario } from "../../model/run-plan.ts";
import {
  experimentNamed,
  type PlanDocument,
  type ResultsDocument,
  type Traces,
} from "../../results/documents.ts";
import type { ExplanationDocument } from "../../results/explanation/document.ts";
import type { Item, Section } from "../content.ts";
import type { Choices } from "../experiment-view.ts";
import type { Scene } from "../maps/backdrop.ts";
import { problemFigures } from "../maps/problem-maps.ts";
import { creditOf } from "../plan/answer.ts";
import type { Baseline } from "../plan/baselines.ts";
import { readingOf } from "../plan/view.ts";
import { experimentSection, hasSamePlaces } from "./experiment.ts";
import { explanationSections } from "./explanation.ts";
import { planPages } from "./plan.ts";
import { problemSentences } from "./problem.ts";

/** Files that have been verified against the scenario. */
export interface Findings {
  readonly plan?: PlanDocument;
  readonly results?: ResultsDocument;
  readonly explanation?: ExplanationDocument;
  readonly traces?: Traces;
}

/** `baselines` are what the plan is measured against. */
export async function reportOf(
  scenario: Scenario,
  findings: Findings,
  baselines: readonly Baseline[] = [],
  choices: Choices = {},
): Promise<Section> {
  const { problem, settings, display } = scenario;
  const { plan, results, explanation } = findings;
  const reading = readingOf(settings);
  const scene: Scene = { problem, units: reading.units, outline: display?.outline };
  const experiments = scenario.experiments.filter(
    ({ name }) => results && experimentNamed(results, name),
  );
  const cells = experiments.flatMap((experiment) => experiment.cells);
  // Among several instances the scenario's own is just one, and each experiment shows them all.
  const isTheProblem =
    plan !== undefined || cells.every((cell) => hasSamePlaces(cell.problem, problem));
  const varies = cells.some((cell) => cell.problem !== problem);
  const credits = [reading, ...experiments.map((each) => readingOf(each.settings))].flatMap(
    creditOf,
  );
  // Without a plan of its own, the scenario's limits may be only those of its first case.
  const told = problemSentences(problem, reading, { withLimits: plan !== undefined || !varies });
  const sentences = told.join(" ") + (varies ? " The experiments change some of this." : "");
  const question = isTheProblem
    ? [{ heading: "The problem", items: [sentences, ...(await problemFigures(scene))] }]
    : [];
  const answers = await Promise.all(
    experiments.map((each) => experimentSection(each, findings, choices)),
  );
  // A planner's reader wants the answers first, and a paper's reader the problem.
  const isPlanners = cells.every(({ search }) => search.algorithm === "solver");
  const rest = [
    ...(isPlanners ? [...answers, ...question] : [...question, ...answers]),
    ...new Set(credits),
  ];
  if (plan === undefined) return { heading: scenario.title, items: rest };

  const { first, details } = await planPages(scene, reading, plan, baselines);
  const curves = answers.flatMap(({ items }) => items.filter(isDepotsCurve));
  const without = (item: Item): Item =>
    typeof item !== "string" && "items" in item
      ? { ...item, items: item.items.filter((each) => !isDepotsCurve(each)) }
      : item;
  const section = (heading: string, items: readonly Item[]): Section[] =>
    items.length > 0 ? [{ heading, items }] : [];
  return {
    heading: scenario.title,
    items: [
      ...first,
      ...(explanation && plan.plan
        ? explanationSections(problem, reading, explanation, plan.plan)
        : []),
      ...section("How many depots", curves),
      ...section("Appendix", [...section("The plan", details), ...rest.map(without)]),
    ],
  };
}

function isDepotsCurve(item: Item): boolean {
  return typeof item !== "string" && "drawing" in item && item.isForBoard === true;
}
