import type { Scenario } from "../../model/run-plan.ts";
import {
  experimentNamed,
  type PlanDocument,
  type ResultsDocument,
  type Traces,
} from "../../results/documents.ts";
import type { Section } from "../content.ts";
import type { Choices } from "../experiment-view.ts";
import type { Scene } from "../maps/backdrop.ts";
import { problemFigures } from "../maps/problem-maps.ts";
import { creditOf, type Baseline } from "../plan/answer.ts";
import { readingOf } from "../plan/view.ts";
import { experimentSection, hasSamePlaces } from "./experiment.ts";
import { planSection } from "./plan.ts";
import { problemSentences } from "./problem.ts";

/** Files that have been verified against the scenario. */
export interface Findings {
  readonly plan?: PlanDocument;
  readonly results?: ResultsDocument;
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
  const { plan, results } = findings;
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
  return {
    heading: scenario.title,
    items: [
      ...(plan ? [await planSection(scene, reading, plan, baselines)] : []),
      ...(isPlanners ? [...answers, ...question] : [...question, ...answers]),
      ...new Set(credits),
    ],
  };
}
