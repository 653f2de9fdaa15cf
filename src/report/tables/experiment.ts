import { axesKey, axesOfKind, groupBy } from "../../results/axes.ts";
import type { CellRecord, PlanRecord, Traces } from "../../results/documents.ts";
import { isSolverCell, leaderOf } from "../../results/statistics/contests.ts";
import { SIGNIFICANCE } from "../../results/statistics/holm.ts";
import { readingOf } from "../plan/view.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { nameOf } from "../grouping.ts";
import { inUnits, moneyDecimals } from "../units.ts";
import { casesTable, MOST_CASES } from "./cases.ts";
import { costTable } from "./costs.ts";
import {
  columnFormat,
  figure,
  fixed,
  NO_FIGURE,
  percent,
  pValue,
  shareOf,
  trimmed,
} from "./numbers.ts";
import { rankingTables } from "./rankings.ts";
import { runningTimeTables } from "./running-time.ts";
import { left, named, right, withAxes, type Entry, type TextTable } from "./table.ts";
import { caveats, verdictsOf } from "./verdicts.ts";

const TOO_CLOSE = "too close to call";

/** Every table that has rows. Past `mostPairs`, the tests get a row for each problem in place of one for each pair. */
export function experimentTables(
  study: ExperimentView,
  mostPairs = Infinity,
  traces?: Traces,
): TextTable[] {
  const tables = [
    ...named(`${study.name} costs`, costTable(study)),
    ...named(`${study.name} solver`, solverTable(study)),
    ...named(`${study.name} cases`, ...whatIfTables(study)),
    ...statisticsTables(study, mostPairs, traces),
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

export function statisticsTables(
  study: ExperimentView,
  mostPairs: number,
  traces?: Traces,
): TextTable[] {
  const tests = testTable(study);
  const brief = study.record.control ? controlSummary : leaderTable;
  return [
    ...named(`${study.name} gaps`, gapTable(study)),
    ...named(`${study.name} tests`, tests.rows.length > mostPairs ? brief(study) : tests),
    ...rankingTables(study),
    ...named(`${study.name} running time`, ...runningTimeTables(study, traces)),
  ];
}

export function solverTable({ name, record, reading: { goal, units } }: ExperimentView): TextTable {
  const cells = record.cells.filter(isSolverCell);
  const column = (
    heading: string,
    textOf: (cell: CellRecord) => string | undefined,
  ): { heading: string; texts: (string | undefined)[] } => ({ heading, texts: cells.map(textOf) });
  const numbers = (
    heading: string,
    valueOf: (plan: PlanRecord) => number | undefined,
    digits: number,
  ): ReturnType<typeof column> => {
    const values = cells.map(({ best }) => (best ? valueOf(best) : undefined));
    const format = columnFormat(
      values.flatMap((value) => value ?? []),
      digits,
    );
    return { heading, texts: values.map((value) => (value === undefined ? value : format(value))) };
  };
  const costText = (cell: CellRecord, stored: number | null = null): string => {
    const cost = stored && stored * readingOf(record.settings, cell.at).goal.sign;
    return cost !== null && goal.unit === "money"
      ? trimmed(cost, moneyDecimals(cost, units))
      : figure(cost);
  };
  const labels = new Set(cells.flatMap(({ best }) => Object.keys(best?.measures ?? {})));
  labels.delete(goal.name);
  const isServed = cells.every(({ best }) => !best?.unserved);
  const columns = [
    column("depots", ({ best }) => figure(best?.depots.length)),
    column(inUnits(goal.name, goal.unit && units[goal.unit]), (cell) =>
      costText(cell, cell.best?.cost),
    ),
    column("bound", (cell) => costText(cell, cell.bound)),
    column("gap", ({ gap }) => percent(gap)),
    ...[...labels].map((label) => numbers(label, ({ measures }) => measures?.[label], 6)),
    column("covered", ({ best }) =>
      best?.service?.covered === undefined
        ? undefined
        : shareOf(best.service.covered, best.service.demand),
    ),
    column("served", ({ best }) =>
      isServed || !best?.service ? undefined : shareOf(best.service.served, best.service.demand),
    ),
    numbers(inUnits("mean dist", units.distance), ({ service }) => service?.mean_distance, 3),
    numbers(
      "longest",
      ({ service, minimize }) =>
        minimize === "longest_distance" ? undefined : service?.longest_distance,
      3,
    ),
  ].filter(({ texts }) => texts.some((text) => text !== undefined));
  return {
    title: `${name}: the solver's plans`,
    ...withAxes(
      [left("status"), ...columns.map(({ heading }) => right(heading))],
      cells.map(({ at, status, stopped }, i) => ({
        at,
        row: [
          stopped ? `${status}, cut short` : status!,
          ...columns.map(({ texts }) => texts[i] ?? NO_FIGURE),
        ],
      })),
    ),
    note: cells.some(({ best }) => best?.service)
      ? "Mean distances are weighted by demand."
      : undefined,
  };
}

/** A few named problems that only the solver took are a planner's cases, and go side by side. */
export function whatIfTables({ name, record, instances, swarms }: ExperimentView): TextTable[] {
  const isNamed = instances.some(({ at }) =>
    Object.values(at).some((value) => typeof value !== "number"),
  );
  if (swarms.length > 0 || !isNamed || instances.length < 2 || instances.length > MOST_CASES)
    return [];
  const cases = instances.map((instance) => {
    const { at, best, status, stopped } = leaderOf(instance.members);
    return {
      name: instance.name,
      reading: readingOf(record.settings, at),
      plan: best,
      status: stopped ? `${status}, cut short` : status,
    };
  });
  return [casesTable(`${name}: the cases side by side`, cases)];
}

function gapTable({ name, record }: ExperimentView): TextTable {
  return {
    title: `${name}: cost above the solver's plan and bound`,
    ...withAxes(
      ["mean to plan", "best to plan", "mean to bound", "best to bound"].map(right),
      record.statistics.within.flatMap(({ at, gaps = [] }) =>
        gaps.map((gap) => ({
          at: { ...at, ...gap.at },
          row: [gap.mean_to_plan, gap.best_to_plan, gap.mean_to_bound, gap.best_to_bound].map(
            percent,
          ),
        })),
      ),
    ),
  };
}

function testsAgainstControl(record: ExperimentView["record"]): string {
  const test = verdictsOf(record).every(({ b }) => isSolverCell(b)) ? "sign" : "rank-sum";
  return `${test} tests against ${nameOf(record.control!)}`;
}

function testTable({ name, record }: ExperimentView): TextTable {
  const verdicts = verdictsOf(record);
  const signs = verdicts.some(({ b }) => isSolverCell(b))
    ? " Against the solver's one plan, the test is the sign test."
    : "";
  return {
    title: `${name}: ${record.control ? testsAgainstControl(record) : "rank-sum tests"}`,
    ...withAxes(
      [left("a"), left("b"), right("p"), right("Holm p"), right("A12"), left("cheaper")],
      verdicts.map(({ at, test, a, cheaper }) => {
        const corrected: Entry = { text: pValue(test.p_holm), strong: cheaper !== undefined };
        const verdict = cheaper ? nameOf(cheaper === a ? test.a : test.b) : TOO_CLOSE;
        return {
          at,
          row: [
            nameOf(test.a),
            nameOf(test.b),
            pValue(test.p),
            corrected,
            fixed(test.a12, 2),
            verdict,
          ],
        };
      }),
    ),
    note: `A12 is the chance that a run of a costs more than a run of b. A verdict needs Holm p < ${SIGNIFICANCE}.${signs}${caveats(record)}`,
  };
}

const BRIEF_NOTE = `A verdict needs Holm p < ${SIGNIFICANCE}. The results file holds each test and its effect size.`;

function some(names: readonly string[]): string {
  return names.length > 4 ? `${names.length} others` : names.join(", ") || NO_FIGURE;
}

/** For each problem, the cell with the lowest mean and those that the tests do not put behind it. */
function leaderTable({ name, record }: ExperimentView): TextTable {
  const searchOf = ({ at }: CellRecord): string => nameOf(axesOfKind(record, at, "search"));
  const rows = groupBy(verdictsOf(record), ({ at }) => axesKey(at)).map((verdicts) => {
    const leader = leaderOf(verdicts.flatMap(({ a, b }) => [a, b]));
    const level = verdicts
      .filter(({ a, b, cheaper }) => (a === leader || b === leader) && cheaper !== leader)
      .map(({ a, b }) => searchOf(a === leader ? b : a));
    return { at: verdicts[0].at, row: [searchOf(leader), some(level)] };
  });
  return {
    title: `${name}: rank-sum tests`,
    ...withAxes([left("lowest mean"), left("not shown to cost more")], rows),
    note: BRIEF_NOTE + caveats(record),
  };
}

function controlSummary({ name, record }: ExperimentView): TextTable {
  const rows = groupBy(verdictsOf(record), ({ at }) => axesKey(at)).map((verdicts) => ({
    at: verdicts[0].at,
    row: (["a", undefined, "b"] as const).map((side) =>
      some(
        verdicts
          .filter((verdict) => verdict.cheaper === (side && verdict[side]))
          .map(({ test }) => nameOf(test.a)),
      ),
    ),
  }));
  return {
    title: `${name}: ${testsAgainstControl(record)}`,
    ...withAxes(["cheaper", TOO_CLOSE, "dearer"].map(left), rows),
    note: BRIEF_NOTE + caveats(record),
  };
}
