import { COUNT_ROW } from "../../../formulation/programme.ts";
import type { Relaxed } from "../tree/node.ts";

/**
 * A penalty's factors after a stage that broke its limit, and after one that kept it. They nearly
 * cancel, so a limit is kept about half of the time. With a faster rise, a tight budget and a tight
 * share drive each other's penalties up until no move is accepted.
 */
const PENALTY_FACTOR = { broken: 1.15, kept: 0.85 };

/** A row of the programme, which a layout may break at a price for each unit. */
export interface Limit {
  readonly lower: number;
  readonly upper: number;
  /** Whether it counts pairs, so that its price must steer the flows. Such a row has no lower end. */
  readonly isOnPairs: boolean;
  readonly leastPrice: number;
  price: number;
  level: number;
}

/** One for each row. The count is never broken and the supplies are arcs, so theirs have no ends. */
export function limitsOf({ fixings, multipliers, bound }: Relaxed, depotCost: number): Limit[] {
  const { rows, blocks, pointOf, demand, upper: most } = fixings.programme;
  const flows = new Set(blocks.flatMap((block) => block.flows.map(({ column }) => column)));
  return rows.map(({ columns, values, lower, upper }, row) => {
    if (row === COUNT_ROW || flows.has(columns[0])) {
      return {
        lower: -Infinity,
        upper: Infinity,
        isOnPairs: false,
        leastPrice: 0,
        price: 0,
        level: 0,
      };
    }
    let [largest, isOnPairs] = [0, false];
    for (let k = 0; k < columns.length; k++) {
      largest = Math.max(largest, Math.abs(values[k]) * most[columns[k]]);
      isOnPairs ||= pointOf[columns[k]] >= 0;
    }
    const usual = (isOnPairs ? (Math.abs(bound) || 1) / demand.length : depotCost) / (largest || 1);
    const price = Math.abs(multipliers[demand.length + row]) + (isOnPairs ? 0.01 : 0.1) * usual;
    return { lower, upper, isOnPairs, leastPrice: 0.01 * usual, price, level: 0 };
  });
}

export function excessOf({ level, lower, upper }: Limit): number {
  const excess = Math.max(0, level - upper, lower - level);
  return excess > 1e-12 * Math.abs(level) ? excess : 0;
}

/** A price rises while its limit is broken, and falls while it is kept. */
export function adapted(price: number, isBroken: boolean, least: number): number {
  return Math.max(
    least,
    Math.min(1e7 * least, price * (isBroken ? PENALTY_FACTOR.broken : PENALTY_FACTOR.kept)),
  );
}
