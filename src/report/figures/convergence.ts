import * as Plot from "@observablehq/plot";
import type { CellRecord } from "../../results/documents.ts";
import { omitting, type Figure } from "../content.ts";
import { firstPanels, panelGrid, seriesMarks, type Panel } from "../drawing/charts.ts";
import { FULL_WIDTH, stacked } from "../drawing/drawing.ts";
import { legend, ruleKey } from "../drawing/legend.ts";
import { extentOf, gapAxis, logAxis } from "../drawing/scales.ts";
import { INK } from "../drawing/styles.ts";
import type { Instance, ExperimentView } from "../experiment-view.ts";
import { groupsOf, type Group } from "../grouping.ts";
import { figure } from "../tables/numbers.ts";
import {
  neverFeasible,
  paletteOf,
  partlyFeasible,
  plainScale,
  relativeScale,
  type CostScale,
} from "./series.ts";

const REFERENCE = { stroke: INK, strokeDasharray: "4 3" };
const LEAD =
  "the best feasible cost so far. A line is the mean of the runs, and its band spans the best to " +
  "the worst. A curve starts once each of its runs has a feasible plan.";

/** One problem, with a panel for each encoding. */
export function convergenceFigure(study: ExperimentView, instance: Instance): Figure[] {
  const { reference } = instance;
  const isSeries = (axis: string): boolean =>
    axis !== "encoding" && study.kindOf(axis) !== "problem";
  const panels = groupsOf(instance.swarms, (axis) => axis === "encoding");
  const key = reference && `${reference.name}, ${figure(reference.cost)}`;
  return curves(study, panels, isSeries, plainScale(study), key, `Convergence: ${LEAD}`);
}

/** Every problem, on one scale. */
export function convergenceOverview(study: ExperimentView): Figure[] {
  if (study.instances.length < 2) return [];
  const isSearch = (axis: string): boolean => study.kindOf(axis) === "search";
  const panels = groupsOf(study.swarms, (axis) => !isSearch(axis));
  return curves(
    study,
    panels,
    isSearch,
    relativeScale(study),
    "reference",
    `Convergence on each problem: ${LEAD}`,
    true,
  );
}

function curves(
  study: ExperimentView,
  groups: readonly Group<CellRecord>[],
  isSeries: (axis: string) => boolean,
  scale: CostScale,
  referenceKey: string | undefined,
  lead: string,
  isRelative = false,
): Figure[] {
  // A mean over the few runs that became feasible early would flatter the search.
  const samplesOf = ({ summary, convergence }: CellRecord): CellRecord["convergence"] =>
    convergence.filter(({ feasible }) => feasible > 0 && feasible === summary.feasible);
  const { shown, note: cut } = firstPanels(
    groups.filter(({ members }) => scale.on(study.instanceOf(members[0]))),
  );
  const cells = shown
    .flatMap(({ members }) => members)
    .filter((cell) => samplesOf(cell).length > 0);
  if (cells.length === 0) return [];
  const { styles, keys, note } = paletteOf(groupsOf(cells, isSeries));

  const means: number[] = [];
  const panels = shown.map(({ name, members }): Panel => {
    const instance = study.instanceOf(members[0]);
    const show = scale.on(instance)!;
    const series = groupsOf(members, isSeries).flatMap(({ name: search, members: [cell] }) => {
      const style = styles.get(search);
      const samples = samplesOf(cell).map(({ evaluations: x, mean, min, max }) => ({
        x,
        y: show(mean!),
        y1: show(min!),
        y2: show(max!),
      }));
      means.push(...samples.map(({ y }) => y));
      return style ? [{ style, samples }] : [];
    });
    const base = instance.reference ? [show(instance.reference.cost)] : [];
    return {
      heading: name,
      values: [
        ...base,
        ...series.flatMap(({ samples }) => samples.flatMap(({ y1, y2 }) => [y1, y2])),
      ],
      marks: [
        ...series.map(({ style, samples }) =>
          Plot.areaY(samples, { x: "x", y1: "y1", y2: "y2", fill: style.color, fillOpacity: 0.11 }),
        ),
        Plot.ruleY(base, REFERENCE),
        ...series.map(({ style, samples }) =>
          seriesMarks(
            samples.map(({ x, y }) => [x, y]),
            style,
            shown.length > 4,
          ),
        ),
      ],
    };
  });
  const counts = extentOf(
    cells.flatMap((cell) => samplesOf(cell).map(({ evaluations }) => evaluations)),
  );
  const [lowest, highest] = extentOf(means);
  const chart = panelGrid(panels, {
    title: scale.title,
    across: (pixels) => logAxis("Evaluations", counts, pixels, "across").scale,
    up:
      isRelative && highest > 20 * lowest
        ? (pixels) =>
            gapAxis(
              scale.title,
              panels.flatMap(({ values }) => values),
              pixels,
            )
        : undefined,
  });
  const drawing = stacked(
    chart,
    legend(FULL_WIDTH, [...keys, ...(referenceKey ? [ruleKey(referenceKey, REFERENCE)] : [])]),
  );
  const wanted = shown.flatMap(({ members }) => members);
  const omitted = scale.omitted + neverFeasible(wanted) + partlyFeasible(wanted) + note + cut;
  return [omitting(omitted, { name: "convergence", caption: lead + scale.note, drawing })];
}
