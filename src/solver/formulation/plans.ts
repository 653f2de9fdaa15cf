// Between plans and the values of a programme's columns.
import { lower } from "../../model/cost/index.ts";
import type { Amounts, Depot, Plan, ScoredPlan } from "../../model/plan.ts";
import { mayLeaveUnserved } from "../../model/problem.ts";
import { highestLoad, lowestLoad } from "../../model/tolerance.ts";
import { pairAt, placeKey, type Network } from "./network.ts";
import { coverRadius } from "./objective.ts";
import { solutionOf, valueOfSum, type Programme, type Solution, type Sum } from "./programme.ts";

/** A smaller share is the noise of a linear programme. */
const NOISE = 1e-13;

/** 20.000000000000004 is 20, but no digit that a limit could notice is lost. */
function tidy(amount: number): number {
  const short = Number(amount.toPrecision(11));
  return Math.abs(short - amount) <= 1e-13 * amount ? short : amount;
}

/** Rounds what must be whole, and makes each point's shares and each depot's supplies add up. */
export function planFrom(network: Network, programme: Programme, values: Float64Array): Plan {
  const subplans = programme.parts?.map((part, at) =>
    planFrom(network.parts![at], part.programme, values.subarray(part.column)),
  );
  if (subplans) return { depots: [], subplans };
  const { problem, sites } = network;
  const { demand } = problem.points;
  const open = [...sites.keys()].filter((site) => values[programme.blocks[site].open] > 0.5);
  const shares =
    programme.demand.length > 0 ? sharesIn(programme, values, open) : nearestShares(network, open);
  const depots = open.map((site, at): Depot => {
    const { options, flows } = programme.blocks[site];
    const amounts: Amounts = shares[at].map(([point, share]) => [
      point,
      share === 1 ? demand[point] : tidy(share * demand[point]),
    ]);
    const load = amounts.reduce((sum, [, amount]) => sum + amount, 0);
    const drawn: Amounts = flows
      .map(({ source, column }) => [source, values[column]] as const)
      .filter(([, amount]) => load > 0 && amount > NOISE * load);
    const total = drawn.reduce((sum, [, amount]) => sum + amount, 0);
    const supplies: Amounts = drawn.map(([source, part]) => [source, tidy((part / total) * load)]);
    return {
      ...sites[site].location,
      size: options.find(({ pick }) => values[pick] > 0.5)?.size,
      points: amounts.map(([point]) => point),
      amounts: amounts.filter(([point, amount]) => amount !== demand[point]),
      ...(supplies.length > 0 && { supplies }),
    };
  });
  return { depots };
}

function sharesIn(programme: Programme, values: Float64Array, open: number[]): Amounts[] {
  const { blocks, slacks, pointOf, demand, split } = programme;
  const total = new Float64Array(demand.length);
  const largest = new Int32Array(demand.length).fill(-1);
  const count = (column: number): boolean => {
    if (!(values[column] > NOISE)) return false;
    const point = pointOf[column];
    total[point] += values[column];
    if (largest[point] < 0 || values[column] > values[largest[point]]) largest[point] = column;
    return true;
  };
  const used = open.map((site) => {
    const pairs: number[] = [];
    for (let pair = blocks[site].firstPair; pair < blocks[site].end; pair++) {
      if (count(pair)) pairs.push(pair);
    }
    return pairs;
  });
  for (const { column, kind } of slacks) if (kind === "unserved") count(column);
  return used.map((pairs) =>
    pairs.flatMap((pair): Amounts => {
      const point = pointOf[pair];
      if (split && demand[point] > 0) return [[point, values[pair] / total[point]]];
      return pair === largest[point] ? [[point, 1]] : [];
    }),
  );
}

/** Where the programme has no pairs: each point goes to the cheapest depot of those that cover it. */
function nearestShares({ problem, sites }: Network, open: number[]): Amounts[] {
  const model = lower(problem);
  const { demand } = problem.points;
  const radius = coverRadius(problem);
  const best = Array.from(demand, () => ({ at: -1, isFar: true, cost: Infinity }));
  open.forEach((site, at) => {
    const { location, points, distances } = sites[site];
    const [tripTo, unit] = [model.tripsFrom(location), model.unit(location)];
    points.forEach((point, pair) => {
      const isFar = distances[pair] > radius;
      const cost = model.rate[point] * tripTo(point) + demand[point] * unit;
      const known = best[point];
      if (isFar === known.isFar ? cost < known.cost : !isFar) best[point] = { at, isFar, cost };
    });
  });
  const shares = open.map((): [number, number][] => []);
  best.forEach(({ at }, point) => shares[at]?.push([point, 1]));
  return shares;
}

/** Null if the plan uses a site or a pair that the network lacks. */
export function solutionFrom(
  network: Network,
  programme: Programme,
  plan: ScoredPlan,
): Solution | null {
  if (programme.parts) return joinedSolution(network, programme, plan);
  const { problem, sites } = network;
  const { blocks, slacks, cost } = programme;
  const { demand } = problem.points;
  const values = new Float64Array(cost.length);
  const waiting = new Map<string, number[]>();
  sites.forEach(({ location }, site) => {
    waiting.set(placeKey(location), [...(waiting.get(placeKey(location)) ?? []), site]);
  });
  const shareOf = (point: number, amount = demand[point]): number =>
    demand[point] > 0 ? amount / demand[point] : 1;
  const missing = new Float64Array(demand.length).fill(1);
  const radius = programme.demand.length > 0 ? Infinity : coverRadius(problem);

  for (const depot of plan.depots) {
    const site = waiting.get(placeKey(depot))?.shift();
    if (site === undefined) return null;
    const { open, options, flows, firstPair, end } = blocks[site];
    const { load, size } = depot;
    const priceOf = ({ pick, load: column }: (typeof options)[number]): number =>
      cost[pick] + (column < 0 ? 0 : cost[column] * load);
    const [option] = options
      .filter((way) => way.size === size)
      .filter(({ least, most }) => load >= lowestLoad(least) && load <= highestLoad(most))
      .sort((a, b) => priceOf(a) - priceOf(b));
    const taken = option ?? (firstPair === end && options.find((way) => way.size === size));
    if (!taken) return null;
    values[open] = values[taken.pick] = 1;
    if (taken.load >= 0) values[taken.load] = load;
    const supplies = new Map(depot.supplies);
    for (const { column, source } of flows) values[column] = supplies.get(source) ?? 0;
    const amounts = new Map(depot.amounts);
    for (const point of depot.points) {
      const at = pairAt(sites[site], point);
      if (at < 0 && !mayLeaveUnserved(problem)) return null;
      if (at < 0 || sites[site].distances[at] > radius) continue;
      const share = shareOf(point, amounts.get(point));
      missing[point] -= share;
      if (firstPair < end) values[firstPair + at] = share;
    }
  }
  for (const { column, kind, index } of slacks) {
    const left = kind === "closed" ? 1 - values[blocks[index].open] : missing[index];
    values[column] = kind === "constant" ? 1 : left > 10 * NOISE ? left : 0;
  }
  for (const each of programme.approximations) each.fill(valueOfSum(each, values), values);
  return solutionOf(programme, values);
}

function joinedSolution(
  { parts }: Network,
  programme: Programme,
  plan: ScoredPlan,
): Solution | null {
  const values = new Float64Array(programme.cost.length);
  for (const [at, part] of programme.parts!.entries()) {
    const own = solutionFrom(parts![at], part.programme, plan.subplans![at]);
    if (own === null) return null;
    values.set(own.values, part.column);
  }
  const excesses = programme.worst!.map(({ columns, values: terms, upper }) =>
    valueOfSum({ columns, values: terms, constant: -upper } as Sum, values),
  );
  const last = values.length - 2;
  if (excesses.length > 0)
    values.set([Math.max(0, ...excesses) / programme.cost[last] || 0, 1], last);
  return solutionOf(programme, values);
}
