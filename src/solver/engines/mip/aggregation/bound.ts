import { Fixings } from "../../../formulation/fixings.ts";
import { COUNT_ROW } from "../../../formulation/programme.ts";
import { Knapsack } from "../../../shared/knapsack.ts";
import type { Pausable } from "../../../shared/work.ts";
import { reducedCost, SiteRelaxation } from "../tree/site-relaxation.ts";
import { batchesOf, type Aggregate } from "./aggregate.ts";

/**
 * The Lagrangian bound of the whole programme at these multipliers, which may be any. The sites are
 * priced a batch at a time, so the programme need never be held whole.
 */
export function* boundAt(whole: Aggregate, multipliers: Float64Array): Pausable<number> {
  const { blocks, rows } = whole.context.programme;
  const { work } = whole.context.tools;
  const points = multipliers.length - rows.length;
  const terms = Array.from(multipliers.subarray(0, points));
  rows.forEach(({ lower, upper }, row) => {
    const price = multipliers[points + row];
    if (price !== 0) terms.push(price * (price > 0 ? lower : upper));
  });

  const knapsack = new Knapsack(points);
  const optional: number[] = [];
  let opened = 0;
  let isFirst = true;
  for (const batch of batchesOf(whole, [...blocks.keys()])) {
    const [, programme, members] = yield* batch;
    for (const { column } of isFirst ? programme.slacks : [])
      terms.push(Math.min(0, reducedCost(programme, multipliers, column)));
    isFirst = false;
    const fixings = Fixings.of(programme);
    for (const [, own] of members) {
      const site = new SiteRelaxation(programme.blocks[own], fixings, knapsack);
      site.solve(multipliers, false);
      (site.isOpen ? terms : optional).push(site.value);
      opened += Number(site.isOpen);
      work.add(30 * site.pairs.length);
    }
  }
  // The sites that pay for themselves open, as far as the count allows or asks.
  const { lower, upper } = rows[COUNT_ROW];
  for (const value of Float64Array.from(optional).sort()) {
    if (opened >= upper || (opened >= lower && value >= 0)) break;
    terms.push(value);
    opened++;
  }
  const sum = terms.reduce((total, term) => total + term, 0);
  // Far more than the scorer's allowance at limits, and the rounding of sums over millions of points.
  const margin = 1e-9 * terms.reduce((total, term) => total + Math.abs(term), 0);
  return Number.isFinite(sum) ? sum - margin : -Infinity;
}
