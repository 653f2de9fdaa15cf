// The rows that join the sites' blocks.
import { countsOnly } from "../../model/measure.ts";
import type { Location } from "../../model/plan.ts";
import { mayLeaveUnserved } from "../../model/problem.ts";
import type { Constraint } from "../../model/rules/rule.ts";
import { LOAD_TOLERANCE } from "../../model/tolerance.ts";
import { coefficientsOf } from "./coefficients.ts";
import type { Columns } from "./columns.ts";
import { placeKey, type Network } from "./network.ts";
import { coverRadius } from "./objective.ts";
import { rowOf, type Name, type Row } from "./programme.ts";

export function joiningRows(
  network: Network,
  columns: Columns,
  constraints: readonly Constraint[],
): Row[] {
  const { problem, sites } = network;
  // Ties and spacing give many short rows, which a pass over all columns would take too long for.
  const opens = new Map<Location | string, number>();
  sites.forEach(({ location }, at) => opens.set(keyOf(location), columns.blocks[at].open));
  const ofRules = constraints.map(({ name, measure, min, max }): Row => {
    const { openAt } = measure;
    if (!openAt || !countsOnly(measure, "openAt")) {
      const { constant, ...terms } = coefficientsOf(network, columns, measure);
      const rounding = LOAD_TOLERANCE * Math.abs(constant);
      return { name, ...terms, lower: min - constant - rounding, upper: max - constant + rounding };
    }
    // A site that cannot take a depot has no column.
    const known = openAt.filter(([place]) => opens.has(keyOf(place)));
    return rowOf(
      name,
      known.map(([place, value]) => [opens.get(keyOf(place))!, value]),
      min,
      max,
    );
  });
  const closings = columns.slacks
    .filter(({ kind }) => kind === "closed")
    .map(({ column, index }) =>
      sumOf(
        ["keep_or_close", problem.existing.names[index]],
        [columns.blocks[index].open, column],
        1,
        1,
      ),
    );
  return [
    ...ofRules,
    ...closings,
    ...(columns.hasPairs ? [] : coverRows(network, columns)),
    ...columns.rows,
  ];
}

function keyOf(place: Location): Location | string {
  return place.anchor ? placeKey(place) : place;
}

function sumOf(name: Name, columns: number[], lower: number, upper: number): Row {
  return { name, columns, values: columns.map(() => 1), lower, upper };
}

function coverRows({ problem, sites }: Network, { blocks, slacks }: Columns): Row[] {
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
  const uncovered = slacks.filter(({ kind }) => kind === "uncovered");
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
}
