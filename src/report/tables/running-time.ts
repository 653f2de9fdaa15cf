import { axesKey, axesOfKind, groupBy } from "../../results/axes.ts";
import type { Traces } from "../../results/documents.ts";
import { expectedRunningTime } from "../../results/statistics/targets.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { referenceOfTargets, tracedOf } from "../traced.ts";
import { figure, fixed, NO_FIGURE } from "./numbers.ts";
import { right, withAxes, type TextTable } from "./table.ts";

/** Of targets that the reader did not choose. */
const MOST_COLUMNS = 5;

export function runningTimeTables(study: ExperimentView, traces: Traces | undefined): TextTable[] {
  const { cells, gaps } = tracedOf(study, traces);
  if (cells.length === 0) return [];
  const every = study.targets ? 1 : Math.ceil(gaps.length / MOST_COLUMNS);
  const shown = [...gaps.keys()].filter((index) => (gaps.length - 1 - index) % every === 0);
  const contests = groupBy(cells, ({ at }) =>
    axesKey(axesOfKind(study.record, at, "problem", "seed", "budget")),
  );
  const rows = contests.flatMap((rivals) => {
    const times = rivals.map((cell) =>
      shown.map((index) => expectedRunningTime(cell, cell.traces, cell.targets[index])),
    );
    return rivals.map(({ at, runs }, i) => ({
      at,
      row: times[i].map(({ evaluations, successes }, target) => {
        if (evaluations === null) return NO_FIGURE;
        const strong =
          rivals.length > 1 &&
          times.every((other) => evaluations <= (other[target].evaluations ?? Infinity));
        return {
          text:
            fixed(evaluations, 0) +
            (successes < runs.length ? ` [${successes}/${runs.length}]` : ""),
          strong,
        };
      }),
    }));
  });
  return [
    {
      title: `${study.name}: expected evaluations to come this close to ${referenceOfTargets(cells)}`,
      ...withAxes(
        shown.map((index) => right(`${figure(100 * gaps[index])}%`)),
        rows,
      ),
      key: "Bold is the fewest on a problem.",
      note: "A run that misses a target counts in full, as if started again; [n/m] means that n of m runs reached it, and a dash that none did.",
    },
  ];
}
