import { lower } from "../../model/cost/index.ts";
import { conditionsAt, maxLoadOf, mayClose, sizesAt } from "../../model/location.ts";
import { mayLeaveUnserved, totalDemand, type Problem } from "../../model/problem.ts";
import { highestLoad, lowestLoad } from "../../model/tolerance.ts";
import { needsPairs, type Aim } from "./objective.ts";
import { isAllowed, type Network, type Site } from "./network.ts";
import { piecesOf, sparePieces, type Piece } from "./pieces.ts";
import type { Block, Loose, Option } from "./programme.ts";

export interface PricedBlock extends Block {
  readonly options: readonly (Option & Piece)[];
}

/** Which column is which. */
export interface Columns {
  readonly count: number;
  readonly hasPairs: boolean;
  readonly blocks: readonly PricedBlock[];
  readonly loose: readonly Loose[];
}

const FREE_OF_COST = { cubic: 0, quadratic: 0, linear: 0 };

export function columnsOf({ problem, sites }: Network, aim: Aim): Columns {
  const hasPairs = needsPairs(problem, aim);
  const existing = problem.existing.names.length;
  const needsFlows = aim.minimize === "money" || problem.sources?.supply.some(Number.isFinite);
  const sources = hasPairs && needsFlows ? [...(problem.sources?.names.keys() ?? [])] : [];
  let count = 0;
  const blocks = sites.map((site, index): PricedBlock => {
    const open = count++;
    const ways = waysToRun(problem, site, index, aim);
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

  const loose: Loose[] = [];
  for (let index = 0; index < existing; index++) {
    if (mayClose(problem, index)) loose.push({ column: count++, kind: "closed", index });
  }
  const countsCover =
    aim.minimize === "uncovered" ||
    aim.caps?.uncovered !== undefined ||
    problem.service?.share !== undefined;
  if (hasPairs ? mayLeaveUnserved(problem) : countsCover) {
    const kind = hasPairs ? "unserved" : "uncovered";
    problem.points.names.forEach((_, index) => loose.push({ column: count++, kind, index }));
  }
  return { count, hasPairs, blocks, loose };
}

function waysToRun(
  problem: Problem,
  { location, points }: Site,
  index: number,
  aim: Aim,
): (Piece & { size: number | undefined })[] {
  if (!isAllowed(problem, location)) return [];
  const curve = aim.minimize === "money" ? lower(problem).load : FREE_OF_COST;
  const reachable = points.reduce((sum, point) => sum + problem.points.demand[point], 0);
  const { minLoad } = conditionsAt(problem, location);
  const sizes = sizesAt(problem, location);
  return (sizes.length > 0 ? sizes : [undefined]).flatMap((size) => {
    const most = Math.min(reachable, maxLoadOf(problem, { ...location, size }));
    if (lowestLoad(minLoad) > highestLoad(most)) return [];
    const least = Math.min(minLoad, most);
    return [
      ...piecesOf(curve, least, most, aim.knots?.(index) ?? []),
      ...(aim.spareCapacity ? sparePieces(curve, least, most, totalDemand(problem.points)) : []),
    ].map((piece) => ({ ...piece, size }));
  });
}
