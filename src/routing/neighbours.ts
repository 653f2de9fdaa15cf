import Flatbush from "flatbush";
import { planeScale } from "../model/distance.ts";
import type { Problem } from "../model/problem.ts";

/** Writes each point's `count` nearest others in a row, by trying all. The point itself fills a short row. */
export function nearestByLength(
  size: number,
  count: number,
  lengthOf: (from: number, to: number) => number,
  into: Int32Array,
): void {
  const lengths = new Float64Array(count);
  for (let point = 0; point < size; point++) {
    const row = into.subarray(point * count, (point + 1) * count).fill(point);
    lengths.fill(Infinity);
    for (let other = 0; other < size; other++) {
      const length = other === point ? Infinity : lengthOf(point, other);
      if (length >= lengths[count - 1]) continue;
      let at = count - 1;
      for (; at > 0 && lengths[at - 1] > length; at--) {
        lengths[at] = lengths[at - 1];
        row[at] = row[at - 1];
      }
      lengths[at] = length;
      row[at] = other;
    }
  }
}

/** The same for many points, by their positions. There must be more than `count`. */
export function nearestByPosition(
  { map, points: { x, y } }: Problem,
  members: readonly number[],
  count: number,
  into: Int32Array,
): void {
  const scale = planeScale(map);
  const index = new Flatbush(members.length);
  for (const point of members) index.add(x[point] * scale.x, y[point] * scale.y);
  index.finish();
  members.forEach((point, at) => {
    const near = index.neighbors(x[point] * scale.x, y[point] * scale.y, count + 1);
    into.set(near.filter((other) => other !== at).slice(0, count), at * count);
  });
}
