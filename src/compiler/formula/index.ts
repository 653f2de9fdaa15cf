// The pass over a problem's formulas. check.ts resolves names and types, and columns.ts reads the
// columns that they use. Once the problem stands, values.ts checks that each has a value at every row.
import type { DistancePairs } from "../../data/index.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import type { Cell, OwnColumns } from "../../model/formula/formula.ts";
import type { Scope } from "../../model/formula/scope.ts";
import type { DistanceTable, Placement, Problem } from "../../model/problem.ts";
import { abandon, attempt } from "../abandon.ts";
import type { Context } from "../context.ts";
import { NOUNS, type Listings } from "../problem/listing.ts";
import { defined } from "../problem/shared.ts";
import { totalsOf, type SizeRows } from "../problem/sizes.ts";
import type { Settings } from "../settings/settings.ts";
import { Blocks, type Written } from "./blocks.ts";
import { FormulaColumns } from "./columns.ts";
import type { Whereabouts } from "./no-value.ts";
import { tableOf, tableOfPlaces, type Table } from "./tables.ts";
import { checkSteps } from "./steps.ts";
import type { LimitFromToday } from "./today.ts";
import { checkValues } from "./values.ts";

/** The tables that a problem is built from. */
export interface Ground {
  readonly listings: Listings;
  /** How many of the points are kept. */
  readonly count: number;
  readonly placement: Placement;
  readonly maxLoad: number;
  readonly sizes: SizeRows | null;
  readonly pairs: DistancePairs | undefined;
  /** For each pair of places, its row among `pairs`, or NaN. A network's pairs have none. */
  readonly lanes: DistanceTable | undefined;
  readonly inboundLanes: DistanceTable | undefined;
}

export interface Formulas {
  readonly parts: Pick<Problem, "requirements" | "measures" | "columns">;
  readonly written: readonly Written[];
  readonly fromToday: readonly LimitFromToday[];
  readonly whereabouts: (scope: Scope) => Whereabouts;
}

export const NO_FORMULAS: Formulas["parts"] = {
  requirements: undefined,
  measures: undefined,
  columns: undefined,
};

const MISSING = {
  source: "Add the plants or ports as `sources { … }`.",
  size: "Add them as `sizes { … }`.",
  lane: "A lane's columns are those of a `distances` file that has a row for each pair, and is no network.",
};

export function readFormulas(
  context: Context,
  settings: Settings,
  ground: Ground,
): Formulas | null {
  if (["require", "measure", "cost"].every((path) => settings.labelled(path).length === 0))
    return null;
  const { memo, diagnostics } = context;
  const tables = tablesOf(context, ground);
  const { placement } = ground;
  const some = (...all: (Table | undefined)[]): Table[] =>
    all.filter((table) => table !== undefined);
  const rows = {
    point: some(tables.points),
    depot: some(placement === "anywhere" ? undefined : tables[placement], tables.existing),
    source: some(tables.sources),
    size: some(tables.sizes),
    lane: some(tables.distances),
  };
  const columns = new FormulaColumns(context, rows, MISSING, ground.maxLoad);
  const blocks = new Blocks(context, settings, columns);
  const [requirements, measures] = [
    attempt(() => blocks.requirements()),
    attempt(() => blocks.measures()),
  ];
  // Cells share what is equal, so that they share equal problems.
  const shared = <T extends object>(data: T): T | undefined =>
    Object.keys(data).length > 0
      ? memo.once(["formulas", fingerprint(data)], () => data)
      : undefined;

  const used = (table: Table | undefined, lanes?: DistanceTable): object | undefined => {
    const cells = table && columns.used.get(table);
    const laidOut = (values: Float64Array): DistanceTable =>
      memo.once([values, lanes], () => ({
        fromExisting: lanes!.fromExisting.map((row) => values[row] ?? NaN),
        fromCandidates: lanes!.fromCandidates.map((row) => values[row] ?? NaN),
      }));
    return (
      cells &&
      Object.fromEntries([...cells].map(([key, values]) => [key, lanes ? laidOut(values) : values]))
    );
  };
  const { distances, ...others } = tables;
  const own: OwnColumns = {
    ...Object.fromEntries(Object.entries(others).map(([block, table]) => [block, used(table)])),
    lanes: ground.lanes && used(distances, ground.lanes),
    inboundLanes: ground.inboundLanes && used(distances, ground.inboundLanes),
  } as OwnColumns;
  return {
    parts: {
      requirements: shared(requirements ?? abandon()),
      measures: shared((measures ?? abandon()).map(defined)),
      columns: shared(defined(own)),
    },
    written: blocks.written,
    fromToday: blocks.fromToday,
    whereabouts: (scope) => ({ diagnostics, ...whereaboutsOf(ground, tables, columns, scope) }),
  };
}

/** Each formula is checked, so that one pass finds a fault in each. */
export function checkFormulas({ memo }: Context, problem: Problem, formulas: Formulas): void {
  const passes = (check: typeof checkValues, written: Written): boolean =>
    attempt(() => (check(problem, formulas, written), true)) ?? false;
  memo.once([problem, "formulas"], () => {
    // A point's `per_point` rests on its reach.
    const reaches = formulas.written.filter(({ key }) => key === "reach");
    for (const [check, some] of [
      [checkValues, reaches],
      [checkValues, formulas.written.filter((each) => !reaches.includes(each))],
      [checkSteps, formulas.written],
    ] as const)
      if (some.map((each) => passes(check, each)).includes(false)) abandon();
  });
}

type Tables = Partial<Record<keyof Listings | "sizes" | "distances", Table>>;

function tablesOf(context: Context, { listings, count, sizes, pairs, lanes }: Ground): Tables {
  const { memo } = context;
  const places = Object.entries(listings).map(([block, listing]) => [
    block,
    listing ? tableOfPlaces(context, block, listing) : undefined,
  ]);
  const tables: Tables = Object.fromEntries(places);
  return {
    ...tables,
    points: { ...tables.points!, count },
    sizes: sizes
      ? memo.once([sizes, "table"], () => ({
          ...tableOf("sizes", sizes, sizes.names.length, { name: sizes.names, ...sizes.numbers }),
          limits: sizes.numbers.max_load && totalsOf(sizes, "max_load", NaN),
          modules: sizes.modules?.map((count) => count || 1),
        }))
      : undefined,
    distances:
      lanes &&
      memo.once([pairs, "table"], () =>
        tableOf("distances", pairs!, pairs!.site.length, {
          distance: pairs!.distance,
          cost: pairs!.cost,
        }),
      ),
  };
}

function whereaboutsOf(
  { listings, count, sizes, lanes, inboundLanes }: Ground,
  tables: Tables,
  columns: FormulaColumns,
  { depot, size, point, source }: Scope,
): Omit<Whereabouts, "diagnostics"> {
  const anchor = depot?.anchor;
  const end = source ?? point;
  const laneRows = (source === undefined ? lanes : inboundLanes)?.[
    anchor?.table === "existing" ? "fromExisting" : "fromCandidates"
  ];
  const width = source === undefined ? count : listings.sources!.places.names.length;
  const rows = {
    source: ["sources", source],
    depot: [anchor?.table ?? "sites", anchor?.index],
    size: ["sizes", size],
    point: ["points", point],
    lane: [
      "distances",
      anchor && end !== undefined ? laneRows?.[anchor.index * width + end] : undefined,
    ],
  } as const;
  const known = Object.values(rows).filter(([, row]) => row !== undefined && !Number.isNaN(row));
  const named = known.flatMap((entry) => {
    const [block, row] = entry;
    if (block === "distances") return [];
    const noun =
      block === "sizes"
        ? "size"
        : block === "points" && entry === rows.depot
          ? "depot at"
          : NOUNS[block];
    return `the ${noun} ${quoted((block === "sizes" ? sizes! : listings[block]!.places).names[row!])}`;
  });
  if (depot && !anchor) named.unshift("a depot that stands anywhere");
  const none = {
    depot: "Such a depot has only empty cells.",
    size: "That depot has no size.",
    lane: "The distance table has no row for that pair.",
  };
  return {
    words: named.length > 0 ? ` for ${named.join(" and ")}` : "",
    rows: [...new Map(known.map((entry) => [entry.join(), entry])).values()].map(([block, row]) =>
      tables[block]!.rangeOf(row!),
    ),
    placeOf(cell: Cell) {
      const [block, row] = rows[cell.row];
      const isKnown = known.includes(rows[cell.row] as (typeof known)[number]);
      return isKnown
        ? columns.placeOf(cell, tables[block]!, row!)
        : none[cell.row as keyof typeof none];
    },
  };
}
