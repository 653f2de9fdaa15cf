import * as Plot from "@observablehq/plot";
import { axesWhere } from "../../results/axes.ts";
import type { CellRecord } from "../../results/documents.ts";
import { sampleOf } from "../../results/statistics/summary.ts";
import { figure, percent } from "../tables/numbers.ts";
import { omitting, type Figure } from "../content.ts";
import { boxMarks, boxOf, boxValues } from "../drawing/box.ts";
import { rowChart } from "../drawing/charts.ts";
import { FULL_WIDTH, stacked } from "../drawing/drawing.ts";
import { dotKey, legend } from "../drawing/legend.ts";
import { encodingStyle, INK } from "../drawing/styles.ts";
import type { Instance, ExperimentView } from "../experiment-view.ts";
import { nameOf } from "../grouping.ts";
import { neverFeasible, partlyFeasible, plainScale } from "./series.ts";

const MOST_ROWS = 48;

/** The cells that get a row: those with a feasible run and, of very many, the cheapest. */
function rowsOf(cells: readonly CellRecord[]): { shown: CellRecord[]; note: string } {
  const feasible = cells.filter(({ summary }) => summary.feasible > 0);
  const note = neverFeasible(cells) + partlyFeasible(cells);
  if (feasible.length <= MOST_ROWS) return { shown: feasible, note };
  return {
    shown: feasible.sort((a, b) => a.summary.mean! - b.summary.mean!).slice(0, MOST_ROWS),
    note: `${note} These are the ${MOST_ROWS} of ${feasible.length} cells with the lowest means.`,
  };
}

function rowName({ kindOf }: ExperimentView, { at }: CellRecord): string {
  return nameOf(axesWhere(at, (axis) => kindOf(axis) !== "problem"));
}

export function boxFigure(study: ExperimentView, { swarms: cells, solver }: Instance): Figure[] {
  const { shown, note } = rowsOf(cells);
  if (shown.length === 0) return [];
  const boxes = shown.map(({ runs }) => boxOf(sampleOf(runs)));
  const best = [solver?.cost ?? []].flat();
  const drawing = rowChart({
    rows: shown.map((cell) => `${rowName(study, cell)} (n = ${cell.summary.feasible})`),
    title: `${plainScale(study).title} of each run's best plan`,
    values: [...boxes.flatMap(boxValues), ...best],
    marks: [
      Plot.ruleX(best, { strokeDasharray: "4 3" }),
      ...boxes.map((box, centre) => {
        const place = { centre, half: 0.33, direction: "across" } as const;
        return boxMarks(box, place, encodingStyle(shown[centre].at.encoding));
      }),
    ],
  });
  const caption =
    "Final costs. A box spans the quartiles, and whiskers reach the last run within 1.5 times " +
    "that span (IQR). The notch is the median ± 1.57 IQR/√n, about a 95% interval; " +
    "with few runs it may reach past the box." +
    best.map((cost) => ` The dashed line is the solver's plan, ${figure(cost)}.`).join("");
  return [omitting(note, { name: "boxes", caption, drawing })];
}

export function gapFigure(study: ExperimentView, { swarms: cells, solver }: Instance): Figure[] {
  const { shown, note } = rowsOf(cells);
  const base = solver?.bound ?? solver?.cost;
  if (!base || shown.length === 0) return [];
  const against = solver?.bound === null ? "the solver's plan" : "the proven bound";
  const above = (cost: number | null): number => (100 * (cost! - base)) / Math.abs(base);
  const gaps = shown.map(({ at, summary }, row) => ({
    row,
    best: above(summary.min),
    mean: above(summary.mean),
    color: encodingStyle(at.encoding).color,
  }));
  const values = gaps.flatMap(({ best, mean }) => [best, mean, mean * 1.1]);
  const hollow = { r: 4, fill: "#fff", strokeWidth: 1.5 };
  const chart = rowChart({
    rows: shown.map((cell) => rowName(study, cell)),
    title: `Cost above ${against} (%)`,
    values: [0, ...values],
    marks: [
      Plot.ruleX([0]),
      Plot.ruleY(gaps, { y: "row", x1: "best", x2: "mean", stroke: "color" }),
      Plot.dot(gaps, { y: "row", x: "best", stroke: "color", ...hollow }),
      Plot.dot(gaps, { y: "row", x: "mean", fill: "color", r: 4.5 }),
      Plot.text(gaps, {
        y: "row",
        x: "mean",
        text: ({ mean }) => percent(mean / 100),
        dx: 10,
        textAnchor: "start",
      }),
    ],
  });
  const keys = [
    dotKey("best run", { stroke: INK, ...hollow }),
    dotKey("mean", { fill: INK, r: 4.5 }),
  ];
  const caption = `Gap of each search to ${against}, ${figure(base)}.`;
  return [
    omitting(note, { name: "gaps", caption, drawing: stacked(chart, legend(FULL_WIDTH, keys)) }),
  ];
}
