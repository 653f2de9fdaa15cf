import { fingerprint } from "../../model/fingerprint.ts";
import type { Cell, Experiment } from "../../model/run-plan.ts";
import { groupBy, kindOfSetting } from "../axes.ts";
import type { AxisKind, ExperimentRecord } from "../documents.ts";

/** What a cell has of each kind, strongest kind first. The solver's budget and seed are of its own sort. */
const ASPECTS: [AxisKind, (cell: Cell) => unknown][] = [
  ["problem", ({ problem }) => fingerprint(problem)],
  ["budget", ({ search }) => "evaluations" in search && [search.evaluations]],
  ["budget", ({ search }) => search.algorithm === "solver" && [search.settings.effort]],
  ["seed", ({ search }) => "seed" in search && [search.seed]],
  ["seed", ({ search }) => search.algorithm === "solver" && [search.settings.seed]],
  ["search", ({ search }) => fingerprint(search)],
  // Fewer runs of a slow search are a smaller sample of it, and no reason not to compare it.
  ["budget", ({ runs }) => runs],
];

/**
 * What each named axis varies: the strongest aspect in which the cells of its values differ. One that
 * varies nothing has no rivals to offer, and counts with the problem.
 */
export function namedAxisKinds(cells: readonly Cell[]): Record<string, AxisKind> | undefined {
  const axes = new Set(cells.flatMap(({ at }) => Object.keys(at)));
  const named = [...axes].filter(
    (axis) => kindOfSetting(axis) === "search" && !/\.|^(algorithm|encoding)$/.test(axis),
  );
  const kindOf = (axis: string): AxisKind => {
    const users = cells.filter(({ at }) => Object.hasOwn(at, axis));
    const values = groupBy(users, ({ at }) => `${at[axis]}`);
    const varied = ASPECTS.find(([, aspectOf]) => {
      const seen = values.map((own) => [...new Set(own.map(aspectOf).filter(Boolean).map(String))]);
      return new Set(seen.map((each) => each.sort().join(" ")).filter(Boolean)).size > 1;
    });
    return varied?.[0] ?? "problem";
  };
  return named.length > 0
    ? Object.fromEntries(named.map((axis) => [axis, kindOf(axis)]))
    : undefined;
}

/** What statistics need to know that the cells' records do not tell. */
export function studyOf({
  cells,
  control,
}: Experiment): Pick<ExperimentRecord, "axes" | "control"> {
  const axes = namedAxisKinds(cells);
  return { ...(axes && { axes }), ...(control && { control: { [control.axis]: control.value } }) };
}
