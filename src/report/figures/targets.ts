import * as Plot from "@observablehq/plot";
import { counted, listed } from "../../diagnostics/wording.ts";
import { groupBy } from "../../results/axes.ts";
import type { Traces } from "../../results/documents.ts";
import { ecdf, expectedRunningTime } from "../../results/statistics/targets.ts";
import { omitting, type Figure } from "../content.ts";
import { firstPanels, panelGrid, seriesMarks } from "../drawing/charts.ts";
import { FULL_WIDTH, stacked } from "../drawing/drawing.ts";
import { legend } from "../drawing/legend.ts";
import { AXIS } from "../drawing/plot.ts";
import { extentOf, logAxis, numberAxis, tickText } from "../drawing/scales.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { groupsOf } from "../grouping.ts";
import { referenceOfTargets, tracedOf, type Traced, type TracedCell } from "../traced.ts";
import { figure } from "../tables/numbers.ts";
import { notDrawn, paletteOf } from "./series.ts";

const SAMPLES = 80;
const SYMBOL_EVERY = 10;

/** From each run's improvements: the share of targets reached over time, and the time to each target. */
export function targetFigures(study: ExperimentView, traces: Traces | undefined): Figure[] {
  const traced = tracedOf(study, traces);
  if (traced.cells.length === 0) return [];
  const omitted = notDrawn("for want of traces or of any feasible plan", traced.leftOut);
  return [ecdfFigure(study, traced, omitted), ...runningTimeFigure(study, traced, omitted)];
}

function ecdfFigure({ kindOf }: ExperimentView, { cells, gaps }: Traced, omitted: string): Figure {
  const isSearch = (axis: string): boolean => kindOf(axis) === "search";
  const { styles, keys, note } = paletteOf(groupsOf(cells, isSearch));
  const budgetOf = (own: readonly TracedCell[]): number =>
    extentOf(own.flatMap(({ runs }) => runs.map(({ evaluations }) => evaluations)))[1];
  const { shown, note: cut } = firstPanels(groupsOf(cells, (axis) => kindOf(axis) === "budget"));
  let highest = 0;
  const panels = shown.map(({ name, members }) => {
    const counts = Array.from({ length: SAMPLES + 1 }, (_, i) =>
      Math.round(budgetOf(members) ** (i / SAMPLES)),
    );
    const marks = groupsOf(members, isSearch).map((search) => {
      const style = styles.get(search.name);
      if (!style) return null;
      const problems = groupBy(search.members, ({ problem }) => problem).map((seeds) => ({
        traces: seeds.flatMap(({ traces }) => traces),
        targets: seeds[0].targets,
      }));
      const curve = ecdf(problems, counts).map((share, i) => [counts[i], 100 * share]);
      highest = Math.max(highest, curve[SAMPLES][1]);
      return [
        Plot.line(curve, { stroke: style.color, strokeDasharray: style.dashes, strokeWidth: 1.6 }),
        Plot.dot(
          curve.filter((_, i) => i % SYMBOL_EVERY === 0),
          { fill: style.color, symbol: style.symbol, r: 3.2 },
        ),
      ];
    });
    return { heading: name, values: [], marks };
  });
  const chart = panelGrid(panels, {
    title: "",
    up: (pixels) =>
      numberAxis("Targets reached (%)", [0, Math.min(100, 1.1 * highest || 100)], pixels, "up"),
    across: (pixels) => logAxis("Evaluations", [1, budgetOf(cells)], pixels, "across").scale,
  });
  const problems = counted(new Set(cells.map(({ problem }) => problem)).size, "problem");
  const caption =
    `Empirical distribution (ECDF) of the targets reached, over all runs on ${problems}. Each problem has ` +
    `${counted(gaps.length, "target")}, at ${listed(gaps.map((gap) => `${figure(100 * gap)}%`))} above ${referenceOfTargets(cells)}.`;
  const drawing = stacked(chart, legend(FULL_WIDTH, keys));
  return omitting(omitted + note + cut, { name: "ecdf", caption, drawing });
}

function runningTimeFigure(
  { kindOf }: ExperimentView,
  { cells, gaps }: Traced,
  omitted: string,
): Figure[] {
  const isSearch = (axis: string): boolean => kindOf(axis) === "search";
  const { styles, keys, note } = paletteOf(groupsOf(cells, isSearch));
  const { shown, note: cut } = firstPanels(groupsOf(cells, (axis) => !isSearch(axis)));
  let hardest = 0;
  const missed: TracedCell[] = [];
  const panels = shown.map(({ name, members }) => {
    const lines = groupsOf(members, isSearch).flatMap(({ name: search, members: [cell] }) => {
      const times = cell.targets.map(
        (cost, i) => [i, expectedRunningTime(cell, cell.traces, cost).evaluations] as const,
      );
      hardest = Math.max(
        hardest,
        times.findLastIndex(([, time]) => time !== null),
      );
      if (times[0][1] === null) missed.push(cell);
      return styles.has(search) ? [{ style: styles.get(search)!, times }] : [];
    });
    return {
      heading: name,
      values: lines.flatMap(({ times }) => times.flatMap(([, time]) => time ?? [])),
      marks: lines.map(({ style, times }) => seriesMarks(times, style, shown.length > 4)),
    };
  });
  const values = panels.flatMap((panel) => panel.values);
  if (values.length === 0) return [];
  const last = Math.min(gaps.length - 1, hardest + 1);
  const every = (pixels: number): number =>
    pixels / (last + 1) > 40 ? 1 : pixels / (last + 1) > 15 ? 3 : 6;
  const chart = panelGrid(panels, {
    title: "",
    up: (pixels) => logAxis("Evaluations", extentOf(values), pixels, "up"),
    across: (pixels) => ({
      ...AXIS,
      label: "Target (% above)",
      domain: [-0.5, last + 0.5],
      ticks: [...gaps.keys()].filter(
        (i) => i === last || (i % every(pixels) === 0 && i <= last - every(pixels) / 2),
      ),
      tickFormat: (i: number) => tickText(100 * gaps[i]),
    }),
  });
  const caption =
    `Expected running time: the evaluations to come within each target of ${referenceOfTargets(cells)}, ` +
    `if a run that fails is started again. A curve ends at the last target that any run reached.`;
  const drawing = stacked(chart, legend(FULL_WIDTH, keys));
  const all = omitted + notDrawn("as no run reached a target", missed) + note + cut;
  return [omitting(all, { name: "running-time", caption, drawing })];
}
