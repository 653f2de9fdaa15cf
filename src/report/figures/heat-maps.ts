import { axesKey, axesWhere } from "../../results/axes.ts";
import type { Axes } from "../../results/documents.ts";
import { omitting, type Figure } from "../content.ts";
import { firstPanels } from "../drawing/charts.ts";
import { FULL_WIDTH, stacked, tiled, type Drawing } from "../drawing/drawing.ts";
import { heatMap, MOST_HEAT_COLUMNS, shadingOf } from "../drawing/heat-map.ts";
import { legend } from "../drawing/legend.ts";
import { headings } from "../drawing/names.ts";
import type { ExperimentView } from "../experiment-view.ts";
import { groupsOf, sweptAxes, valuesOn } from "../grouping.ts";
import { columnFormat, fixed } from "../tables/numbers.ts";
import { partlyFeasible, plainScale, relativeScale, type CostScale } from "./series.ts";

export interface Valued {
  readonly at: Axes;
  readonly value: number | null;
}

const MOST_HEAT_ROWS = 100;
const NO_PLAN = " A dash marks a cell with no feasible plan.";

function percentText(value: number): string {
  return fixed(value, Math.abs(value) < 10 ? 2 : Math.abs(value) < 100 ? 1 : 0);
}

function meansOf(study: ExperimentView, scale: CostScale, cells = study.record.cells): Valued[] {
  return cells.flatMap((cell) => {
    const show = scale.on(study.instanceOf(cell));
    const { mean } = cell.summary;
    return show ? [{ at: cell.at, value: mean === null ? null : show(mean) }] : [];
  });
}

/** Percentages, with a column for each search and a row for each problem, seed and budget. */
export function searchesByProblem(
  study: ExperimentView,
  cells: readonly Valued[],
  title: string,
): { drawing: Drawing; note: string } {
  const isSearch = (axis: string): boolean => study.kindOf(axis) === "search";
  const sides = [groupsOf(cells, (axis) => !isSearch(axis)), groupsOf(cells, isSearch)];
  if (sides[1].length > Math.max(MOST_HEAT_COLUMNS, sides[0].length)) sides.reverse();
  const [rows, columns] = [sides[0].slice(0, MOST_HEAT_ROWS), sides[1].slice(0, MOST_HEAT_COLUMNS)];
  const valueAt = new Map(cells.map(({ at, value }) => [axesKey(at), value]));
  const values = rows.map((row) =>
    columns.map((column) => valueAt.get(axesKey({ ...row.at, ...column.at }))),
  );
  const shading = shadingOf(
    values.flat().flatMap((value) => value ?? []),
    percentText,
  );
  const map = heatMap(
    { rows: rows.map(({ name }) => name), columns: columns.map(({ name }) => name), values },
    shading,
  );
  const isCut = rows.length < sides[0].length || columns.length < sides[1].length;
  return {
    drawing: stacked(map, legend(FULL_WIDTH, [{ text: title }, ...shading.keys])),
    note:
      (values.flat().includes(null) ? NO_PLAN : "") +
      (isCut
        ? ` Only ${rows.length} of ${sides[0].length} rows and ${columns.length} of ${sides[1].length} columns are drawn.`
        : ""),
  };
}

export function instancesFigure(study: ExperimentView): Figure[] {
  const scale = relativeScale(study);
  const means = meansOf(study, scale, study.swarms);
  if (study.instances.length < 2 || means.length === 0) return [];
  const { drawing, note } = searchesByProblem(study, means, scale.title);
  const caption = `How many percent each search's mean lies above the reference; lighter is better.${scale.note}`;
  const omitted = scale.omitted + partlyFeasible(study.swarms) + note;
  return [omitting(omitted, { name: "instances", caption, drawing })];
}

/** Where two settings are swept: a search's own before the problem's. Other axes get a panel each. */
export function sweepFigure(study: ExperimentView): Figure[] {
  const { cells } = study.record;
  const settings = sweptAxes(cells)
    .filter((axis) => /\.(?!file$|seed$)[^.]+$|^evaluations$/.test(axis))
    .sort((a, b) => Number(study.kindOf(a) === "problem") - Number(study.kindOf(b) === "problem"));
  const pair = settings
    .flatMap((a, i) => settings.slice(i + 1).map((b) => [a, b]))
    .find(([a, b]) => cells.some(({ at }) => a in at && b in at));
  if (pair === undefined) return [];
  const own = cells.filter(({ at }) => pair.every((axis) => axis in at));
  const [across, down] = pair.toSorted((a, b) => valuesOn(own, a).length - valuesOn(own, b).length);
  const isRelative =
    study.instances.length > 1 && pair.some((axis) => study.kindOf(axis) !== "problem");
  const scale = isRelative ? relativeScale(study) : plainScale(study);
  const means = meansOf(study, scale, own);
  const numbers = means.flatMap(({ value }) => value ?? []);
  if (numbers.length === 0) return [];

  const [allColumns, allRows] = [across, down].map((axis) =>
    valuesOn(own, axis).sort((a, b) => Number(a) - Number(b) || 0),
  );
  const [columns, rows] = [
    allColumns.slice(0, MOST_HEAT_COLUMNS),
    allRows.slice(0, MOST_HEAT_ROWS),
  ];
  const shading = shadingOf(numbers, isRelative ? percentText : columnFormat(numbers, 4));
  const { shown, note } = firstPanels(groupsOf(means, (axis) => !pair.includes(axis)));
  const perRow = Math.min(
    shown.length,
    columns.length <= 3 && shown.length !== 4 ? 3 : columns.length <= 6 ? 2 : 1,
  );
  const width = FULL_WIDTH / perRow;
  const headed = headings(
    shown.map(({ name }) => name),
    width - 20,
  );
  const panels = shown.map(({ members }, i) => {
    const valueAt = new Map(
      members.map(({ at, value }) => [
        axesKey(axesWhere(at, (axis) => pair.includes(axis))),
        value,
      ]),
    );
    const values = rows.map((row) =>
      columns.map((column) => valueAt.get(axesKey({ [down]: row, [across]: column }))),
    );
    const titles = { rows: down, columns: across };
    return headed(
      i,
      heatMap(
        { rows: rows.map(String), columns: columns.map(String), titles, values },
        shading,
        width,
      ),
      4,
    );
  });
  const isCut = columns.length < allColumns.length || rows.length < allRows.length;
  const caption = `Mean ${study.reading.goal.name} for each ${down} and ${across}; lighter is lower.${scale.note}`;
  const omitted =
    scale.omitted +
    partlyFeasible(own) +
    (numbers.length < means.length ? NO_PLAN : "") +
    (isCut ? ` Only the first ${rows.length} × ${columns.length} values are drawn.` : "") +
    note;
  const drawing = stacked(
    tiled(panels, perRow),
    legend(FULL_WIDTH, [{ text: scale.title }, ...shading.keys]),
  );
  return [omitting(omitted, { name: "heat-map", caption, drawing })];
}
