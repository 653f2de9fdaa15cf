// What formulas can come to in a problem, by interval arithmetic on whole columns.
import { farthest } from "../distance.ts";
import { totalDemand, type DistanceTable, type Problem } from "../problem.ts";
import { summaryOf } from "../summary.ts";
import type { Cell, Formula, Key, OwnMeasure, Variable } from "./formula.ts";
import { add, exactly, joined, multiply, rangeOf, type Range } from "./interval.ts";

const NOTHING: Range = { min: Infinity, max: -Infinity, mayLack: false };

function rangeOfColumns(columns: readonly (Float64Array | undefined)[]): Range {
  const range = columns.reduce((known: Range, column) => {
    const summary = column && summaryOf(column);
    const mayLack = known.mayLack || !summary || summary.empty > 0;
    return { ...(summary ? joined(known, summary) : known), mayLack };
  }, NOTHING);
  return range.min <= range.max ? range : { ...exactly(0), mayLack: range.mayLack };
}

/** What each leaf of a formula under this key can be. */
export function leafRanges(
  problem: Problem,
  key: Key,
  reach?: Formula,
): (leaf: Cell | Variable) => Range {
  const { columns = {}, map, points, sources, existing, depots } = problem;
  const isInbound = key.startsWith("per_inbound");
  const upTo = (max: number, min = 0): Range => ({ min, max, mayLack: false });
  const ofCell = ({ row, column }: Cell): Range => {
    if (row === "lane") {
      const table: DistanceTable | undefined =
        columns[isInbound ? "inboundLanes" : "lanes"]?.[column];
      return rangeOfColumns([table?.fromExisting, table?.fromCandidates]);
    }
    if (row === "size") return rangeOfColumns([columns.sizes?.[column], undefined]);
    if (row !== "depot") return rangeOfColumns([columns[`${row}s`]?.[column]]);
    return rangeOfColumns([
      depots.placement === "anywhere" ? undefined : columns[depots.placement]?.[column],
      ...(existing.names.length > 0 ? [columns.existing?.[column]] : []),
    ]);
  };
  return (leaf) => {
    if ("row" in leaf) return ofCell(leaf);
    const demand = summaryOf(points.demand);
    switch (leaf.name) {
      case "distance":
        return upTo(
          isInbound && sources
            ? farthest(map, sources, sources.distances)
            : farthest(map, points, problem.distances),
        );
      case "demand":
        return upTo(demand.max, demand.min);
      case "reach": {
        const weight = rangeOf(reach!, leafRanges(problem, "reach"));
        return { ...multiply(joined(weight, exactly(0)), upTo(depots.max)), mayLack: false };
      }
      default:
        return upTo(leaf.name === "load" || isInbound ? demand.sum : demand.max);
    }
  };
}

/** No plan's measure lies outside it. */
export function measureRange(problem: Problem, measure: OwnMeasure): Range {
  const { depots, points, sources } = problem;
  const [count, demand] = [points.names.length, totalDemand(points)];
  const terms: Record<Exclude<Key, "reach">, number> = {
    per_depot: depots.max,
    per_opening: depots.max,
    per_unit: demand,
    per_lane: count * (depots.split ? depots.max : 1),
    per_inbound_unit: demand,
    per_inbound_lane: depots.max * (sources?.names.length ?? 0),
    per_point: count,
  };
  return (Object.keys(terms) as (keyof typeof terms)[]).reduce(
    (sum: Range, key) => {
      const term = rangeOf(measure[key] ?? 0, leafRanges(problem, key, measure.reach));
      const all = multiply(term, { min: 0, max: terms[key] });
      return { ...add(sum, all), mayLack: sum.mayLack || term.mayLack };
    },
    { ...exactly(0), mayLack: false },
  );
}
