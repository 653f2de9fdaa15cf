import FlatQueue from "flatqueue";
import { mapMeasure, RADIANS_PER_DEGREE } from "../../../model/distance.ts";
import { asin, cos, sin } from "../../../model/portable-math.ts";
import type { DepotMap } from "../../../model/problem.ts";
import { clamp, type Box } from "../../shared/geometry/box.ts";
import type { Area } from "../../shared/geometry/area.ts";

/** The distance from a position to the nearest allowed ground. */
export function nearestGround(map: DepotMap, ground: Area): (x: number, y: number) => number {
  const measure = mapMeasure(map);
  const parts = new Map<Area, Area[]>();
  const distanceTo = (box: Box, x: number, y: number): number => {
    if (map.distance !== "great_circle") return measure(clamp(x, box.x), clamp(y, box.y), x, y);
    return Math.min(...nearestOnSphere(box, x, y).map(([lon, lat]) => measure(lon, lat, x, y)));
  };
  return (x, y) => {
    const queue = new FlatQueue<Area>();
    queue.push(ground, distanceTo(ground, x, y));
    for (;;) {
      const distance = queue.peekValue() as number;
      const area = queue.pop() as Area;
      if (area.setupSpread < Infinity) return distance;
      // An area that is partly forbidden has several cells, so it can be divided.
      if (!parts.has(area)) parts.set(area, area.split() as Area[]);
      for (const part of parts.get(area) as Area[]) queue.push(part, distanceTo(part, x, y));
    }
  };
}

/** Positions in a box of longitudes and latitudes, one of which is the nearest to a position. */
function nearestOnSphere({ x, y }: Box, lon: number, lat: number): [number, number][] {
  const within = [lon, lon - 360, lon + 360].find((turned) => clamp(turned, x) === turned);
  if (within !== undefined) return [[within, clamp(lat, y)]];
  const height = sin(lat * RADIANS_PER_DEGREE);
  return [x.min, x.max].flatMap((edge) => {
    const across = cos(lat * RADIANS_PER_DEGREE) * cos((edge - lon) * RADIANS_PER_DEGREE);
    const length = Math.sqrt(height * height + across * across);
    const foot = length > 0 ? asin(height / length) / RADIANS_PER_DEGREE : 0;
    return [y.min, y.max, clamp(foot, y)].map((at): [number, number] => [edge, at]);
  });
}
