import type { Random } from "../../../model/random.ts";
import { sumOver } from "../space/customers.ts";
import type { Instance } from "../space/instance.ts";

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
    group.sort((a, b) => along[a] - along[b]);
    instance.meter.steps += 4 * group.length * (32 - Math.clz32(group.length));
    const firstParts = (parts + random.below(2)) >> 1;
    let wanted = (sumOver(group, weights) * firstParts) / parts;
    let split = wanted > 0 ? 0 : group.length >> 1;
    while (split < group.length && wanted > weights[group[split]] / 2) {
      wanted -= weights[group[split++]];
    }
    cut(group.slice(0, split), firstParts);
    cut(group.slice(split), parts - firstParts);
  };
  cut([...members], count);
  return groups;
}

/** Roughly: the direction is tilted at random, so that no two cuts are alike. */
function projectOnLongSide(
  { x, y, territory }: Instance,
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
  const { scale } = territory;
  const tilt = random.uniform() - 0.5;
  const [east, north] = span(x) * scale.x > span(y) * scale.y ? [1, tilt] : [tilt, 1];
  for (const i of group) along[i] = east * scale.x * x[i] + north * scale.y * y[i];
}
