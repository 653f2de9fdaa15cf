// A problem's columns as rows, under the names that a scenario gives them.
import { modulesOf } from "../model/location.ts";
import { FORBIDDEN, type Anchor, type DistanceTable, type Grid } from "../model/problem.ts";
import type { Places, Problem } from "../model/problem.ts";

/** Where places have no positions, x and y are NaN, and null in YAML. */
interface Place {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

/** Each is left out where the row gives none of its own, or sets no limit. */
type Own<Column extends string> = { readonly [Name in Column]?: number };
type Site = Place & Own<"setup" | "max_load" | "min_load" | "handling" | "closing">;
type Size = { readonly name: string; readonly site?: string } & Own<
  "max_load" | "setup" | "handling" | "modules"
>;

/** `to` follows the order of the points, or of the sources; null is a pair that cannot be used. */
type Pairs = readonly { readonly from: string; readonly to: readonly (number | null)[] }[];
type Rules<Lists extends string> = readonly ({ readonly label: string } & {
  readonly [Name in Lists]: readonly string[];
})[];

/** The optional tables are there only where the scenario has them. */
export interface CompiledProblem {
  /** Setup costs, north row first. `X` is forbidden. */
  readonly grid: readonly (readonly (number | "X")[])[];
  readonly points: readonly (Place & { readonly demand: number })[];
  readonly sites: readonly Site[];
  readonly existing: readonly Site[];
  readonly distances: Pairs | null;
  readonly pair_costs?: Pairs;
  readonly sizes?: readonly Size[];
  readonly sources?: readonly (Place & Own<"supply" | "price">)[];
  readonly source_distances?: Pairs;
  readonly source_pair_costs?: Pairs;
  readonly groups?: readonly (Rules<"sites">[number] & Own<"min" | "max">)[];
  readonly ties?: Rules<"if" | "then">;
  readonly pins?: Rules<"points" | "sites">;
}

export function compiledProblem(problem: Problem): CompiledProblem {
  const { map, points, sites, existing, distances, pairCosts, sizes, sources } = problem;
  const nameOf = ({ table, index }: Anchor): string => problem[table].names[index];
  const rowsOf = ({ names, x, y }: Places, columns: Columns): Place[] =>
    names.map((name, row) => ({
      name,
      x: problem.positionless ? NaN : x[row],
      y: problem.positionless ? NaN : y[row],
      ...valuesAt(columns, row),
    }));
  const [siteRows, existingRows] = [sites, existing].map((places) => {
    const { setup, maxLoad, minLoad, handling, closing } = places;
    return rowsOf(places, { setup, max_load: maxLoad, min_load: minLoad, handling, closing });
  });
  const optional = {
    pair_costs: pairCosts && pairRows(problem, pairCosts, points),
    sizes: sizes?.place.map((place, row) => ({
      name: sizes.names[row],
      ...(place && { site: nameOf(place) }),
      ...(modulesOf(problem, row) && { modules: modulesOf(problem, row) }),
      ...valuesAt({ max_load: sizes.maxLoad, setup: sizes.setup, handling: sizes.handling }, row),
    })),
    sources: sources && rowsOf(sources, { supply: sources.supply, price: sources.price }),
    source_distances: sources?.distances && pairRows(problem, sources.distances, sources),
    source_pair_costs: sources?.pairCosts && pairRows(problem, sources.pairCosts, sources),
    groups: problem.groups?.map((group) => ({ ...group, sites: group.sites.map(nameOf) })),
    ties: problem.ties?.map(({ label, ifAny, thenAll }) => ({
      label,
      if: ifAny.map(nameOf),
      // oxlint-disable-next-line no-thenable -- The scenario's word, and a list is not awaited.
      then: thenAll.map(nameOf),
    })),
    pins: problem.pins?.map((pin) => ({
      label: pin.label,
      points: pin.points.map((point) => points.names[point]),
      sites: pin.sites.map(nameOf),
    })),
  };
  return {
    grid: gridRows(map.grid),
    points: rowsOf(points, { demand: points.demand }) as never,
    sites: siteRows,
    existing: existingRows,
    distances: distances && pairRows(problem, distances, points),
    ...Object.fromEntries(Object.entries(optional).filter(([, rows]) => rows)),
  };
}

type Columns = Readonly<Record<string, Float64Array | undefined>>;

function valuesAt(columns: Columns, row: number): Record<string, number> {
  const values: Record<string, number> = {};
  for (const name in columns) {
    const value = columns[name]?.[row] ?? NaN;
    if (Number.isFinite(value)) values[name] = value;
  }
  return values;
}

function gridRows({ rows, columns, setup }: Grid): (number | "X")[][] {
  return Array.from({ length: rows }, (_, row) =>
    Array.from(setup.subarray(row * columns, (row + 1) * columns), (cost) =>
      cost === FORBIDDEN ? "X" : cost,
    ),
  );
}

function pairRows(problem: Problem, table: DistanceTable, to: Places): Pairs {
  const width = to.names.length;
  const rows = ({ names }: Places, values: Float64Array): Pairs =>
    names.map((from, row) => ({
      from,
      to: Array.from(values.subarray(row * width, (row + 1) * width), (value) =>
        value === Infinity ? null : value,
      ),
    }));
  const candidates = problem.depots.placement === "sites" ? problem.sites : problem.points;
  return [...rows(problem.existing, table.fromExisting), ...rows(candidates, table.fromCandidates)];
}
