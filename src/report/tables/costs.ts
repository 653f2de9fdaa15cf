import { axesKey, axesWhere, groupBy } from "../../results/axes.ts";
import type { Axes, ExperimentRecord } from "../../results/documents.ts";
import { contestsOf } from "../../results/statistics/contests.ts";
import { SIGNIFICANCE } from "../../results/statistics/holm.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { nameOf } from "../grouping.ts";
import { MEAN, MEDIAN, type Measure } from "./measures.ts";
import { figure, NO_FIGURE, percent } from "./numbers.ts";
import { left, right, type Entry, type TextTable } from "./table.ts";
import { hasInfeasibleRuns, shortShare, verdictsOf } from "./verdicts.ts";

interface Placed {
  readonly at: Axes;
  readonly entry: Entry;
}

const MOST_COLUMNS = 8;

/**
 * Mean (sd) or median (IQR) of each swarm cell, and the improvements over TES. Searches run across, as in the
 * paper's Table 3; where two or more axes vary the problem the first of them does, as in Table 5.
 */
export function costTable(study: ExperimentView): TextTable {
  const { name, record, swarms, kindOf, reading, median, shared } = study;
  const measure = median ? MEDIAN : MEAN;
  const means = costEntries(study, measure);
  const placed = [...means, ...(median ? [] : improvementEntries(record))];
  const values = axisValues([...swarms, ...placed]);
  const across = columnAxis(study, values);
  // Problems first and encodings last, so that each improvement follows the rows it compares.
  const order = (path: string): number =>
    kindOf(path) === "problem" ? 0 : path === "algorithm" ? 1 : path === "encoding" ? 3 : 2;
  const down = [...values.keys()]
    .filter((path) => path !== across)
    .sort((a, b) => order(a) - order(b));
  const headings = [...(values.get(across)?.keys() ?? [undefined])];
  const place = (path: string, at: Axes): number => values.get(path)!.get(at[path]) ?? -1;
  const rows = groupBy(placed, ({ at }) => axesKey(axesWhere(at, (path) => path !== across))).sort(
    ([a], [b]) => down.reduce((first, path) => first || place(path, a.at) - place(path, b.at), 0),
  );
  const notes = [
    nameOf(shared) && `The same throughout: ${nameOf(shared)}.`,
    hasInfeasibleRuns(record) && measure.infeasible,
    swarms.some((cell) => shortShare(cell) !== undefined) &&
      "[used n%] marks a search that stopped well short of its budget.",
  ].filter(Boolean);
  return {
    title: `${name}: ${measure.name} ${reading.goal.name} (${measure.spread})`,
    columns: [
      ...down.map(left),
      ...headings.map((value) =>
        right(value === undefined ? measure.name : nameOf({ [across]: value as string })),
      ),
    ],
    rows: rows.map((row) => [
      ...down.map((path) => `${row[0].at[path] ?? NO_FIGURE}`),
      ...headings.map((value) => row.find(({ at }) => at[across] === value)?.entry ?? ""),
    ]),
    key: keyOf(record, means, measure),
    ...(notes.length > 0 && { note: notes.join(" ") }),
  };
}

function costEntries({ record }: ExperimentView, measure: Measure): Placed[] {
  const verdicts = new Map(
    groupBy(verdictsOf(record), ({ at }) => axesKey(at)).map((own) => [axesKey(own[0].at), own]),
  );
  return contestsOf(record).flatMap(({ at: contest, optimizers: cells }) => {
    const leader = cells.length > 1 ? measure.leaderOf(cells) : undefined;
    const own = verdicts.get(axesKey(contest)) ?? [];
    return cells.map((cell): Placed => {
      const used = shortShare(cell);
      const verdict = own.find(({ a, b }) =>
        record.control ? a === cell : (a === cell && b === leader) || (b === cell && a === leader),
      );
      const isCheaper = verdict?.cheaper === cell;
      const marks = record.control ? "−+" : "†";
      return {
        at: cell.at,
        entry: {
          text:
            measure.text(cell) + (used === undefined ? "" : ` [used ${figure(100 * used, 2)}%]`),
          strong: leader !== undefined && measure.isLevel(leader, cell),
          mark: verdict?.cheaper && marks[Number(isCheaper)],
        },
      };
    });
  });
}

function keyOf(
  record: ExperimentRecord,
  means: readonly Placed[],
  measure: Measure,
): string | undefined {
  const { control } = record;
  const has = (look: "strong" | "mark"): boolean =>
    means.some(({ entry }) => typeof entry !== "string" && entry[look]);
  const marks = control
    ? `+ and − mark those significantly better and worse than ${nameOf(control)}`
    : "† marks those significantly worse";
  const tested = has("mark") ? `; ${marks} (Holm p < ${SIGNIFICANCE})` : "";
  const among = hasInfeasibleRuns(record) ? measure.among : "";
  return has("strong") || tested
    ? `Bold is the lowest ${measure.name} on a problem${among}${tested}.`
    : undefined;
}

function improvementEntries({ statistics }: ExperimentRecord): Placed[] {
  return statistics.within.flatMap((problem) =>
    (problem.improvements ?? []).map(({ at, over_tes: share }) => ({
      at: { ...problem.at, ...at, encoding: `${at.encoding} over tes` },
      entry: percent(share),
    })),
  );
}

/** For each axis, the place of each of its values in the order of their first use. */
function axisValues(items: readonly { at: Axes }[]): Map<string, Map<unknown, number>> {
  const axes = new Map<string, Map<unknown, number>>();
  for (const { at } of items) {
    for (const [path, value] of Object.entries(at)) {
      const values = axes.get(path) ?? new Map();
      if (!values.has(value)) values.set(value, values.size);
      axes.set(path, values);
    }
  }
  return axes;
}

function columnAxis(
  { swarms, kindOf }: ExperimentView,
  values: Map<string, Map<unknown, number>>,
): string {
  const everywhere = [...values].filter(([path]) => swarms.every(({ at }) => path in at));
  const [first, second] = everywhere.filter(
    ([path, { size }]) => kindOf(path) === "problem" && size > 1,
  );
  if (second && first[1].size <= MOST_COLUMNS) return first[0];
  const searches = everywhere.filter(
    ([path]) => kindOf(path) === "search" && !/\.|^encoding$/.test(path),
  );
  return searches.sort(([, a], [, b]) => b.size - a.size)[0]?.[0] ?? "";
}
