import {
  solutionOf,
  type Programme,
  type Row,
  type Solution,
} from "../../../formulation/programme.ts";

/** A layout of the groups only guides, so its limits need not be kept to the last digit. */
const TOLERANCE = 1e-7;

/** The solution with its loads and closings filled in; null if it is not whole or breaks a row. */
export function judgeGroups(programme: Programme, given: Float64Array): Solution | null {
  const { blocks, slacks, rows, demand, pointOf } = programme;
  const values = given.slice();
  const served = new Float64Array(demand.length);
  const isWithin = (value: number, least: number, most: number, size: number): boolean =>
    value >= least - TOLERANCE * size && value <= most + TOLERANCE * size;
  for (const { open, options, flows, firstPair, end } of blocks) {
    if (values[open] < TOLERANCE) {
      values.fill(0, open, end);
      continue;
    }
    const taken = options.find(({ pick }) => values[pick] > 1 - TOLERANCE);
    let load = 0;
    for (let pair = firstPair; pair < end; pair++) {
      load += values[pair] * demand[pointOf[pair]];
      served[pointOf[pair]] += values[pair];
    }
    const drawn = flows.reduce((sum, { column }) => sum + values[column], 0);
    if (!taken || !isWithin(load, taken.least, taken.most, load)) return null;
    if (flows.length > 0 && !isWithin(drawn, load, load, load)) return null;
    values.fill(0, open, flows[0]?.column ?? firstPair);
    values[open] = values[taken.pick] = 1;
    if (taken.load >= 0) values[taken.load] = load;
  }
  for (const { column, kind, index } of slacks) {
    if (kind === "closed") values[column] = 1 - values[blocks[index].open];
    else if (kind === "constant") values[column] = 1;
    else served[index] += values[column];
  }
  const keeps = ({ columns, values: terms, lower, upper }: Row): boolean => {
    let [sum, size] = [0, 0];
    for (let at = 0; at < columns.length; at++) {
      sum += terms[at] * values[columns[at]];
      size += Math.abs(terms[at] * values[columns[at]]);
    }
    return isWithin(sum, lower, upper, size);
  };
  return served.every((share) => isWithin(share, 1, 1, 10)) && rows.every(keeps)
    ? solutionOf(programme, values)
    : null;
}
