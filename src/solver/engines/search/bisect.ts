import type { Random } from "../../../model/random.ts";
import { sumOver } from "../../../model/summary.ts";
import type { Instance } from "./space/instance.ts";

const FEW_TO_SORT = 8;

/** Cuts points into `count` compact groups of about equal weight. Some may be empty. */
export function bisect(
  instance: Instance,
  members: readonly number[],
  count: number,
  weights: Float64Array,
  random: Random,
): number[][] {
  const groups: number[][] = [];
  const along = new Float64Array(instance.size);
  const cut = (group: number[], parts: number): void => {
    if (parts === 1) return void groups.push(group);
    projectOnLongSide(instance, group, along, random);
    const firstParts = (parts + random.below(2)) >> 1;
    const [low, high] = split(group, along, weights, firstParts / parts);
    instance.work.steps += 8 * group.length + 20;
    cut(low, firstParts);
    cut(high, parts - firstParts);
  };
  cut([...members], count);
  return groups;
}

/** The points lowest `along` that hold this share of the weight, and the rest. By selection. */
function split(
  group: number[],
  along: Float64Array,
  weights: Float64Array,
  share: number,
): [number[], number[]] {
  const low: number[] = [];
  const high: number[] = [];
  let wanted = share * sumOver(group, weights);
  if (wanted === 0) return [group.slice(0, group.length >> 1), group.slice(group.length >> 1)];
  let open = group;
  while (open.length > FEW_TO_SORT) {
    const pivot = along[open[open.length >> 1]];
    const below: number[] = [];
    const rest: number[] = [];
    for (const i of open) (along[i] < pivot ? below : rest).push(i);
    if (below.length === 0) break;
    const weight = sumOver(below, weights);
    const fits = weight <= wanted;
    for (const i of fits ? below : rest) (fits ? low : high).push(i);
    if (fits) wanted -= weight;
    open = fits ? rest : below;
  }
  for (const i of open.sort((a, b) => along[a] - along[b])) {
    (wanted > weights[i] / 2 ? low : high).push(i);
    wanted -= weights[i];
  }
  return [low, high];
}

/** Roughly: the direction is tilted at random, so that no two cuts are alike. */
function projectOnLongSide(
  { x, y, space }: Instance,
  group: readonly number[],
  along: Float64Array,
  random: Random,
): void {
  const span = (values: Float64Array): number => {
    let min = Infinity;
    let max = -Infinity;
    for (const i of group) {
      min = Math.min(min, values[i]);
      max = Math.max(max, values[i]);
    }
    return max - min;
  };
  const { scale } = space;
  const tilt = random.uniform() - 0.5;
  const [east, north] = span(x) * scale.x > span(y) * scale.y ? [1, tilt] : [tilt, 1];
  for (const i of group) along[i] = east * scale.x * x[i] + north * scale.y * y[i];
}
