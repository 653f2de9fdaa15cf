// The rows that join the sites' blocks, one function for each kind of setting.
import { mayLeaveUnserved, totalDemand, type Anchor } from "../../model/problem.ts";
import type { Aim } from "./objective.ts";
import type { Columns } from "./columns.ts";
import { placeKey, type Network } from "./network.ts";
import { coverRadius, priceByDistance, pricesOf } from "./coefficients.ts";
import { rowOf, type Name, type Row } from "./programme.ts";
import { crowdedSets } from "./spacing.ts";

type Rule = (network: Network, columns: Columns, aim: Aim) => Row[];

export function joiningRows(network: Network, columns: Columns, aim: Aim): Row[] {
  const rules = [count, totals, closings, supplies, groupsAndTies, spacing, covers];
  return rules.flatMap((rule) => rule(network, columns, aim));
}

function sumOf(name: Name, columns: number[], lower: number, upper: number): Row {
  return { name, columns, values: columns.map(() => 1), lower, upper };
}

function atMost(name: Name, prices: Float64Array, upper: number): Row {
  const columns = Int32Array.from(prices.keys()).filter((column) => prices[column] !== 0);
  const values = Float64Array.from(columns, (column) => prices[column]);
  return { name, columns, values, lower: -Infinity, upper };
}

const count: Rule = ({ problem: { depots } }, { blocks }) => {
  const opens = blocks.map(({ open }) => open);
  return [sumOf(["depots"], opens, depots.min, depots.unlimited ? Infinity : depots.max)];
};

const totals: Rule = (network, columns, { caps }) => {
  const { depots, service, points } = network.problem;
  const demand = totalDemand(points);
  const { share, maxMeanDistance } = service ?? {};
  const limits = [
    ["budget", "setup", depots.budget],
    ["share", "uncovered", share === undefined ? undefined : demand - share * demand],
    ["most_uncovered", "uncovered", caps?.uncovered],
    ["most_unserved", "unserved", caps?.unserved],
  ] as const;
  const rows = limits.flatMap(([name, measure, limit]) =>
    limit === undefined ? [] : atMost([name], pricesOf(network, columns, measure), limit),
  );
  if (maxMeanDistance === undefined) return rows;
  // The mean is at most m exactly when Σ amount · (distance − m) ≤ 0. A distance of m but for
  // rounding counts as m, as it does for the scorer.
  const excess = new Float64Array(columns.count);
  priceByDistance(excess, network, columns, (distance) =>
    Math.abs(distance - maxMeanDistance) > 1e-12 * distance ? distance - maxMeanDistance : 0,
  );
  return [...rows, atMost(["mean_distance"], excess, 0)];
};

const closings: Rule = ({ problem }, { blocks, loose }) =>
  loose
    .filter(({ kind }) => kind === "closed")
    .map(({ column, index }) =>
      sumOf(["keep_or_close", problem.existing.names[index]], [blocks[index].open, column], 1, 1),
    );

const supplies: Rule = ({ problem: { sources } }, { blocks }) => {
  const flows = blocks.flatMap((block) => block.flows);
  return (sources?.names ?? []).flatMap((name, index) => {
    const supply = sources!.supply[index];
    const columns = flows.filter(({ source }) => source === index).map(({ column }) => column);
    return supply < Infinity ? sumOf(["supply", name], columns, -Infinity, supply) : [];
  });
};

const groupsAndTies: Rule = ({ problem, sites }, { blocks }) => {
  const { groups = [], ties = [] } = problem;
  const opens = new Map(sites.map(({ location }, at) => [placeKey(location), blocks[at].open]));
  // A site that cannot take a depot has no column.
  const openOf = (anchor: Anchor): number[] => {
    const column = opens.get(placeKey({ x: 0, y: 0, anchor }));
    return column === undefined ? [] : [column];
  };
  const nameOf = ({ table, index }: Anchor): string => problem[table].names[index];
  const follows = (label: string, cause: Anchor, effect: Anchor): Row[] => {
    const [[from], to] = [openOf(cause), openOf(effect)];
    if (from === undefined || from === to[0]) return [];
    const terms = [[from, 1] as const, ...to.map((column) => [column, -1] as const)];
    return [rowOf(["tie", label, nameOf(cause), nameOf(effect)], terms, -Infinity, 0)];
  };
  return [
    ...groups.map(({ label, sites: members, min, max }) =>
      sumOf(["group", label], members.flatMap(openOf), min, max),
    ),
    ...ties.flatMap(({ label, ifAny, thenAll }) =>
      ifAny.flatMap((cause) => thenAll.flatMap((effect) => follows(label, cause, effect))),
    ),
  ];
};

const spacing: Rule = (network, { blocks }) =>
  crowdedSets(network).map((members, index) => {
    const opens = members.map((site) => blocks[site].open);
    return sumOf(["spacing", String(index + 1)], opens, -Infinity, 1);
  });

const covers: Rule = ({ problem, sites }, { hasPairs, blocks, loose }) => {
  if (hasPairs) return [];
  const { names } = problem.points;
  const opensWithin = (radius: number): number[][] => {
    const lists = names.map((): number[] => []);
    sites.forEach(({ points, distances }, site) => {
      for (let at = 0; at < points.length; at++) {
        if (distances[at] <= radius) lists[points[at]].push(blocks[site].open);
      }
    });
    return lists;
  };
  const served = mayLeaveUnserved(problem) ? [] : opensWithin(Infinity);
  const uncovered = loose.filter(({ kind }) => kind === "uncovered");
  const near = uncovered.length > 0 ? opensWithin(coverRadius(problem)) : [];
  return [
    // Where every site reaches the point, it is enough that one depot is open.
    ...served.flatMap((opens, point) =>
      opens.length === sites.length && problem.depots.min > 0
        ? []
        : sumOf(["serve", names[point]], opens, 1, Infinity),
    ),
    ...uncovered.map(({ column, index }) =>
      sumOf(["cover", names[index]], [...near[index], column], 1, Infinity),
    ),
  ];
};
