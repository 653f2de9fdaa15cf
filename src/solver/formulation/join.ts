// The programmes of several periods and futures, side by side as one. links.ts ties their depots
// together. What is paid once counts y[j, t] − y[j, t − 1], for the site j in the period t.
import type { Measure } from "../../model/measure.ts";
import { totalDemand } from "../../model/problem.ts";
import type { Constraint } from "../../model/rules/rule.ts";
import { futuresOf, hasEarlier, subproblemLabel } from "../../model/subproblems.ts";
import { LOAD_TOLERANCE } from "../../model/tolerance.ts";
import { linkingRows, linksOf } from "./links.ts";
import { isSamePlace, type Network } from "./network.ts";
import { needsPairs, objectiveAt, type Objective } from "./objective.ts";
import { COUNT_ROW, entriesOf, rowOf, sumRow } from "./programme.ts";
import type { Block, Part, Programme, Row, Slack, Terms } from "./programme.ts";

type Formulate = (network: Network, objective: Objective) => Programme;

export function joined(network: Network, objective: Objective, formulate: Formulate): Programme {
  const all = network.problem.subproblems!;
  const caps = [...network.constraints, ...(objective.caps ?? [])];
  const own = network.parts!.map((_, at) => objectiveAt({ ...objective, caps }, at));
  const withPairs = own.some((each, at) => needsPairs(network.parts![at].problem, each));
  const parts: Part[] = [];
  network.parts!.forEach((part, at) => {
    const last = parts.at(-1);
    parts.push({
      programme: formulate(part, { ...own[at], withPairs }),
      factor: all[at].weight * all[at].chance,
      column: last ? last.column + last.programme.cost.length : 0,
      block: last ? last.block + last.programme.blocks.length : 0,
      point: last ? last.point + last.programme.demand.length : 0,
    });
  });
  const blocks = parts.map((part) => part.programme.blocks.map((block) => moved(block, part)));
  const slacks = parts.map((part) => part.programme.slacks.map((slack) => movedSlack(slack, part)));

  /** A part's terms of a measure, less what the period before has paid already. */
  const termsOf = (
    at: number,
    measure: Measure,
    { columns, values }: Pick<Row, "columns" | "values">,
  ): Terms => [
    ...Array.from(columns, (column, k): Terms[number] => [parts[at].column + column, values[k]]),
    ...(hasEarlier(all, at)
      ? paidBefore(network, measure, blocks[at - 1], slacks[at - 1], parts[at - 1])
      : []),
  ];
  const scaled = (terms: Terms, factor: number): Terms =>
    terms.map(([column, value]) => [column, factor * value]);
  /** The sets of parts that a measure adds up, each part with its factor: one set, or one a future. */
  const sumsOf = ({ isWorst }: Measure): [at: number, factor: number][][] =>
    isWorst
      ? futuresOf(all).map((periods) => periods.map((at) => [at, all[at].weight]))
      : [all.map(({ weight, chance }, at) => [at, weight * chance])];

  const constraints = network.parts!.map((part, at) => [...part.constraints, ...own[at].caps!]);
  const capAt = (at: number, cap: number): number => network.parts![at].constraints.length + cap;
  const ofParts = parts.flatMap(({ programme }, at) =>
    programme.rows.flatMap((row, index) => {
      if (index >= capAt(at, 0) && index < capAt(at, caps.length)) return [];
      const terms = termsOf(at, constraints[at][index]?.measure ?? NOTHING, row);
      return sumRow([...row.name, subproblemLabel(all[at])], terms, row.lower, row.upper);
    }),
  );
  const ofCaps = caps.flatMap(({ name, measure, max }: Constraint, cap) =>
    sumsOf(measure).map((sum) => {
      const rowAt = (at: number): Row => parts[at].programme.rows[capAt(at, cap)];
      const terms = sum.flatMap(([at, factor]) =>
        scaled(termsOf(at, own[at].caps![cap].measure, rowAt(at)), factor),
      );
      // A part's own limit is 0, so its row's end is the measure's constant, negated.
      const most = sum.reduce((end, [at, factor]) => end + factor * rowAt(at).upper, max);
      return sumRow(name, terms, -Infinity, most + LOAD_TOLERANCE * Math.abs(max));
    }),
  );

  const sums = sumsOf(objective.measure);
  const goalOf = (sum: (typeof sums)[number]): Terms =>
    sum.flatMap(([at, factor]) => {
      const { cost } = parts[at].programme;
      return scaled(
        termsOf(at, own[at].measure, { columns: [...cost.keys()], values: cost }),
        factor,
      );
    });
  const count = parts.at(-1)!.column + parts.at(-1)!.programme.cost.length;
  const joinedColumn = <Cells extends Float64Array | Int32Array | Uint8Array>(
    cells: Cells,
    cellsOf: (part: Part) => ArrayLike<number>,
  ): Cells => {
    for (const part of parts) cells.set(cellsOf(part), part.column);
    return cells;
  };
  const length = count + (sums.length > 1 ? 2 : 0);
  const shifted = (cells: Int32Array, by: number): Int32Array =>
    cells.map((cell) => (cell < 0 ? cell : cell + by));
  const upper = joinedColumn(new Float64Array(length).fill(1), (part) => part.programme.upper);
  const pointOf = joinedColumn(new Int32Array(length).fill(-1), (part) =>
    shifted(part.programme.pointOf, part.point),
  );
  const integer = joinedColumn(new Uint8Array(length), (part) => part.programme.integer);
  const cost = new Float64Array(length);
  const ofWorst: Row[] = [];
  // Millions of terms would take too much memory, so the usual goal is written in place.
  for (const [at, factor] of sums.length === 1 ? sums[0] : []) {
    cost.set(
      parts[at].programme.cost.map((price) => factor * price),
      parts[at].column,
    );
    for (const [column, value] of termsOf(at, own[at].measure, { columns: [], values: [] }))
      cost[column] += factor * value;
  }
  if (sums.length > 1) {
    const goals = sums.map(goalOf);
    // The worst future's goal is the least that any can be, and a column for the rest.
    const ranges = goals.map((terms) => rangeOf(terms, upper, pointOf));
    const least = Math.max(...ranges.map(([min]) => min));
    const width = Math.max(...ranges.map(([, max]) => max)) - least;
    [cost[count], cost[count + 1], integer[count + 1]] = [width, least, 1];
    slacks.push([
      { column: count, kind: "fill", index: -1, name: ["worst"] },
      { column: count + 1, kind: "constant", index: -1, name: ["constant"] },
    ]);
    const futures = futuresOf(all).map(([at]) => all[at].future!);
    goals.forEach((terms, at) =>
      ofWorst.push(sumRow(["worst", futures[at]], [...terms, [count, -width]], -Infinity, least)),
    );
  }

  const countEnd = (end: "lower" | "upper"): number =>
    parts.reduce((sum, { programme }) => sum + programme.rows[COUNT_ROW][end], 0);
  const opens = blocks.flat().map(({ open }): Terms[number] => [open, 1]);
  const linking = linkingRows(network, blocks);
  const rows = [
    rowOf(["depots_in_all"], opens, countEnd("lower"), countEnd("upper")),
    ...ofParts,
    ...ofCaps,
    ...ofWorst,
    ...linking,
  ];
  return {
    cost,
    upper,
    integer,
    pointOf,
    blockOf: joinedColumn(new Int32Array(length).fill(-1), (part) =>
      shifted(part.programme.blockOf, part.block),
    ),
    blocks: blocks.flat(),
    slacks: slacks.flat(),
    demand: Float64Array.from(parts.flatMap(({ programme }) => [...programme.demand])),
    split: parts[0].programme.split,
    rows,
    entries: entriesOf(rows, length),
    leastServed: Math.min(
      parts.reduce((sum, { programme }) => sum + programme.leastServed, 0),
      all.reduce((sum, { problem }) => sum + totalDemand(problem.points), 0),
    ),
    approximations: parts.flatMap(({ programme, column }) =>
      programme.approximations.map((each) => ({
        ...each,
        columns: each.columns.map((own) => own + column),
      })),
    ),
    isGuess: parts.some(({ programme }) => programme.isGuess),
    parts,
    links: { firstRow: rows.length - linking.length, ...linksOf(network) },
    worst: ofWorst,
  };
}

const NOTHING: Measure = { of: () => 0 };

/** The least and the most of a sum, of whose pairs each point has one. */
function rangeOf(terms: Terms, upper: Float64Array, pointOf: Int32Array): [number, number] {
  const ends = (pick: typeof Math.min): number => {
    const byPoint = new Map<number, number>();
    let sum = 0;
    for (const [column, value] of terms) {
      const [point, end] = [pointOf[column], pick(0, value * upper[column])];
      if (point < 0) sum += end;
      else byPoint.set(point, pick(end, byPoint.get(point) ?? 0));
    }
    return [...byPoint.values()].reduce((total, end) => total + end, sum);
  };
  return [ends(Math.min), ends(Math.max)];
}

function moved(block: Block, { column }: Part): Block {
  const { open, options, flows, firstPair, end } = block;
  return {
    ...block,
    open: open + column,
    options: options.map((option) => ({
      ...option,
      pick: option.pick + column,
      load: option.load < 0 ? -1 : option.load + column,
    })),
    flows: flows.map((flow) => ({ ...flow, column: flow.column + column })),
    firstPair: firstPair + column,
    end: end + column,
  };
}

function movedSlack(slack: Slack, { column, block, point }: Part): Slack {
  const by = slack.kind === "closed" ? block : slack.kind === "unserved" ? point : 0;
  return { ...slack, column: slack.column + column, index: slack.index + by };
}

/** The openings and closings of the period before, negated. */
function paidBefore(
  { sites }: Network,
  { opening, closed, only }: Measure,
  blocks: readonly Block[],
  slacks: readonly Slack[],
  part: Part,
): Terms {
  const ofOpenings = (opening ? blocks : []).flatMap(({ options }, site): Terms => {
    const { location } = sites[site];
    if (only?.depot && !isSamePlace(only.depot, location)) return [];
    return options.map(({ pick, size }) => [pick, -opening!(location, size)]);
  });
  const ofClosings = (closed ? slacks : []).flatMap(({ kind, column, index }): Terms =>
    kind === "closed" ? [[column, -closed!(index - part.block)]] : [],
  );
  return [...ofOpenings, ...ofClosings];
}
