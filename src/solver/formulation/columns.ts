import { lower } from "../../model/cost/index.ts";
import { conditionsAt, maxLoadOf, mayClose, sizesAt } from "../../model/location.ts";
import type { Location } from "../../model/plan.ts";
import { mayLeaveUnserved, totalDemand, type Problem } from "../../model/problem.ts";
import { sumOver } from "../../model/summary.ts";
import { highestLoad, lowestLoad } from "../../model/tolerance.ts";
import { demandOf, isAllowed, type Network } from "./network.ts";
import { needsPairs, type Objective } from "./objective.ts";
import { piecesOf, sparePieces, type Piece } from "./pieces.ts";
import type { Block, Option, Slack } from "./programme.ts";

export interface PricedBlock extends Block {
  readonly options: readonly (Option & Piece)[];
}

/** Which column is which. */
export interface Columns {
  readonly count: number;
  readonly hasPairs: boolean;
  readonly blocks: readonly PricedBlock[];
  readonly slacks: readonly Slack[];
}

const FREE_OF_COST = { cubic: 0, quadratic: 0, linear: 0 };

export function columnsOf(network: Network, objective: Objective): Columns {
  const { problem, sites, constraints } = network;
  const hasPairs = needsPairs(problem, objective, constraints);
  const measures = [objective, ...constraints, ...(objective.caps ?? [])].map(
    ({ measure }) => measure,
  );
  const demand = demandOf(network);
  const existing = problem.existing.names.length;
  const needsFlows = measures.some(({ flow }) => flow);
  const sources = hasPairs && needsFlows ? [...(problem.sources?.names.keys() ?? [])] : [];
  let count = 0;
  const blocks = sites.map((site, index): PricedBlock => {
    const open = count++;
    // A site may serve part of a group that it does not list, and its options must allow for that.
    const reachable = network.groups ? totalDemand(problem.points) : sumOver(site.points, demand);
    const ways = waysToRun(problem, site.location, reachable, index, objective);
    const options = ways.map((way) => ({
      ...way,
      pick: ways.length > 1 ? count++ : open,
      load: ways.length > 1 && hasPairs ? count++ : -1,
    }));
    const priceFrom = lower(problem).suppliesTo(site.location);
    const flows = sources
      .filter((source) => priceFrom(source) < Infinity)
      .map((source) => ({ source, column: count++ }));
    const firstPair = count;
    if (hasPairs) count += site.points.length;
    const mustOpen = index < existing && !mayClose(problem, index);
    return { open, options, flows, firstPair, end: count, mustOpen };
  });

  const slacks: Slack[] = [];
  for (let index = 0; index < existing; index++) {
    if (mayClose(problem, index)) slacks.push({ column: count++, kind: "closed", index });
  }
  const countsCover = measures.some(({ uncovered }) => uncovered);
  if (hasPairs ? mayLeaveUnserved(problem) : countsCover) {
    const kind = hasPairs ? "unserved" : "uncovered";
    demand.forEach((_, index) => slacks.push({ column: count++, kind, index }));
  }
  return { count, hasPairs, blocks, slacks };
}

function waysToRun(
  problem: Problem,
  location: Location,
  reachable: number,
  index: number,
  objective: Objective,
): (Piece & { size: number | undefined })[] {
  if (!isAllowed(problem, location)) return [];
  const curve = objective.measure.curve ?? FREE_OF_COST;
  const { minLoad } = conditionsAt(problem, location);
  const sizes = sizesAt(problem, location);
  return (sizes.length > 0 ? sizes : [undefined]).flatMap((size) => {
    const most = Math.min(reachable, maxLoadOf(problem, { ...location, size }));
    if (lowestLoad(minLoad) > highestLoad(most)) return [];
    const least = Math.min(minLoad, most);
    return [
      ...piecesOf(curve, least, most, objective.knots?.(index) ?? []),
      ...(objective.spareCapacity
        ? sparePieces(curve, least, most, totalDemand(problem.points))
        : []),
    ].map((piece) => ({ ...piece, size }));
  });
}
