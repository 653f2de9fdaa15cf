import * as Plot from "@observablehq/plot";
import type { CellRecord } from "../../results/documents.ts";
import { sampleOf } from "../../results/statistics/summary.ts";
import { omitting, type Figure } from "../content.ts";
import { boxMarks, boxOf, boxValues } from "../drawing/box.ts";
import { columnsFor, firstPanels, panelGrid, seriesMarks } from "../drawing/charts.ts";
import { FULL_WIDTH, stacked } from "../drawing/drawing.ts";
import { dotKey, legend } from "../drawing/legend.ts";
import { stepOf, sweepAxis } from "../drawing/scales.ts";
import { encodingStyle } from "../drawing/styles.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { groupsOf, numericAxes, valuesOn } from "../grouping.ts";
import { neverFeasible, partlyFeasible, plainScale, relativeScale } from "./series.ts";

const MOST_BOXES_IN_A_ROW = 48;

/** A figure for each swept number, with a panel for each value of the other axes. */
export function sensitivityFigures(study: ExperimentView): Figure[] {
  const feasible = study.swarms.filter(({ summary }) => summary.feasible > 0);
  return numericAxes(feasible).flatMap((path) =>
    sensitivityTo(
      study,
      path,
      study.swarms.filter(({ at }) => path in at),
    ),
  );
}

function sensitivityTo(
  study: ExperimentView,
  path: string,
  cells: readonly CellRecord[],
): Figure[] {
  const isRelative = study.instances.length > 1 && study.kindOf(path) !== "problem";
  const scale = isRelative ? relativeScale(study) : plainScale(study);
  const boxed = cells.flatMap((cell) => {
    const show = scale.on(study.instanceOf(cell));
    return show && cell.summary.feasible > 0
      ? [{ at: cell.at, box: boxOf(sampleOf(cell.runs).map(show)) }]
      : [];
  });
  if (boxed.length === 0) return [];
  const values = valuesOn(boxed, path) as number[];
  const encodings = groupsOf(boxed, (axis) => axis === "encoding").map(({ at }) => at.encoding);
  const { shown, note } = firstPanels(
    groupsOf(boxed, (axis) => axis !== path && axis !== "encoding"),
  );
  const withBoxes =
    values.length * encodings.length * columnsFor(shown.length) <= MOST_BOXES_IN_A_ROW;
  const half = (0.4 * stepOf(values)) / encodings.length;

  const panels = shown.map(({ name, members }) => ({
    heading: name,
    values: members.flatMap(({ box }) => (withBoxes ? boxValues(box) : box.quartiles[1])),
    marks: encodings.map((encoding, slot) => {
      const style = encodingStyle(encoding);
      const shift = withBoxes ? (2 * slot + 1 - encodings.length) * half : 0;
      const own = members
        .filter(({ at }) => at.encoding === encoding)
        .map(({ at, box }) => ({ box, centre: Number(at[path]) + shift }));
      const medians = own.map(({ box, centre }) => [centre, box.quartiles[1]] as const);
      const boxes = own.map(({ box, centre }) =>
        boxMarks(box, { centre, half, direction: "up" }, style),
      );
      // A line through boxes that stand side by side would cross where the costs do not.
      const dots = Plot.dot(medians, { fill: style.color, symbol: style.symbol, r: 2.4 });
      return withBoxes ? [...boxes, dots] : seriesMarks(medians, style);
    }),
  }));
  const keys = encodings.flatMap((encoding) => {
    const { color, symbol } = encodingStyle(encoding);
    return encoding ? [dotKey(`${encoding}`, { fill: color, symbol, r: 4 })] : [];
  });
  const chart = panelGrid(panels, {
    title: scale.title,
    across: (pixels) => sweepAxis(path, values, pixels),
  });
  const marks = withBoxes ? "Notched boxes of the final costs; symbols mark" : "Lines join";
  const caption = `Sensitivity to ${path}. ${marks} the median costs.${scale.note}`;
  const drawing = stacked(chart, legend(FULL_WIDTH, keys));
  const omitted = scale.omitted + neverFeasible(cells) + partlyFeasible(cells) + note;
  return [omitting(omitted, { name: `sensitivity-${path}`, caption, drawing })];
}
