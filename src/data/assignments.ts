// A plan as a table of points and their depots. No scenario says which columns those are, but the
// names are known, so the columns are told by what they hold and only then by their headers.
import { closest } from "../diagnostics/suggest.ts";
import { quoted } from "../diagnostics/wording.ts";
import { Refusal, type DataFile } from "./findings.ts";
import { openFeatures, openRows } from "./formats/open.ts";
import { nameFinder } from "./same-name.ts";
import { findPlanColumns, type KnownNames, type PlanColumns } from "./table/plan-columns.ts";
import { nameOf } from "./table/gather.ts";
import { DISTANCES, type TableKind } from "./table/kinds.ts";
import { NumberColumn } from "./table/number-column.ts";
import { isNumber, spellingOf } from "./table/numbers.ts";
import { firstRows, isFilled, SAMPLE_ROWS, type Row, type Rows } from "./table/table.ts";
import { totalLabel } from "./table/totals.ts";
import type { Assignment } from "./types.ts";
import { NO_VALUE, NOTE } from "./vocabulary.ts";

const KIND: TableKind = {
  ...DISTANCES,
  roles: ["site", "point"],
  required: ["site", "point"],
  numbers: 0,
};
/** Of the workbook that `clap export` writes. */
const OUR_SHEET = "Assignments";

export async function readAssignments(file: DataFile, known: KnownNames): Promise<Assignment[]> {
  const { rows, headers } = await open(file);
  const columns = findPlanColumns(firstRows(rows, SAMPLE_ROWS), headers, known, file);
  const taken: (Omit<Assignment, "amount"> & { row: Row })[] = [];
  const findDepot = nameFinder(known.depots);
  rows.each((row) => {
    if (row.key < columns.firstKey) return;
    const found = assignmentIn(row, rows, columns, { ...known, findDepot }, file);
    if (found) taken.push({ ...found, row });
  });

  const firstOf = new Map<string, (typeof taken)[number]>();
  const divided = new Set<string>();
  for (const each of taken) {
    const first = firstOf.get(each.point) ?? each;
    firstOf.set(each.point, first);
    if (`${first.depot}` === `${each.depot}` || divided.has(each.point)) continue;
    divided.add(each.point);
    if (columns.amount !== undefined) continue;
    file.findings.error("repeated-point", () => ({
      message: `${quoted(each.point)} has two depots, and no column says how much each serves`,
      range: rows.rangeOf(each.row.key, columns.point),
      related: [{ range: rows.rangeOf(first.row.key, columns.point), message: "first here" }],
      help: "Remove one of the two rows, or add a column called `amount`.",
    }));
  }
  const shared =
    columns.amount === undefined ? [] : taken.filter(({ point }) => divided.has(point));
  const amounts = amountsIn(
    shared.map(({ row }) => row),
    rows,
    columns.amount!,
    file,
  );
  const amountOf = new Map(shared.map(({ row }, at) => [row, amounts[at]]));
  return taken.map(({ row, ...each }) => ({ ...each, amount: amountOf.get(row) ?? 1 }));
}

async function open(file: DataFile): Promise<{ rows: Rows; headers?: readonly string[] }> {
  const rows = await openRows(file, KIND).catch(async (error: unknown) => {
    if (!(error instanceof Refusal) || error.finding.code !== "ambiguous-sheet") throw error;
    return openRows({ ...file, settings: { sheet: OUR_SHEET } }, KIND).catch(() => {
      throw new Refusal({
        ...error.finding,
        help: `Call the plan's sheet \`${OUR_SHEET}\`, or save it as a file of its own.`,
      });
    });
  });
  if (rows) return { rows };
  const features = await openFeatures(file, KIND);
  if (features === undefined)
    throw new Refusal({
      code: "no-plan",
      message: `\`${file.path}\` holds neither a plan nor a table`,
      help: "Give a table with a column of points and one of their depots.",
    });
  const table = (await import("./formats/features.ts")).featureTable(features, KIND, file);
  return { rows: table, headers: table.headers };
}

function assignmentIn(
  { cells, key }: Row,
  rows: Rows,
  columns: PlanColumns,
  known: KnownNames & { readonly findDepot: (text: string) => string | undefined },
  { findings }: DataFile,
): Omit<Assignment, "amount"> | undefined {
  const [point, depot] = [columns.point, columns.depot ?? -1].map((column) =>
    nameOf(cells[column]),
  );
  const refuse = (
    code: string,
    noun: string,
    name: string,
    column: number,
    names: ReadonlySet<string>,
  ): undefined =>
    void findings.error(code, () => {
      const meant = closest(name, [...names]);
      return {
        message:
          name === "" ? "this row names no point" : `the scenario has no ${noun} ${quoted(name)}`,
        range: rows.rangeOf(key, column),
        help: meant
          ? `Did you mean ${quoted(meant)}?`
          : "Use the scenario's names, or remove the row.",
      };
    });
  if (!known.points.has(point)) {
    const first = nameOf(cells.find(isFilled));
    const isHeader = columns.headers.length > 0 && point === columns.headers[columns.point];
    const isAside =
      isHeader ||
      (point === "" && depot === "") ||
      NOTE.test(first) ||
      (!known.depots.has(depot) && cells.some(totalLabel));
    return isAside
      ? undefined
      : refuse("unknown-point", "point", point, columns.point, known.points);
  }
  const meant = known.findDepot(depot);
  if (meant !== undefined) return { point, depot: meant };
  if (!NO_VALUE.test(depot))
    return refuse("unknown-site", "site or existing depot", depot, columns.depot!, known.depots);
  const position = columns.position?.map((column) => spellingOf(cells[column]).point);
  return {
    point,
    depot: position?.every(Number.isFinite) ? [position[0], position[1]] : undefined,
  };
}

function amountsIn(
  shared: readonly Row[],
  rows: Rows,
  column: number,
  file: DataFile,
): Float64Array {
  const amounts = new NumberColumn();
  for (const { cells, key } of shared) {
    const spelling = spellingOf(cells[column]);
    if (isNumber(spelling) && !(spelling.point < 0 || spelling.comma < 0)) {
      amounts.push(spelling, cells[column], key, column);
      continue;
    }
    amounts.pushValue(0);
    file.findings.error("invalid-plan", () => ({
      message: `the amount must be a number from 0, not ${quoted(nameOf(cells[column]))}`,
      range: rows.rangeOf(key, column),
      help: "Each row of a point with several depots needs one.",
    }));
  }
  const { pointByCustom, rangeOf } = rows;
  return amounts.finish({
    file,
    pointByCustom,
    rangeOf,
    others: [],
    isCoordinate: false,
    isDistance: false,
  });
}
