import { lower } from "../../model/cost/index.ts";
import { conditionsAt, maxLoadOf, mayClose, sizesAt } from "../../model/location.ts";
import { mayLeaveUnserved, totalDemand } from "../../model/problem.ts";
import { sumOver } from "../../model/summary.ts";
import { highestLoad, lowestLoad } from "../../model/tolerance.ts";
import { demandOf, isAllowed, type Network } from "./network.ts";
import { needsPairs, type Objective } from "./objective.ts";
import { argumentsOf, curvesIn } from "./arguments.ts";
import { piecesOf, sparePieces } from "./cubic.ts";
import { CurveColumns } from "./curves.ts";
import { overlay, type Layer, type Stretch } from "./overlay.ts";
import type { Block, Option, Slack } from "./programme.ts";
import { piecesBelow } from "./underestimate.ts";
import { gapsOfSums } from "../../model/formula/domain.ts";
import type { Measure } from "../../model/measure.ts";

export interface PricedBlock extends Block {
  readonly options: readonly (Option & Stretch)[];
}

/** Which column is which. */
export interface Columns extends Pick<
  CurveColumns,
  "rows" | "approximations" | "additions" | "isGuess"
> {
  readonly count: number;
  readonly hasPairs: boolean;
  readonly blocks: readonly PricedBlock[];
  readonly slacks: readonly Slack[];
}

export function columnsOf(network: Network, objective: Objective): Columns {
  const { problem, sites, constraints } = network;
  const hasPairs = needsPairs(problem, objective, constraints);
  const measures = [objective, ...constraints, ...(objective.caps ?? [])].map(
    ({ measure }) => measure,
  );
  const demand = demandOf(network);
  const existing = problem.existing.names.length;
  const needsFlows = measures.some(
    ({ flow, curves }) => flow ?? curves?.some(({ on }) => on === "inbound"),
  );
  const waysAt = waysToRun(network, objective, measures);
  const sources = hasPairs && needsFlows ? [...(problem.sources?.names.keys() ?? [])] : [];
  let count = 0;
  const blocks = sites.map((site, index): PricedBlock => {
    const open = count++;
    // A site may serve part of a group that it does not list, and its options must allow for that.
    const reachable = network.groups ? totalDemand(problem.points) : sumOver(site.points, demand);
    const ways = waysAt(index, reachable);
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
  const curves = new CurveColumns(count, objective.measure, (argument) =>
    objective.knots?.ofArgument(argument),
  );
  for (const argument of argumentsOf(network, measures, blocks, slacks)) curves.add(argument);
  const { rows, approximations, additions } = curves;
  count = curves.count;
  const constant: Slack[] =
    objective.measure.constant || additions.get(objective.measure)?.constant
      ? [{ column: count++, kind: "constant", index: -1, name: ["constant"] }]
      : [];
  const isGuess =
    curves.isGuess || blocks.some(({ options }) => options.some((way) => way.isGuess));
  return {
    count,
    hasPairs,
    blocks,
    rows,
    approximations,
    additions,
    isGuess,
    slacks: [...slacks, ...curves.slacks, ...constant],
  };
}

/** For a site that can be given so much demand, each size with each stretch of its load. */
function waysToRun(
  network: Network,
  objective: Objective,
  measures: readonly Measure[],
): (site: number, reachable: number) => (Stretch & { size: number | undefined })[] {
  const { problem, sites, groups } = network;
  const cubics = measures.filter(({ curve }) => curve);
  const formulasAt = curvesIn(network, measures, "load");
  const gaps = formulasAt && !problem.depots.split && !groups && gapsOfSums(problem.points.demand);
  return (site, reachable) => {
    const { location } = sites[site];
    if (!isAllowed(problem, location)) return [];
    const { minLoad } = conditionsAt(problem, location);
    const knots = objective.knots?.ofLoad(network, site) ?? [];
    const sizes = sizesAt(problem, location);
    return (sizes.length > 0 ? sizes : [undefined]).flatMap((size) => {
      const most = Math.min(reachable, maxLoadOf(problem, { ...location, size }));
      if (lowestLoad(minLoad) > highestLoad(most)) return [];
      const least = Math.min(minLoad, most);
      const ofCubics = cubics.map((measure): Layer => {
        const spare =
          objective.spareCapacity && measure === objective.measure
            ? sparePieces(measure.curve!, least, most, totalDemand(problem.points))
            : [];
        return [measure, [...piecesOf(measure.curve!, least, most, knots), ...spare]];
      });
      const ofFormulas = (formulasAt?.({ depot: location, size }) ?? []).map(
        ([measure, formula]): Layer => [
          measure,
          piecesBelow(formula, { min: least, max: most, ...gaps }, knots),
        ],
      );
      return overlay(least, most, [...ofCubics, ...ofFormulas]).map((way) => ({ ...way, size }));
    });
  };
}
