// The money that a plan costs, in the one form that every engine reads. With x[i, j] the share of
// point i that depot j serves, c[j] its capacity, z[j] its size and f[s, j] its flow from source s:
//
//     Σ x[i, j] · (rate[i] · trip(j, i) + demand[i] · (unit(j) + sizeUnit[z[j]]))
//   + Σ over open j of (open(j) + sizeOpen[z[j]] + load(c[j]))
//   + Σ over closed j of close[j]
//   + Σ f[s, j] · (sourceUnit[s] + haul · trip(j, s))
//   + unserved · Σ demand[i] · (1 − Σ x[i, j])
//
// A trip is the distance, or the pair's own cost. Each term in terms/ adds to some of these slots,
// and lowering sums the terms with their weights. The plain scorer does not use any of this: it is
// the check on it.
import { haulsTo, tripsFrom, type Row } from "../distance.ts";
import { cellCostAt } from "../grid.ts";
import type { CostPart } from "../parts.ts";
import type { Location } from "../plan.ts";
import { FORBIDDEN, type DepotMap, type OperatingCost, type Problem } from "../problem.ts";
import { loadCurve } from "./curve.ts";
import type { PlacePrices, Slot } from "./term.ts";
import { sharesOf, weightedSum, type Share } from "./terms/index.ts";

export { costCeiling, costFloor, costSpread, goalSpread } from "./range.ts";
export { hasWholeCosts, isLinearInDistance, isNearestCheapest } from "./facts.ts";

/** All is weighted. An array is empty where the problem has no such slot. */
export interface CostModel {
  readonly rate: Float64Array;
  /** Infinity where there is no route. It does not apply `depots.max_distance`. */
  readonly tripsFrom: (depot: Location) => Row;
  readonly unit: (depot: Location) => number;
  /** It is finite on ground that is not allowed too: see `conditionsAt`. */
  readonly open: (depot: Location) => number;
  /** The map, with `open` of a new depot that has no price of its own as the setup of each cell. */
  readonly openMap: () => DepotMap;
  readonly load: OperatingCost;
  /** The same curve as a product. The optimizers' stored runs depend on its last bits. */
  readonly loadAsProduct: { readonly factor: number; readonly curve: OperatingCost };
  /** NaN for a depot that must stay open. */
  readonly close: Float64Array;
  readonly sizeOpen: Float64Array;
  readonly sizeUnit: Float64Array;
  readonly sourceUnit: Float64Array;
  readonly haul: number;
  /** The whole cost of a unit from each source; Infinity where there is no route. */
  readonly suppliesTo: (depot: Location) => Row;
  /** 0 where unserved demand is free or not allowed: see `mayLeaveUnserved`. */
  readonly unserved: number;
}

/** Only the latest is kept: work on one problem comes together, and memory must not grow. */
let latest: { problem: Problem; model: CostModel } | undefined;

export function lower(problem: Problem): CostModel {
  if (latest?.problem !== problem) latest = { problem, model: lowerPart(problem) };
  return latest.model;
}

type ColumnSlot = Extract<Slot, "rate" | "close" | "sizeOpen" | "sizeUnit" | "sourceUnit">;

/** One part before its weight, or else the whole cost. */
export function lowerPart(problem: Problem, part?: CostPart): CostModel {
  const { map, points, sources } = problem;
  const column = (slot: ColumnSlot, length?: number): Float64Array => {
    const shares = sharesOf(problem, slot, part);
    const sums = new Float64Array(length ?? (shares[0]?.value as Float64Array)?.length ?? 0);
    for (const { weight, value } of shares) {
      for (let i = 0; i < sums.length; i++) sums[i] += weight * valueAt(value, i);
    }
    return sums;
  };
  const byPlace = (shares: Share<"open" | "unit">[]) => (depot: Location) =>
    weightedSum(shares, (prices) => priceAt(map, prices, depot));
  const opens = sharesOf(problem, "open", part);
  const loads = sharesOf(problem, "load", part);
  const load = loadCurve(problem, part);
  const sourceUnit = column("sourceUnit");
  const haul = weightedSum(sharesOf(problem, "haul", part), Number);
  let openMap: DepotMap | undefined;
  return {
    rate: column("rate", points.names.length),
    tripsFrom: (depot) => tripsFrom(problem, depot),
    unit: byPlace(sharesOf(problem, "unit", part)),
    open: byPlace(opens),
    openMap: () => (openMap ??= pricedMap(map, opens)),
    load,
    loadAsProduct:
      loads.length === 1
        ? { factor: loads[0].weight, curve: loads[0].value }
        : { factor: 1, curve: load },
    close: column("close"),
    sizeOpen: column("sizeOpen"),
    sizeUnit: column("sizeUnit"),
    sourceUnit,
    haul,
    suppliesTo(depot) {
      if (sources === undefined) return () => Infinity;
      const tripTo = haulsTo(problem, depot, sources);
      return (source) => {
        const trip = tripTo(source);
        return trip === Infinity ? Infinity : sourceUnit[source] + haul * trip;
      };
    },
    unserved: weightedSum(sharesOf(problem, "unserved", part), Number),
  };
}

function valueAt(values: Float64Array | number, index: number): number {
  return typeof values === "number" ? values : values[index];
}

function priceAt(map: DepotMap, prices: PlacePrices, { x, y, anchor }: Location): number {
  const own =
    anchor && anchor.table !== "points" ? prices[anchor.table]?.[anchor.index] : undefined;
  if (own !== undefined && !Number.isNaN(own)) return own;
  const { cells = 0 } = prices;
  if (anchor?.table === "existing") return 0;
  if (typeof cells === "number") return cells;
  const cell = cellCostAt(map, x, y, cells);
  return cell === null || cell === FORBIDDEN ? 0 : cell;
}

function pricedMap(map: DepotMap, opens: readonly Share<"open">[]): DepotMap {
  const { grid } = map;
  const paid = opens.filter(({ value }) => value.cells !== undefined);
  // A large grid is not copied for nothing.
  if (paid.length === 1 && paid[0].weight === 1 && paid[0].value.cells === grid.setup) return map;
  const setup = grid.setup.map((price, cell) =>
    price === FORBIDDEN ? FORBIDDEN : weightedSum(paid, ({ cells }) => valueAt(cells!, cell)),
  );
  return { ...map, grid: { ...grid, setup } };
}
