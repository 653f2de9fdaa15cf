import type { Axes, CellRecord } from "../../results/documents.ts";
import { some } from "../../results/verify/audit.ts";
import { nameOf } from "../grouping.ts";
import { lineKey, type Key } from "../drawing/legend.ts";
import { styleAt, type Style } from "../drawing/styles.ts";
import { capitalized } from "../plan/goals.ts";
import {
  percentAbove,
  referenceWords,
  type Instance,
  type ExperimentView,
} from "../experiment-view.ts";
import { inUnits } from "../units.ts";
import { counted, listed } from "../../diagnostics/wording.ts";

const MOST_SERIES = 28;

/** A sentence that names what a figure cannot show; nothing if there is none. */
export function notDrawn(why: string, items: readonly { readonly at: Axes }[]): string {
  const names = [...new Set(items.map(({ at }) => nameOf(at)))];
  return names.length > 0 ? ` Not drawn, ${why}: ${some(names)}.` : "";
}

export function neverFeasible(cells: readonly CellRecord[]): string {
  const failed = cells.filter(({ summary }) => summary.feasible === 0);
  return notDrawn("for want of a feasible plan", failed);
}

/** For a figure of final costs, which only feasible runs have. */
export function partlyFeasible(cells: readonly CellRecord[]): string {
  const partly = cells.some(({ summary: { feasible, runs } }) => feasible > 0 && feasible < runs);
  return partly ? " Infeasible runs are left out." : "";
}

/** A style for each of the first series, the same in every panel, and the legend's keys. */
export function paletteOf(series: readonly { readonly name: string }[]): {
  styles: Map<string, Style>;
  keys: Key[];
  note: string;
} {
  const styles = new Map(series.slice(0, MOST_SERIES).map(({ name }, i) => [name, styleAt(i)]));
  const some = ` Only the first ${MOST_SERIES} of ${series.length} series are drawn.`;
  return {
    styles,
    keys: [...styles].flatMap(([name, style]) => (name ? [lineKey(name, style)] : [])),
    note: series.length > MOST_SERIES ? some : "",
  };
}

/** What a figure shows of a cost. */
export interface CostScale {
  readonly title: string;
  /** Undefined for a problem that the figure must leave out. */
  on(instance: Instance): ((cost: number) => number) | undefined;
  /** For the caption. */
  readonly note: string;
  readonly omitted: string;
}

export function plainScale({ reading: { goal, units } }: ExperimentView): CostScale {
  return {
    title: inUnits(capitalized(goal.name), goal.unit && units[goal.unit]),
    on: () => (cost) => cost,
    note: "",
    omitted: "",
  };
}

/** Puts problems of any size on one scale. */
export function relativeScale({ instances }: ExperimentView): CostScale {
  const lost = instances.filter(
    (instance) => instance.swarms.length > 0 && !percentAbove(instance),
  );
  const which =
    lost.length > 5 ? counted(lost.length, "problem") : listed(lost.map(({ name }) => name));
  return {
    title: "Above reference (%)",
    on: percentAbove,
    note: ` Each problem's reference is ${referenceWords(instances)}.`,
    omitted:
      lost.length > 0
        ? ` Left out, for want of a plan or of a reference other than 0: ${which}.`
        : "",
  };
}
