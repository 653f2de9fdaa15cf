// An experiment's cells, grouped as its tables and figures need them.
import { kindOf as kindIn } from "../results/axes.ts";
import type { Axes, AxisKind, CellRecord, ExperimentRecord } from "../results/documents.ts";
import { isSameCost } from "../results/rounding.ts";
import { isSolverCell, yardstickOf, type Yardstick } from "../results/statistics/contests.ts";
import { groupsOf, sharedAxes, withShortNames, type Group } from "./grouping.ts";
import { readingOf, type Reading } from "./plan/view.ts";

/** The cost that others on a problem are measured against. */
export interface Reference {
  readonly cost: number;
  readonly name: "the optimum" | "the proven bound" | "the best plan found";
}

/** One problem, with all the cells on it. */
export interface Instance extends Group<CellRecord> {
  readonly swarms: CellRecord[];
  readonly solver?: Yardstick;
  readonly reference?: Reference;
}

/** What the reader asked for. */
export interface Choices {
  /** The targets of the ECDF and the running times, in percent above the best cost. */
  readonly targets?: readonly number[];
  /** Tables give the median and the interquartile range, in place of the mean and its deviation. */
  readonly median?: boolean;
}

export interface ExperimentView extends Choices {
  readonly name: string;
  readonly record: ExperimentRecord;
  readonly kindOf: (axis: string) => AxisKind;
  /** The axes that names leave out, as every search that has one has this value. */
  readonly shared: Axes;
  readonly reading: Reading;
  readonly instances: readonly Instance[];
  readonly swarms: readonly CellRecord[];
  instanceOf(cell: CellRecord): Instance;
}

/** `solved` gives what a plan file says about a problem, by its fingerprint. */
export function experimentView(
  name: string,
  stored: ExperimentRecord,
  { targets, median }: Choices = {},
  solved: (problem: string) => Yardstick | undefined = () => undefined,
): ExperimentView {
  const record = withShortNames(stored);
  const kindOf = (axis: string): AxisKind => kindIn(record, axis);
  const instances = groupsOf(record.cells, (axis) => kindOf(axis) === "problem").map(
    (group): Instance => {
      const solver = yardstickOf(group.members) ?? solved(group.members[0].problem);
      const swarms = group.members.filter((cell) => !isSolverCell(cell));
      return { ...group, swarms, solver, reference: referenceOf(swarms, solver) };
    },
  );
  const instanceOf = new Map(
    instances.flatMap((instance) => instance.members.map((cell) => [cell, instance])),
  );
  const readings = instances.map(({ at }) => readingOf(record.settings, at));
  // Where the goal itself is swept, `cost` is the only name that all its values have.
  const mixed = readings.some(({ goal }) => goal !== readings[0].goal);
  return {
    name,
    record,
    targets,
    median,
    kindOf,
    shared: sharedAxes(stored),
    reading: readingOf(record.settings, {
      ...instances[0]?.at,
      ...(mixed && { minimize: "cost", maximize: "", "units.money": "" }),
    }),
    instances,
    swarms: record.cells.filter((cell) => !isSolverCell(cell)),
    instanceOf: (cell) => instanceOf.get(cell)!,
  };
}

function referenceOf(
  swarms: readonly CellRecord[],
  solver: Yardstick | undefined,
): Reference | undefined {
  const costs = [solver?.cost, ...swarms.map(({ summary }) => summary.min)];
  const cost = costs.reduce<number>((least, own) => Math.min(least, own ?? Infinity), Infinity);
  if (cost === Infinity) return undefined;
  const bound = solver?.bound ?? null;
  if (bound === null) return { cost, name: "the best plan found" };
  return isSameCost(cost, bound)
    ? { cost, name: "the optimum" }
    : { cost: bound, name: "the proven bound" };
}

/** How many percent a cost lies above the reference; undefined where that has no meaning. */
export function percentAbove({ reference }: Instance): ((cost: number) => number) | undefined {
  if (!reference?.cost) return undefined;
  return (cost) =>
    isSameCost(cost, reference.cost)
      ? 0
      : (100 * (cost - reference.cost)) / Math.abs(reference.cost);
}

/** As in "the optimum or, where that is not known, the best plan found". */
export function referenceWords(instances: readonly Instance[]): string {
  const names = ["the optimum", "the proven bound", "the best plan found"].filter((name) =>
    instances.some(({ reference }) => reference?.name === name),
  );
  return names.join(" or, where that is not known, ");
}
