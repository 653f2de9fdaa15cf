import { quoted } from "../../diagnostics/wording.ts";
import { Refusal, type DataFile } from "../findings.ts";
import { DEMAND, DESTINATION, ID, NAME, ORIGIN, QUANTITY, TODAY } from "../vocabulary.ts";
import { mentions, rankIn } from "../words.ts";
import { nameOf } from "./gather.ts";
import { isFilled, type Row } from "./table.ts";

/** The names that a scenario has. */
export interface KnownNames {
  readonly points: ReadonlySet<string>;
  readonly depots: ReadonlySet<string>;
}

export interface PlanColumns {
  /** Empty if the table has none. */
  readonly headers: readonly string[];
  /** Of the first row below them. */
  readonly firstKey: number;
  readonly point: number;
  readonly depot?: number;
  /** Of depots that stand anywhere, as `clap export` writes them. */
  readonly position?: readonly number[];
  readonly amount?: number;
}

/** `given` are the headers, where the format keeps them apart from the rows. */
export function findPlanColumns(
  sample: readonly Row[],
  given: readonly string[] | undefined,
  known: KnownNames,
  { path }: DataFile,
): PlanColumns {
  const first = sample.findIndex(
    ({ cells }) =>
      cells.filter(isFilled).length > 1 && cells.some((cell) => known.points.has(nameOf(cell))),
  );
  const above = sample.slice(0, Math.max(0, first));
  // A misspelt point may stand above the first that is known, and is told from a header by its depot.
  const header = above.findLast(
    ({ cells }) =>
      cells.filter(isFilled).length > 1 && !cells.some((cell) => known.depots.has(nameOf(cell))),
  );
  const headers = given ?? header?.cells.map(nameOf) ?? [];
  const body = sample.filter(({ key }) => given || key > (header?.key ?? -1));
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const valuesIn = (column: number): string[] =>
    body.map(({ cells }) => nameOf(cells[column])).filter(isFilled);
  const named = (name: string): number => headers.indexOf(name);

  /** Of the columns that mostly hold these names, the one with the most telling header. */
  const choose = (
    noun: string,
    names: ReadonlySet<string>,
    clues: readonly (readonly string[])[],
    other: number[],
  ): number | undefined => {
    const rank = (column: number): number => {
      const text = headers[column] ?? "";
      const tests = [
        ...clues.map((list) => rankIn(list, text) >= 0),
        ...clues.map((list) => mentions(list, text)),
        true,
      ];
      return tests.indexOf(true);
    };
    const [best, rival] = Array.from({ length: width }, (_, column) => column)
      .filter((column) => !other.includes(column))
      .filter(
        (column) =>
          2 * valuesIn(column).filter((name) => names.has(name)).length >=
          Math.max(1, valuesIn(column).length),
      )
      .sort((a, b) => rank(a) - rank(b));
    if (
      rival === undefined ||
      rank(best) < rank(rival) ||
      `${valuesIn(best)}` === `${valuesIn(rival)}`
    )
      return best;
    const [one, two] = [best, rival].map((column) =>
      headers[column] ? quoted(headers[column]) : `column ${column + 1}`,
    );
    throw new Refusal({
      code: "ambiguous-column",
      message: `in \`${path}\`, ${one} and ${two} could each be the ${noun}`,
      help: "Head the two columns that are meant `point` and `depot`.",
    });
  };
  const lacking = (what: string, names: ReadonlySet<string>): Refusal =>
    new Refusal({
      code: "missing-column",
      message: `no column of \`${path}\` holds the names of the scenario's ${what}`,
      help: `A plan is a YAML file, or a table with a column of points and one of their depots.${names.size > 0 ? ` One of those names is ${quoted([...names][0])}.` : ""}`,
    });

  const point = choose("point", known.points, [["point"], DESTINATION, NAME, ID], []);
  if (point === undefined) throw lacking("points", known.points);
  // In clap's own exports, `depot` only numbers the depots.
  const isExport = named("depot_x") >= 0 || (named("kind") >= 0 && named("depot") >= 0);
  const position = named("depot_x") >= 0 ? [named("depot_x"), named("depot_y")] : undefined;
  const own = named("depot_site") >= 0 ? named("depot_site") : undefined;
  const depot = isExport ? own : choose("depot", known.depots, [["depot"], TODAY, ORIGIN], [point]);
  if (depot === undefined && !position) throw lacking("sites or existing depots", known.depots);
  const amount = [["amount", "share"], QUANTITY, DEMAND]
    .map((list) => headers.findIndex((text) => rankIn(list, text) >= 0))
    .find((column) => column >= 0);
  return { headers, firstKey: body[0].key, point, depot, position, amount };
}
