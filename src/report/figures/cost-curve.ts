import * as Plot from "@observablehq/plot";
import { omitting, type Figure } from "../content.ts";
import { panelGrid, seriesMarks } from "../drawing/charts.ts";
import { FULL_WIDTH, stacked } from "../drawing/drawing.ts";
import { dotKey, legend } from "../drawing/legend.ts";
import { sweepAxis } from "../drawing/scales.ts";
import { cheapestOf } from "../export/selection.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { groupsOf, numericAxes, valuesOn } from "../grouping.ts";
import { paletteOf, plainScale } from "./series.ts";

const TITLES: Record<string, string> = {
  "depots.count": "Number of depots",
  "depots.max": "Most depots allowed",
};

function titleOf(path: string): string {
  const [, label, end] = /^(?:measure|cost)\.(.+)\.(min|max)$/.exec(path) ?? [];
  return label ? `${end === "max" ? "Most" : "Least"} ${label} allowed` : (TITLES[path] ?? path);
}

const BOUND = { symbol: "square", r: 5.5, strokeWidth: 1 } as const;

/** The best plan of any cell against the number of depots or, if the solver ran, any swept number. */
export function costCurveFigure(study: ExperimentView): Figure[] {
  const axes = numericAxes(study.instances);
  const isSolved = study.instances.some(({ solver }) => solver);
  const path = axes.find((axis) => Object.hasOwn(TITLES, axis)) ?? (isSolved ? axes[0] : undefined);
  if (path === undefined) return [];
  const plans = study.instances
    .filter(({ at }) => path in at)
    .map(({ at, members, solver }) => {
      const best = cheapestOf(members)?.best;
      return { at, plan: best?.feasible ? best : undefined, bound: solver?.bound ?? null };
    });
  const found = plans.flatMap(({ plan }) => plan ?? []);
  if (found.length === 0) return [];
  // A trade-off of coverage is read as the share that is covered, not as what is left.
  const isCovering = found.every(
    ({ minimize, service }) => minimize === "uncovered" && service?.demand,
  );
  const { sign } = study.reading.goal;
  const problems = plans.map(({ at, plan, bound }) => {
    const show = (cost: number | null): number | null =>
      !isCovering || cost === null
        ? cost && sign * cost
        : plan
          ? 100 - (100 * cost) / plan.service!.demand
          : null;
    return { at, cost: show(plan?.cost ?? null), bound: show(bound) };
  });

  const series = groupsOf(problems, (axis) => axis !== path);
  const { styles, keys, note } = paletteOf(series);
  const marks = series.map(({ name, members }) => {
    const style = styles.get(name);
    const line = (part: "cost" | "bound"): [number, number | null][] =>
      members.map((problem) => [Number(problem.at[path]), problem[part]]);
    const bounds = Plot.dot(line("bound"), { ...BOUND, stroke: style?.color });
    return style && [bounds, seriesMarks(line("cost"), style)];
  });
  const values = problems.flatMap(({ cost, bound }) => [cost ?? [], bound ?? []].flat());
  const chart = panelGrid([{ heading: "", values, marks }], {
    title: isCovering ? "Demand covered (%)" : plainScale(study).title,
    height: 320,
    across: (pixels) => sweepAxis(titleOf(path), valuesOn(problems, path) as number[], pixels),
  });
  const bounded = problems.some(({ bound }) => bound !== null);
  const caption =
    `The best plan found for each value of ${path}.` +
    (bounded
      ? " No plan is better than the bound, so a plan inside its square is optimal, or close to it."
      : "") +
    (problems.some(({ cost }) => cost === null) ? " A gap marks a value with no plan." : "");
  const drawing = stacked(
    chart,
    legend(FULL_WIDTH, [...keys, ...(bounded ? [dotKey("proven bound", BOUND)] : [])]),
  );
  return [omitting(note, { name: "cost-curve", caption, drawing })];
}
