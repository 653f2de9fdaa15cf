// A file of an earlier format as today's would be, for those who draw and export it.
import type { Scenario } from "../../model/run-plan.ts";
import { FORMAT, isResults, type ClapDocument, type ExperimentRecord } from "../documents.ts";
import { statisticsOf } from "../statistics/statistics.ts";
import { withService } from "./plan.ts";

/**
 * Statistics follow from the runs, so they are made again by today's rules. Plans gain `service` only
 * given the scenario, against which the file must have been verified.
 */
export function upgraded<Document extends ClapDocument>(
  document: Document,
  scenario?: Scenario,
): Document {
  if (!isResults(document)) {
    return scenario
      ? { ...document, plan: withService(scenario.problem, document.plan) }
      : document;
  }
  const upgrade = (name: string, record: ExperimentRecord): ExperimentRecord => {
    const isCurrent = document.format === FORMAT && record.cells.some(({ best }) => best?.service);
    if (isCurrent) return record;
    const own = scenario?.experiments.find((experiment) => experiment.name === name)?.cells;
    const cells = record.cells.map((cell, index) =>
      own ? { ...cell, best: withService(own[index].problem, cell.best) } : cell,
    );
    return { ...record, cells, statistics: statisticsOf(record) };
  };
  const entries = Object.entries(document.experiments);
  const experiments = entries.map(([name, record]) => [name, upgrade(name, record)]);
  return { ...document, experiments: Object.fromEntries(experiments) };
}
