import { COUNT_ROW, type Programme } from "../../../formulation/programme.ts";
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
  /** Whether it counts pairs or amounts, so that its price must steer the flows. It has no lower end. */
  readonly isOnPairs: boolean;
  readonly leastPrice: number;
  price: number;
  level: number;
  /** The part of the level that the layout settles without the flows. */
  fixed: number;
}

/** The row that limits what a flow's source gives; −1 if there is none. */
export function supplyRowOf({ rows, entries }: Programme, flow: number): number {
  const own = entries.row.subarray(entries.start[flow], entries.start[flow + 1]);
  return own.find((row) => rows[row].name[0] === "supply") ?? -1;
}

/**
 * One for each row. The count is never broken, the supplies are arcs, and the pieces of a curve
 * follow from the flows, so their rows have no ends.
 */
export function limitsOf({ fixings, multipliers, bound }: Relaxed, depotCost: number): Limit[] {
  const { programme } = fixings;
  const { rows, blocks, slacks, pointOf, demand, upper: most } = programme;
  const flows = blocks.flatMap((block) => block.flows.map(({ column }) => column));
  const amounts = new Set([
    ...flows,
    ...blocks.flatMap((at) => at.options.map(({ load }) => load)),
  ]);
  const supplies = new Set(flows.map((column) => supplyRowOf(programme, column)));
  const pieces = new Set(slacks.filter(({ name }) => name).map(({ column }) => column));
  const unset = { level: 0, fixed: 0 };
  return rows.map(({ columns, values, lower, upper }, row) => {
    let [largest, isOnPairs, isOnPieces] = [0, false, false];
    for (let k = 0; k < columns.length; k++) {
      largest = Math.max(largest, Math.abs(values[k]) * most[columns[k]]);
      isOnPairs ||= pointOf[columns[k]] >= 0 || amounts.has(columns[k]);
      isOnPieces ||= pieces.has(columns[k]);
    }
    const isLink = isOnPieces && (lower === upper || !isOnPairs);
    if (row === COUNT_ROW || supplies.has(row) || isLink) {
      const free = { lower: -Infinity, upper: Infinity, leastPrice: 0, price: 0 };
      return { ...free, isOnPairs: false, ...unset };
    }
    const usual = (isOnPairs ? (Math.abs(bound) || 1) / demand.length : depotCost) / (largest || 1);
    const price = Math.abs(multipliers[demand.length + row]) + (isOnPairs ? 0.01 : 0.1) * usual;
    return { lower, upper, isOnPairs, leastPrice: 0.01 * usual, price, ...unset };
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
