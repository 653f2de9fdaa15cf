import { lower } from "../../model/cost/index.ts";
import { conditionsAt } from "../../model/location.ts";
import type { Problem } from "../../model/problem.ts";
import { longestDistance } from "../../model/tolerance.ts";
import type { Measure } from "./objective.ts";
import type { Columns } from "./columns.ts";
import type { Network } from "./network.ts";

/** Demand is covered up to this distance. */
export function coverRadius({ service }: Problem): number {
  return longestDistance(service?.within ?? Infinity);
}

/** What each column adds to a figure of the plan. */
export function pricesOf(network: Network, columns: Columns, measure: Measure): Float64Array {
  const prices = new Float64Array(columns.count);
  PRICING[measure](prices, network, columns);
  return prices;
}

type Pricing = (prices: Float64Array, network: Network, columns: Columns) => void;

const PRICING: Record<Measure, Pricing> = {
  money(prices, { problem, sites }, { blocks, loose }) {
    const model = lower(problem);
    const { demand } = problem.points;
    blocks.forEach(({ open, options, flows, firstPair }, index) => {
      const { location, points } = sites[index];
      let unit = model.unit(location);
      prices[open] = model.open(location);
      for (const { pick, load, size, fixed, slope } of options) {
        const ofSize = (column: Float64Array): number =>
          size === undefined ? 0 : (column[size] ?? 0);
        prices[pick] += fixed + ofSize(model.sizeOpen);
        if (load < 0) unit += slope + ofSize(model.sizeUnit);
        else prices[load] = slope + ofSize(model.sizeUnit);
      }
      const priceFrom = model.suppliesTo(location);
      for (const { column, source } of flows) prices[column] = priceFrom(source);
      const tripTo = model.tripsFrom(location);
      points.forEach((point, at) => {
        prices[firstPair + at] = model.rate[point] * tripTo(point) + demand[point] * unit;
      });
    });
    for (const { column, kind, index } of loose) {
      prices[column] =
        kind === "closed" ? (model.close[index] ?? 0) : model.unserved * demand[index];
    }
  },

  depots(prices, _, { blocks }) {
    for (const { open } of blocks) prices[open] = 1;
  },

  // The budget counts the setup part before weights, which the lowered cost does not keep.
  setup(prices, { problem, sites }, { blocks, loose }) {
    blocks.forEach(({ open, options }, index) => {
      prices[open] = conditionsAt(problem, sites[index].location).setup;
      for (const { pick, size } of options) {
        if (size !== undefined) prices[pick] += problem.sizes!.setup[size];
      }
    });
    for (const { column, kind, index } of loose) {
      if (kind === "closed") prices[column] = problem.existing.closing![index];
    }
  },

  unserved(prices, { problem }, { loose }) {
    for (const { column, kind, index } of loose) {
      if (kind !== "closed") prices[column] = problem.points.demand[index];
    }
  },

  uncovered(prices, network, columns) {
    PRICING.unserved(prices, network, columns);
    const radius = coverRadius(network.problem);
    priceByDistance(prices, network, columns, (distance) => Number(distance > radius));
  },
};

/** Gives each pair its demand times a function of its distance. */
export function priceByDistance(
  prices: Float64Array,
  { problem, sites }: Network,
  { blocks }: Columns,
  perUnit: (distance: number) => number,
): void {
  blocks.forEach(({ firstPair, end }, index) => {
    const { points, distances } = sites[index];
    for (let at = 0; at < end - firstPair; at++) {
      prices[firstPair + at] = problem.points.demand[points[at]] * perUnit(distances[at]);
    }
  });
}
