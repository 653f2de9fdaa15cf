// Tests between the searches on one problem.
import { axesKey, axesOfKind, groupBy } from "../axes.ts";
import type { Axes, CellRecord, Summary } from "../documents.ts";
import { isSolverCell, type Study } from "./contests.ts";
import { holm } from "./holm.ts";
import { rankSum, type RankSum } from "./rank-sum.ts";
import { signTest } from "./sign-test.ts";
import { rankedCosts, sampleOf, summarize } from "./summary.ts";

/** Pairs grow with the square; past this many rivals, each meets only the leader. */
const ALL_PAIRS_UP_TO = 16;

/** One search's runs on one problem. */
export interface Rival {
  /** The axes of the search. */
  readonly at: Axes;
  readonly summary: Summary;
  /** Ascending. It can be empty only under `dropsInfeasible`. */
  readonly sample: Float64Array;
  readonly isSolver: boolean;
}

/** The cells of each search. The solver takes part only as the control. */
export function entrantsOf(
  study: Study,
  cells: readonly CellRecord[],
): { at: Axes; cells: CellRecord[] }[] {
  const atOf = ({ at }: CellRecord): Axes => axesOfKind(study, at, "search");
  const entered = cells.filter((cell) => !isSolverCell(cell) || isControl(study, atOf(cell)));
  return groupBy(entered, (cell) => axesKey(atOf(cell))).map((own) => ({
    at: atOf(own[0]),
    cells: own,
  }));
}

/** Cells of one search are pooled. */
export function rivalsOf(study: Study, cells: readonly CellRecord[]): Rival[] {
  return entrantsOf(study, cells).map(({ at, cells: own }) => {
    const runs = own.length === 1 ? own[0].runs : own.flatMap((cell) => cell.runs);
    return {
      at,
      summary: own.length === 1 ? own[0].summary : summarize(runs),
      sample: study.dropsInfeasible ? sampleOf(runs) : rankedCosts(runs),
      isSolver: isSolverCell(own[0]),
    };
  });
}

function isControl({ control }: Pick<Study, "control">, at: Axes): boolean {
  return !!control && Object.entries(control).every(([axis, value]) => at[axis] === value);
}

/** A control on an axis that also changes the budget or the seed has no part in the tests. */
function hasControl(study: Study): boolean {
  return study.cells.some(({ at }) => isControl(study, axesOfKind(study, at, "search")));
}

/** Indices of the rivals to test, and how many tests Holm's correction counts. */
export interface Pairing {
  readonly pairs: readonly (readonly [a: number, b: number])[];
  readonly family: number;
}

/** With a control, each other search meets it under the same values of the axes that both have. */
export function pairingOf(study: Study, searches: readonly Axes[], leader: number): Pairing {
  const all = [...searches.keys()];
  if (hasControl(study)) {
    const alike = (a: Axes, b: Axes): boolean =>
      Object.keys(a).every(
        (axis) =>
          Object.hasOwn(study.control!, axis) || !Object.hasOwn(b, axis) || a[axis] === b[axis],
      );
    const controls = all.filter((index) => isControl(study, searches[index]));
    const pairs = all
      .filter((a) => !controls.includes(a))
      .flatMap((a) =>
        controls.filter((b) => alike(searches[a], searches[b])).map((b) => [a, b] as const),
      );
    return { pairs, family: pairs.length };
  }
  const pairs =
    all.length <= ALL_PAIRS_UP_TO
      ? all.flatMap((a) => all.slice(a + 1).map((b) => [a, b] as const))
      : all.filter((other) => other !== leader).map((other) => [leader, other] as const);
  // The leader is picked by the data, so the correction is for all pairs even where few are tested.
  return { pairs, family: (all.length * (all.length - 1)) / 2 };
}

export interface Test extends RankSum {
  readonly corrected: number;
}

/** A test for each pair. A rival without a sample is beaten outright by one that has any. */
export function testsOf(rivals: readonly Rival[], { pairs, family }: Pairing): Test[] {
  const tests = pairs.map(([first, second]): RankSum => {
    const [a, b] = [rivals[first], rivals[second]];
    const [hasA, hasB] = [a, b].map(({ sample }) => +(sample.length > 0));
    if (!hasA || !hasB) return { p: 1, a12: (1 + hasB - hasA) / 2 };
    return b.isSolver
      ? signTest(a.sample, b.summary.mean ?? Infinity)
      : rankSum(a.sample, b.sample);
  });
  const ps = tests.map(({ p }) => p);
  return holm(ps, family).map((corrected, index) => ({ ...tests[index], corrected }));
}
