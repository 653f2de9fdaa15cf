import FlatQueue from "flatqueue";
import { lower } from "../../../model/cost/index.ts";
import { planeScale } from "../../../model/distance.ts";
import type { Points, Problem } from "../../../model/problem.ts";
import { summaryOf, sumOver } from "../../../model/summary.ts";
import { Work, type Pausable } from "../work.ts";
import { embed } from "./embedding.ts";

/**
 * Cuts the points into compact groups, each with its demand at its centre of gravity. The group that
 * is widest for its weight is halved next, at its centre, as in a k-d tree. Neighbours stay together
 * in the list.
 */
export function* groupPoints(
  problem: Problem,
  count: number,
  work: Work,
): Pausable<{ groups: number[][]; centres: Points }> {
  const { demand } = problem.points;
  const { x, y } = problem.positionless ? embed(problem).points : problem.points;
  const { rate } = lower(problem);
  const scale = planeScale(problem.map);
  // A point that weighs little still needs a group near it.
  const least = (0.01 * summaryOf(rate).sum) / x.length || 1;
  const moments = (
    members: readonly number[],
    axis: Float64Array,
  ): [mean: number, spread: number] => {
    let [weight, sum, spread] = [0, 0, 0];
    for (const point of members) {
      weight += rate[point] + least;
      sum += (rate[point] + least) * axis[point];
    }
    const mean = sum / weight;
    for (const point of members) spread += (rate[point] + least) * Math.abs(axis[point] - mean);
    return [mean, spread];
  };
  const widest = new FlatQueue<Group>();
  const enter = (members: number[], first: number): void => {
    const [[east, across], [north, up]] = [moments(members, x), moments(members, y)];
    const [wide, tall] = [across * scale.x, up * scale.y];
    widest.push(
      { members, first, east, north, isWide: wide > tall },
      members.length > 1 ? -wide - tall : 1,
    );
  };
  enter([...x.keys()], 0);
  while (widest.length < Math.min(count, x.length)) {
    const { members, first, east, north, isWide } = widest.pop()!;
    let sides: number[][] = [[], []];
    for (const point of members)
      sides[Number(isWide ? x[point] > east : y[point] > north)].push(point);
    if (sides.some(({ length }) => length === 0))
      sides = [members.slice(0, members.length >> 1), members.slice(members.length >> 1)];
    enter(sides[0], first);
    enter(sides[1], first + sides[0].length);
    yield work.add(1000 + 60 * members.length);
  }
  const groups = widest.ids.slice(0, widest.length).sort((a, b) => a.first - b.first);
  return {
    groups: groups.map(({ members }) => members),
    centres: {
      names: groups.map((_, at) => String(at)),
      x: Float64Array.from(groups, ({ east }) => east),
      y: Float64Array.from(groups, ({ north }) => north),
      demand: Float64Array.from(groups, ({ members }) => sumOver(members, demand)),
    },
  };
}

interface Group {
  readonly members: number[];
  /** How many points come before it. */
  readonly first: number;
  readonly east: number;
  readonly north: number;
  readonly isWide: boolean;
}
