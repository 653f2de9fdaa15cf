import * as Plot from "@observablehq/plot";
import type { Axes } from "../../results/documents.ts";
import { omitting, type Figure } from "../content.ts";
import { firstPanels, panelGrid, rowChart, seriesMarks } from "../drawing/charts.ts";
import { FULL_WIDTH, stacked, type Drawing } from "../drawing/drawing.ts";
import { legend } from "../drawing/legend.ts";
import { extentOf, sweepAxis } from "../drawing/scales.ts";
import { DISTINCT_STYLES, encodingStyle } from "../drawing/styles.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { groupsOf, nameOf, numericAxes, valuesOn } from "../grouping.ts";
import { percent } from "../tables/numbers.ts";
import { searchesByProblem } from "./heat-maps.ts";
import { notDrawn, paletteOf, partlyFeasible } from "./series.ts";

interface Saving {
  readonly at: Axes;
  readonly value: number;
}

const TITLE = "Improvement over tes (%)";
const MOST_BARS = 16;

export function improvementFigure(study: ExperimentView): Figure[] {
  const savings = study.record.statistics.within.flatMap((problem) =>
    (problem.improvements ?? []).flatMap(({ at, over_tes: share }) =>
      share === null
        ? []
        : [
            {
              at: { ...(study.record.statistics.within.length > 1 && problem.at), ...at },
              value: 100 * share,
            },
          ],
    ),
  );
  if (savings.length === 0) return [];
  const { drawing, note } =
    curves(study, savings) ??
    (savings.length <= MOST_BARS
      ? { drawing: bars(savings), note: "" }
      : searchesByProblem(study, savings, TITLE));
  const caption =
    "Improvement over tes: how much lower the mean cost is, as a share of the mean under tes. " +
    "Below zero, tes is better.";
  const unknown = study.record.statistics.within.flatMap(({ at, improvements = [] }) =>
    improvements.flatMap((gain) => (gain.over_tes === null ? { at: { ...at, ...gain.at } } : [])),
  );
  const omitted = notDrawn("for want of two means", unknown) + partlyFeasible(study.swarms) + note;
  return [omitting(omitted, { name: "improvement", caption, drawing })];
}

function bars(savings: readonly Saving[]): Drawing {
  const [least, most] = extentOf(savings.map(({ value }) => value));
  const roomForText = (Math.max(0, most) - Math.min(0, least)) * 0.08;
  return rowChart({
    rows: savings.map(({ at }) => nameOf(at)),
    title: TITLE,
    values: [0, least, Math.max(0, most) + roomForText],
    marks: [
      Plot.rect(savings, {
        x1: 0,
        x2: "value",
        y1: (_, row) => row - 0.3,
        y2: (_, row) => row + 0.3,
        fill: ({ at }) => encodingStyle(at.encoding).color,
      }),
      Plot.text(savings, {
        x: ({ value }) => Math.max(0, value),
        y: (_, row) => row,
        text: ({ value }) => percent(value / 100),
        dx: 6,
        textAnchor: "start",
      }),
      Plot.ruleX([0]),
    ],
  });
}

/** Undefined unless a number is swept, and the other axes make few enough lines. */
function curves(
  { kindOf }: ExperimentView,
  savings: readonly Saving[],
): { drawing: Drawing; note: string } | undefined {
  const path = numericAxes(savings).find((axis) => savings.every(({ at }) => axis in at));
  const isPanel = (axis: string): boolean => axis !== path && kindOf(axis) === "search";
  const isSeries = (axis: string): boolean => axis !== path && !isPanel(axis);
  const lines = groupsOf(savings, isSeries);
  if (path === undefined || lines.length > DISTINCT_STYLES) return undefined;
  const { styles, keys } = paletteOf(lines);
  const { shown, note } = firstPanels(groupsOf(savings, isPanel));
  const panels = shown.map(({ name, members }) => ({
    heading: name,
    values: [0, ...members.map(({ value }) => value)],
    marks: [
      Plot.ruleY([0]),
      ...groupsOf(members, isSeries).map((series) =>
        seriesMarks(
          series.members.map(({ at, value }) => [Number(at[path]), value]),
          styles.get(series.name)!,
        ),
      ),
    ],
  }));
  const values = valuesOn(savings, path) as number[];
  const chart = panelGrid(panels, {
    title: TITLE,
    across: (pixels) => sweepAxis(path, values, pixels),
  });
  return { drawing: stacked(chart, legend(FULL_WIDTH, keys)), note };
}
