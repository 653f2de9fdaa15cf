import { lower } from "../../../../../model/cost/index.ts";
import { planeScale } from "../../../../../model/distance.ts";
import type { Points, Problem } from "../../../../../model/problem.ts";
import { sumOver } from "../../space/customers.ts";
import type { Pausable, Work } from "../../../../shared/work.ts";

/** Cuts the points into compact groups of equal size, each with its demand at its centre of gravity. */
export function* groupPoints(
  problem: Problem,
  count: number,
  work: Work,
): Pausable<{ groups: number[][]; centres: Points }> {
  const { x, y, demand } = problem.points;
  const { rate } = lower(problem);
  const scale = planeScale(problem.map);
  const groups: number[][] = [];
  const waiting: [number[], number][] = [[[...x.keys()], Math.min(count, x.length)]];
  for (let next; (next = waiting.pop());) {
    const [group, parts] = next;
    if (parts === 1) {
      groups.push(group);
      continue;
    }
    const span = (axis: Float64Array): number =>
      group.reduce((most, i) => Math.max(most, axis[i]), -Infinity) -
      group.reduce((least, i) => Math.min(least, axis[i]), Infinity);
    const axis = span(x) * scale.x > span(y) * scale.y ? x : y;
    group.sort((a, b) => axis[a] - axis[b]);
    const cut = Math.round((group.length * (parts >> 1)) / parts);
    waiting.push([group.slice(cut), parts - (parts >> 1)], [group.slice(0, cut), parts >> 1]);
    yield work.add(250 * group.length);
  }
  const centre = (axis: Float64Array): Float64Array =>
    Float64Array.from(groups, (group) => {
      const weight = sumOver(group, rate);
      return weight > 0
        ? group.reduce((sum, i) => sum + rate[i] * axis[i], 0) / weight
        : axis[group[0]];
    });
  const loads = Float64Array.from(groups, (group) => sumOver(group, demand));
  return {
    groups,
    centres: {
      names: groups.map((_, at) => String(at)),
      x: centre(x),
      y: centre(y),
      demand: loads,
    },
  };
}
