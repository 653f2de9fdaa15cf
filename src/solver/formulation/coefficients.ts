import { distancesFrom, haulsTo, tripsFrom } from "../../model/distance.ts";
import type { Measure } from "../../model/measure.ts";
import type { Location } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import type { Columns } from "./columns.ts";
import { isSamePlace, pairAt, type Network } from "./network.ts";
import { coverRadius } from "./objective.ts";

/** A measure as a constant, and what each column adds to it, for the columns that add anything. They are in order. */
export interface Coefficients {
  readonly columns: Int32Array;
  readonly values: Float64Array;
  readonly constant: number;
}

export function coefficientsOf(network: Network, all: Columns, measure: Measure): Coefficients {
  const { count, blocks, slacks, hasPairs } = all;
  const { problem, sites, groups } = network;
  const { only, open, size, closed, load, flow, unserved, uncovered } = measure;
  const onPairs =
    hasPairs && (measure.pair || load || measure.curve || measure.curves || uncovered);
  const pairCount = blocks.reduce((sum, { firstPair, end }) => sum + end - firstPair, 0);
  const ofOneRow = only?.depot ? problem.points.x.length : sites.length;
  const columns = new Int32Array(count - pairCount + (!onPairs ? 0 : only ? ofOneRow : pairCount));
  const values = new Float64Array(columns.length);
  let length = 0;
  const add = (column: number, value: number): void => {
    // A formula may have no value on a pair that only a loosened limit allows.
    if (value === 0 || Number.isNaN(value)) return;
    columns[length] = column;
    values[length++] = value;
  };

  blocks.forEach((block, index) => {
    const site = sites[index];
    const { location } = site;
    if (only?.depot && !isSamePlace(only.depot, location)) return;
    const ways = block.options.map((option) => {
      const { fixed = 0, slope = 0 } = option.lines.get(measure) ?? {};
      return {
        option,
        fixed:
          fixed +
          (option.size === undefined ? 0 : (size?.(option.size, location) ?? 0)) +
          (measure.opening?.(location, option.size) ?? 0),
        unit: slope + (load?.(location, option.size) ?? 0),
      };
    });
    const single = ways.length === 1 ? ways[0] : undefined;
    const listed = measure.openAt?.find(([place]) => isSamePlace(place, location))?.[1] ?? 0;
    add(block.open, (open?.(location) ?? 0) + listed + (single?.fixed ?? 0));
    for (const { option, fixed, unit } of single ? [] : ways) {
      add(option.pick, fixed);
      if (option.load >= 0) add(option.load, unit);
    }
    if (flow && block.flows.length > 0) {
      const haulFrom = site.isIdeal ? () => 0 : haulsTo(problem, location, problem.sources!);
      for (const { column, source } of block.flows)
        add(column, flow(source, haulFrom(source), location));
    }
    const first = only?.point === undefined ? 0 : pairAt(site, only.point);
    if (!onPairs || first < 0) return;
    const ofPair = pairCoefficient(problem, location, measure, single?.unit ?? 0);
    const distanceTo = distancesFrom(problem, location);
    for (let at = first; at < (only?.point === undefined ? site.points.length : first + 1); at++) {
      const row = site.points[at];
      let value = groups ? 0 : ofPair(row, site.distances[at]);
      if (groups) for (const point of groups[row]) value += ofPair(point, distanceTo(point));
      add(block.firstPair + at, value);
    }
  });
  const ofPoint = (point: number): number =>
    point === (only?.point ?? point) ? (unserved?.(point) ?? 0) + (uncovered?.(point) ?? 0) : 0;
  for (const { column, kind, index } of (closed ?? unserved ?? uncovered) ? slacks : []) {
    if (kind === "closed") add(column, closed?.(index) ?? 0);
    else if (kind === "unserved" || kind === "uncovered")
      add(
        column,
        (groups?.[index] ?? [index]).reduce((sum, point) => sum + ofPoint(point), 0),
      );
  }
  const linear = {
    columns: columns.slice(0, length),
    values: values.slice(0, length),
    constant: constantOf(problem, measure),
  };
  return withCurves(linear, all, measure);
}

function constantOf({ points }: Problem, { only, constant }: Measure): number {
  if (constant === undefined || only?.point !== undefined) return constant?.(only!.point!) ?? 0;
  return points.demand.reduce((sum, _, point) => sum + constant(point), 0);
}

function withCurves(
  linear: Coefficients,
  { count, additions }: Columns,
  measure: Measure,
): Coefficients {
  const added = additions.get(measure);
  if (added === undefined) return linear;
  const sums = new Float64Array(count);
  for (const { columns, values } of [linear, added])
    for (let at = 0; at < columns.length; at++) sums[columns[at]] += values[at];
  const columns = Int32Array.from([...linear.columns, ...added.columns])
    .sort()
    .filter((column, at, sorted) => column !== sorted[at - 1] && sums[column] !== 0);
  const values = Float64Array.from(columns, (column) => sums[column]);
  return { columns, values, constant: linear.constant + added.constant };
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
