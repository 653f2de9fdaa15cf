// `points.sum`: the rows of one name, such as a customer's order lines, become one point.
import type { OwnColumn, OwnTable } from "../../data/index.ts";
import { ownRows } from "../../data/own-rows.ts";
import { visitsIn } from "../../data/visits.ts";
import { counted, quoted } from "../../diagnostics/wording.ts";
import type { Points } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import { isColumnOf, type Listing } from "./listing.ts";

interface Groups {
  readonly lines: Listing<Points>;
  /** For each line its point, and for each point its first line. */
  readonly pointOf: Uint32Array;
  readonly firsts: Uint32Array;
}

/**
 * In the order of their first rows. With `isChecked`, rows must agree on the position, and on each
 * column when a formula first reads it: one that only `where` uses may differ, as a date does.
 */
export function summed(
  context: Context,
  lines: Listing<Points>,
  isChecked: boolean,
): Listing<Points> {
  const groups = context.memo.once([lines, "groups"], () => groupsOf(lines));
  if (isChecked) context.memo.once([groups, "positions"], () => checkPositions(context, groups));
  return context.memo.once([groups, "sum"], () => {
    const { places, own, leftOut, today: _, ...rest } = lines;
    const { firsts } = groups;
    const names = Array.from(firsts, (row) => places.names[row]);
    const [x, y] = [places.x, places.y].map((column) =>
      Float64Array.from(firsts, (row) => column[row]),
    );
    const demand = totals(groups, places.demand);
    // A visit takes as long as all its lines, and keeps to the window of each.
    const visits = visitsIn(places, (column) =>
      column === places.stop
        ? totals(groups, column)
        : folded(groups, column, column === places.earliest ? Math.max : Math.min),
    );
    const kept = new Set(leftOut && names.map((name) => name.normalize()));
    return {
      ...rest,
      places: { names, x, y, demand, ...visits },
      own: own && agreeing(context, groups, own, demand),
      leftOut: leftOut && new Set([...leftOut].filter((name) => !kept.has(name))),
      lines,
      rangeOf: (row, role) => lines.rangeOf(firsts[row], role),
    };
  });
}

function groupsOf(lines: Listing<Points>): Groups {
  const { names } = lines.places;
  const [known, firsts, pointOf] = [
    new Map<string, number>(),
    [] as number[],
    new Uint32Array(names.length),
  ];
  names.forEach((name, row) => {
    if (!known.has(name)) known.set(name, firsts.push(row) - 1);
    pointOf[row] = known.get(name)!;
  });
  return { lines, pointOf, firsts: Uint32Array.from(firsts) };
}

/** Empty cells are passed over. */
function folded(
  { pointOf, firsts }: Groups,
  column: Float64Array,
  join: (a: number, b: number) => number,
): Float64Array {
  const values = new Float64Array(firsts.length).fill(NaN);
  column.forEach((value, row) => {
    const point = pointOf[row];
    if (!Number.isNaN(value))
      values[point] = Number.isNaN(values[point]) ? value : join(values[point], value);
  });
  return values;
}

/** 0.1 and 0.2 make 0.3, as on paper, so the order of the rows changes no fingerprint. */
function totals(groups: Groups, column: Float64Array): Float64Array {
  return folded(groups, column, (a, b) => a + b).map((sum) =>
    Number.isInteger(sum) ? sum : Number(sum.toPrecision(12)),
  );
}

function checkPositions(context: Context, groups: Groups): void {
  const { places, rangeOf } = groups.lines;
  const isSame = (column: Float64Array, a: number, b: number): boolean =>
    Object.is(column[a] + 0, column[b] + 0);
  const position = {
    textAt: (row: number) => `${places.x[row]}, ${places.y[row]}`,
    rangeOf: (row: number) => rangeOf(row, "x"),
  };
  const help =
    "Give its rows one position or, if they are different places, different names. If another column names the points, set `points.columns.name`.";
  checkAgreement(
    context,
    groups,
    position,
    (a, b) => isSame(places.x, a, b) && isSame(places.y, a, b),
    "its position",
    help,
  );
}

function agreeing(context: Context, groups: Groups, own: OwnTable, demand: Float64Array): OwnTable {
  const { lines, firsts } = groups;
  const columns = [...ownRows(own, firsts, lines.places.names.length).columns].map(
    ([name, first]): [string, OwnColumn] => {
      const all = own.columns.get(name)!;
      if (isColumnOf(lines, all, "demand"))
        return [
          name,
          {
            ...first,
            textAt: (row) => `${demand[row]}`,
            numbers: () => ({ value: demand, diagnostics: [] }),
          },
        ];
      const check = (): void =>
        context.memo.once([groups, all], () => {
          const { value: numbers } = all.numbers();
          const isSame = (a: number, b: number): boolean =>
            (numbers !== undefined && numbers[a] === numbers[b]) ||
            all.textAt(a).toLowerCase() === all.textAt(b).toLowerCase();
          const help =
            "A formula uses that column, so a point has one value in it. Make its rows agree, or keep only some of them with `points.where`.";
          checkAgreement(context, groups, all, isSame, quoted(name), help);
        });
      return [
        name,
        {
          ...first,
          textAt: (row) => (check(), first.textAt(row)),
          numbers: () => (check(), first.numbers()),
        },
      ];
    },
  );
  return { ...own, columns: new Map(columns) };
}

function checkAgreement(
  { diagnostics }: Context,
  { lines, pointOf, firsts }: Groups,
  { textAt, rangeOf }: Pick<OwnColumn, "textAt" | "rangeOf">,
  isSame: (first: number, row: number) => boolean,
  what: string,
  help: string,
): void {
  const differing = new Map<number, number>();
  pointOf.forEach((point, row) => {
    if (!differing.has(point) && !isSame(firsts[point], row)) differing.set(point, row);
  });
  if (differing.size === 0) return;
  const [[point, row]] = differing;
  const [first, other] = [firsts[point], row].map((each) =>
    textAt(each) === "" ? "an empty cell" : quoted(textAt(each)),
  );
  const more =
    differing.size > 1 ? `; so do those of ${counted(differing.size - 1, "more point")}` : "";
  diagnostics.refuse("rows-disagree", {
    message: `the rows of ${quoted(lines.places.names[row])} disagree on ${what}: ${first} and ${other}${more}`,
    range: rangeOf(row),
    related: [{ range: rangeOf(firsts[point]), message: "first given here" }],
    help,
  });
}
