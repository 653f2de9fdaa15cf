import { distancesFrom, haulsTo, tripsFrom } from "../../model/distance.ts";
import type { Measure } from "../../model/measure.ts";
import type { Location } from "../../model/plan.ts";
import { isSameAnchor, type Problem } from "../../model/problem.ts";
import type { Columns } from "./columns.ts";
import type { Network } from "./network.ts";
import { coverRadius } from "./objective.ts";

/** What each column adds to a measure, for the columns that add anything. They are in order. */
export function coefficientsOf(
  network: Network,
  { count, blocks, slacks, hasPairs }: Columns,
  measure: Measure,
): { columns: Int32Array; values: Float64Array } {
  const { problem, sites, groups } = network;
  const { open, size, closed, load, flow, unserved, uncovered } = measure;
  const onPairs = hasPairs && (measure.pair || load || measure.curve || uncovered);
  const pairCount = blocks.reduce((sum, { firstPair, end }) => sum + end - firstPair, 0);
  const columns = new Int32Array(onPairs ? count : count - pairCount);
  const values = new Float64Array(columns.length);
  let length = 0;
  const add = (column: number, value: number): void => {
    if (value === 0) return;
    columns[length] = column;
    values[length++] = value;
  };

  blocks.forEach((block, index) => {
    const site = sites[index];
    const { location } = site;
    // The pieces of a curve belong to the goal, as only that may have one.
    const ways = block.options.map((option) => ({
      option,
      fixed:
        (measure.curve ? option.fixed : 0) +
        (option.size === undefined ? 0 : (size?.(option.size) ?? 0)),
      unit: (measure.curve ? option.slope : 0) + (load?.(location, option.size) ?? 0),
    }));
    const only = ways.length === 1 ? ways[0] : undefined;
    const listed = measure.openAt?.find(([place]) => isSamePlace(place, location))?.[1] ?? 0;
    add(block.open, (open?.(location) ?? 0) + listed + (only?.fixed ?? 0));
    for (const { option, fixed, unit } of only ? [] : ways) {
      add(option.pick, fixed);
      if (option.load >= 0) add(option.load, unit);
    }
    if (flow && block.flows.length > 0) {
      const haulFrom = site.isIdeal ? () => 0 : haulsTo(problem, location, problem.sources!);
      for (const { column, source } of block.flows) add(column, flow(source, haulFrom(source)));
    }
    if (!onPairs) return;
    const ofPair = pairCoefficient(problem, location, measure, only?.unit ?? 0);
    const distanceTo = distancesFrom(problem, location);
    for (let at = 0; at < site.points.length; at++) {
      const row = site.points[at];
      let value = groups ? 0 : ofPair(row, site.distances[at]);
      if (groups) for (const point of groups[row]) value += ofPair(point, distanceTo(point));
      add(block.firstPair + at, value);
    }
  });
  const ofPoint = (point: number): number => (unserved?.(point) ?? 0) + (uncovered?.(point) ?? 0);
  for (const { column, kind, index } of slacks) {
    if (kind === "closed") add(column, closed?.(index) ?? 0);
    else
      add(
        column,
        (groups?.[index] ?? [index]).reduce((sum, point) => sum + ofPoint(point), 0),
      );
  }
  return { columns: columns.slice(0, length), values: values.slice(0, length) };
}

/** Depots anywhere may share a position, so those are told apart by identity. */
function isSamePlace(a: Location, b: Location): boolean {
  return a === b || isSameAnchor(a.anchor, b.anchor);
}

/** `unit` is what a unit of load adds, where the site has no column for its load. */
function pairCoefficient(
  problem: Problem,
  location: Location,
  { pair, uncovered }: Measure,
  unit: number,
): (point: number, distance: number) => number {
  const { demand } = problem.points;
  const own = pair?.(location);
  const tripTo = problem.pairCosts && tripsFrom(problem, location);
  const radius = coverRadius(problem);
  return (point, distance) =>
    (own ? own(point, distance, tripTo ? tripTo(point) : distance) : 0) +
    demand[point] * unit +
    (uncovered && distance > radius ? uncovered(point) : 0);
}
