// With its depots and sizes settled, a problem is one of flows alone. Stating those depots as the
// only existing ones keeps it small, and lets every engine take it without a side constraint.
import type { OwnColumns } from "../formula/formula.ts";
import { asMinimize, firstGoal } from "../goal.ts";
import { conditionsAt } from "../location.ts";
import type { Depot, Plan } from "../plan.ts";
import {
  isSameAnchor,
  NO_SITES,
  type Anchor,
  type DistanceTable,
  type Problem,
  type Sites,
  type Sizes,
} from "../problem.ts";

/** Row `i` of its existing depots is `depots[i]`. Its goal differs from the problem's by a constant. */
export function fixedNetwork(problem: Problem, depots: readonly Depot[]): Problem {
  const { points, sources, distances, pairCosts, sizes, pins, tours } = problem;
  const rows = (table: DistanceTable, width: number): DistanceTable =>
    tableFor(depots, table, width);
  const toPoints = (table: DistanceTable): DistanceTable => rows(table, points.names.length);
  const { budget: _budget, minSpacing: _spacing, unlimited: _any, ...limits } = problem.depots;
  return {
    ...problem,
    ...goalsOfFlows(problem),
    columns: problem.columns && columnsFor(problem, depots),
    sites: NO_SITES,
    existing: asExisting(problem, depots),
    distances: distances && toPoints(distances),
    pairCosts: pairCosts && toPoints(pairCosts),
    sizes: sizes && ownSizes(sizes, depots),
    sources: sources && {
      ...sources,
      distances: sources.distances && rows(sources.distances, sources.names.length),
      pairCosts: sources.pairCosts && rows(sources.pairCosts, sources.names.length),
    },
    tours: tours && {
      ...tours,
      lengths: tours.lengths && { ...tours.lengths, homeward: toPoints(tours.lengths.homeward) },
      times: tours.times && {
        ...tours.times,
        outward: toPoints(tours.times.outward),
        homeward: toPoints(tours.times.homeward),
      },
    },
    depots: { ...limits, placement: "sites", min: depots.length, max: depots.length },
    groups: undefined,
    ties: undefined,
    pins: pins?.map((pin) => ({
      ...pin,
      sites: depots.flatMap(({ anchor }, index) =>
        pin.sites.some((site) => isSameAnchor(site, anchor)) ? [existingRow(index)] : [],
      ),
    })),
  };
}

/** A plan of the fixed network, on the places that its depots came from. */
export function onOwnPlaces(flows: Plan, depots: readonly Depot[]): Depot[] {
  return flows.depots.map((depot) => {
    const { x, y, anchor, size } = depots[depot.anchor!.index];
    return { ...depot, x, y, anchor, size };
  });
}

/** The inverse. Depots that are not of the network are left out. */
export function onFixedNetwork(plan: Plan, depots: readonly Depot[]): Plan {
  const left = new Set(plan.depots);
  return {
    depots: depots.flatMap(({ x, y, anchor }, index) => {
      const own = [...left].find((depot) =>
        anchor
          ? isSameAnchor(anchor, depot.anchor)
          : !depot.anchor && depot.x === x && depot.y === y,
      );
      return own && left.delete(own)
        ? [{ ...own, anchor: existingRow(index), size: undefined }]
        : [];
    }),
  };
}

/** The number of depots is settled, and so is no goal any more. */
function goalsOfFlows(problem: Problem): Pick<Problem, "minimize" | "secondGoal" | "slack"> {
  const [first = { name: "cost" }, second] = [firstGoal(problem), problem.secondGoal].filter(
    (goal) => goal && goal.name !== "depots",
  );
  return { minimize: asMinimize(first), secondGoal: second, slack: second && problem.slack };
}

/** The cells that formulas read, moved to the depots' new rows. */
function columnsFor(
  { columns = {}, points, sources }: Problem,
  depots: readonly Depot[],
): OwnColumns {
  const each = <From, To>(
    own: Readonly<Record<string, From>> | undefined,
    move: (column: From, key: string) => To,
  ): Record<string, To> | undefined =>
    own && Object.fromEntries(Object.entries(own).map(([key, column]) => [key, move(column, key)]));
  const sized = depots.flatMap(({ size }) => size ?? []);
  return {
    points: columns.points,
    sources: columns.sources,
    existing: each({ ...columns.points, ...columns.sites, ...columns.existing }, (_, key) =>
      Float64Array.from(
        depots,
        ({ anchor }) => (anchor && columns[anchor.table]?.[key]?.[anchor.index]) ?? NaN,
      ),
    ),
    sizes: each(columns.sizes, (column) => Float64Array.from(sized, (size) => column[size])),
    lanes: each(columns.lanes, (table) => tableFor(depots, table, points.names.length)),
    inboundLanes: each(columns.inboundLanes, (table) =>
      tableFor(depots, table, sources!.names.length),
    ),
  };
}

function existingRow(index: number): Anchor {
  return { table: "existing", index };
}

function asExisting(problem: Problem, depots: readonly Depot[]): Sites {
  const terms = depots.map((depot) => conditionsAt(problem, depot));
  const column = (key: "setup" | "maxLoad" | "minLoad" | "handling"): Float64Array =>
    Float64Array.from(terms, (own) => own[key]);
  // Left to the common limit, a reason for there being no plan names that setting.
  const own = (key: "maxLoad" | "minLoad"): Float64Array =>
    column(key).map((limit) => (limit === problem.depots[key] ? NaN : limit));
  return {
    names: depots.map(({ anchor }, index) =>
      anchor ? problem[anchor.table].names[anchor.index] : `depot ${index + 1}`,
    ),
    x: Float64Array.from(depots, ({ x }) => x),
    y: Float64Array.from(depots, ({ y }) => y),
    setup: column("setup"),
    maxLoad: own("maxLoad"),
    ...(!own("minLoad").every(Number.isNaN) && { minLoad: own("minLoad") }),
    ...(terms.some(({ handling }) => handling !== 0) && { handling: column("handling") }),
  };
}

function ownSizes(sizes: Sizes, depots: readonly Depot[]): Sizes | undefined {
  const sized = [...depots.keys()].filter((index) => depots[index].size !== undefined);
  const column = (values: Float64Array): Float64Array =>
    Float64Array.from(sized, (index) => values[depots[index].size!]);
  if (sized.length === 0) return undefined;
  return {
    names: sized.map((index) => sizes.names[depots[index].size!]),
    maxLoad: column(sizes.maxLoad),
    setup: column(sizes.setup),
    handling: column(sizes.handling),
    modules: sizes.modules && column(sizes.modules),
    place: sized.map(existingRow),
  };
}

function tableFor(depots: readonly Depot[], table: DistanceTable, width: number): DistanceTable {
  const fromExisting = new Float64Array(depots.length * width).fill(Infinity);
  depots.forEach(({ anchor }, row) => {
    if (anchor === undefined) return;
    const values = anchor.table === "existing" ? table.fromExisting : table.fromCandidates;
    fromExisting.set(
      values.subarray(anchor.index * width, (anchor.index + 1) * width),
      row * width,
    );
  });
  return { fromExisting, fromCandidates: new Float64Array(0) };
}
