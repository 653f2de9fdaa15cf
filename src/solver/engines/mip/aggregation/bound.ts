import { Fixings } from "../../../formulation/fixings.ts";
import { COUNT_ROW } from "../../../formulation/programme.ts";
import { Knapsack } from "../../../shared/knapsack.ts";
import type { Pausable } from "../../../shared/work.ts";
import { reducedCost, SiteRelaxation } from "../tree/site-relaxation.ts";
import { batchesOf, type Aggregate } from "./aggregate.ts";

/**
 * On the real points each site earns a little more than on the groups, and the bound loses all those
 * gains together. Lowering every point's multiplier by a small share takes them away at less cost.
 */
const SHIFTS = [0, 0.002, 0.005, 0.012, 0.03];

/**
 * The best Lagrangian bound of the whole programme among shifts of these multipliers, which may be
 * any. The sites are priced a batch at a time, so the programme need never be held whole.
 */
export function* boundNear(whole: Aggregate, given: Float64Array): Pausable<number> {
  const { blocks, rows } = whole.context.programme;
  const { work } = whole.context.tools;
  const points = given.length - rows.length;
  const trials = SHIFTS.map((shift) => {
    const multipliers = given.map((value, row) =>
      row < points ? value - shift * Math.abs(value) : value,
    );
    const terms = Array.from(multipliers, (price, row) => {
      if (row < points || price === 0) return price;
      return price * (price > 0 ? rows[row - points].lower : rows[row - points].upper);
    });
    return { multipliers, terms, optional: [] as number[] };
  });

  const knapsack = new Knapsack(points);
  let hasSlacks = false;
  for (const batch of batchesOf(whole, [...blocks.keys()])) {
    const [, programme, members] = yield* batch;
    if (programme.isGuess) return -Infinity;
    for (const { multipliers, terms } of hasSlacks ? [] : trials)
      for (const { column, kind } of programme.slacks)
        terms.push(
          Math.min(kind === "constant" ? Infinity : 0, reducedCost(programme, multipliers, column)),
        );
    hasSlacks = true;
    const fixings = Fixings.of(programme);
    for (const [, own] of members) {
      const site = new SiteRelaxation(programme.blocks[own], fixings, knapsack);
      // At lower multipliers no further pair is worth taking, so the first one's core is exact.
      trials.forEach(({ multipliers, terms, optional }, at) => {
        site.solve(multipliers, false, at > 0);
        (site.isOpen ? terms : optional).push(site.value);
      });
      work.add(25 * site.pairs.length + 6 * knapsack.steps);
      knapsack.steps = 0;
    }
  }

  const { lower, upper } = rows[COUNT_ROW];
  const bounds = trials.map(({ terms, optional }) => {
    // The sites that pay for themselves open, as far as the count allows or asks.
    let opened = blocks.length - optional.length;
    for (const value of Float64Array.from(optional).sort()) {
      if (opened >= upper || (opened >= lower && value >= 0)) break;
      terms.push(value);
      opened++;
    }
    const sum = terms.reduce((total, term) => total + term, 0);
    // Far more than the scorer's allowance at limits, and the rounding of sums over millions of points.
    const margin = 1e-9 * terms.reduce((total, term) => total + Math.abs(term), 0);
    return Number.isFinite(sum) ? sum - margin : -Infinity;
  });
  return Math.max(...bounds);
}
