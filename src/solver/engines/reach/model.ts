// A goal that needs no assignment: a price for each site, and a curve of each point's reach.
//
//     minimise  constant + Σ_j price[j] · y[j] + Σ_i f_i(Σ_j weight[i, j] · y[j])
import type { Domain } from "../../../model/formula/domain.ts";
import { pairFunction } from "../../../model/formula/fold.ts";
import type { Formula } from "../../../model/formula/formula.ts";
import type { Measure } from "../../../model/measure.ts";
import type { Problem } from "../../../model/problem.ts";
import { reaches } from "../../formulation/arguments.ts";
import type { Network } from "../../formulation/network.ts";
import { entriesOf, rowOf } from "../../formulation/programme.ts";
import type { Entries, Programme, Row } from "../../formulation/programme.ts";

/** One point's curve, with the sites that add to its reach, the least weight first. */
export interface Term {
  readonly sites: Int32Array;
  readonly weights: Float64Array;
  readonly formula: Formula;
  readonly domain: Domain;
  readonly valueAt: (reach: number) => number;
}

export interface ReachModel {
  /** The same problem without its curves. */
  readonly programme: Programme;
  readonly constant: number;
  readonly price: Float64Array;
  readonly terms: readonly Term[];
  /** The programme's rows, with sites for columns. */
  readonly rows: readonly Row[];
  /** The terms and the rows, by site. */
  readonly inTerms: Entries;
  readonly inRows: Entries;
}

/** A curve with no more values than this keeps them in a table. */
const MOST_TABULATED = 256;

/** Null if some weight is negative, or the programme decides more than which sites open. */
export function reachModel(
  network: Network,
  programme: Programme,
  goal: Measure,
): ReachModel | null {
  const { blocks, slacks, blockOf, cost } = programme;
  if (blocks.some(({ open, end }) => end > open + 1)) return null;
  if (slacks.some(({ kind }) => kind !== "closed" && kind !== "constant")) return null;
  const terms: Term[] = [];
  for (const { columns, values, domain, curves } of reaches(network, [goal], blocks)) {
    if (!values.every((weight) => weight > 0 && weight < Infinity)) return null;
    const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
    const sites = Int32Array.from(order, (at) => blockOf[columns[at]]);
    const weights = Float64Array.from(order, (at) => values[at]);
    for (const [, formula] of curves) {
      const valueAt = curveFunction(network.problem, formula, domain);
      terms.push({ sites, weights, formula, domain, valueAt });
    }
  }
  // A depot's closing is 1 less its being open.
  const onSites = ({
    columns,
    values,
  }: Pick<Row, "columns" | "values">): { sums: Map<number, number>; constant: number } => {
    const sums = new Map<number, number>();
    let constant = 0;
    for (let at = 0; at < columns.length; at++) {
      const slack = slacks[columns[at] - blocks.length];
      const site = slack?.index ?? columns[at];
      if (slack) constant += values[at];
      if (site >= 0) sums.set(site, (sums.get(site) ?? 0) + (slack ? -values[at] : values[at]));
    }
    return { sums, constant };
  };
  const rows = programme.rows.map((row) => {
    const { sums, constant } = onSites(row);
    return rowOf(row.name, [...sums], row.lower - constant, row.upper - constant);
  });
  const { sums, constant } = onSites({ columns: [...cost.keys()], values: cost });
  const asRows = terms.map(({ sites, weights }) => ({ columns: sites, values: weights }));
  return {
    programme,
    constant,
    price: Float64Array.from(blocks, (_, site) => sums.get(site)!),
    terms,
    rows,
    inTerms: entriesOf(asRows, blocks.length),
    inRows: entriesOf(rows, blocks.length),
  };
}

function curveFunction(problem: Problem, formula: Formula, { max, step }: Domain): Term["valueAt"] {
  const valueOf = pairFunction(problem, formula);
  if (step === undefined || max / step > MOST_TABULATED) return (reach) => valueOf(0, reach);
  const length = Math.round(max / step) + 1;
  const values = Float64Array.from({ length }, (_, at) => valueOf(0, at * step));
  return (reach) => values[Math.round(reach / step)] ?? valueOf(0, reach);
}

/** A point's reach from the sites that are open. */
export function reachOf({ sites, weights }: Term, isOpen: Uint8Array): number {
  let reach = 0;
  for (let at = 0; at < sites.length; at++) if (isOpen[sites[at]]) reach += weights[at];
  return reach;
}

/** The goal for these sites, and the sum of its terms without their signs. */
export function valueOf(
  { constant, price, terms }: ReachModel,
  isOpen: Uint8Array,
): { value: number; magnitude: number } {
  let [value, magnitude] = [constant, Math.abs(constant)];
  const add = (part: number): void => {
    value += part;
    magnitude += Math.abs(part);
  };
  price.forEach((part, site) => add(isOpen[site] * part));
  for (const term of terms) add(term.valueAt(reachOf(term, isOpen)));
  return { value, magnitude };
}
