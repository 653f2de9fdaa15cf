import * as Plot from "@observablehq/plot";
import { distancesFrom } from "../../model/distance.ts";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { longestDistance } from "../../model/tolerance.ts";
import { groupBy } from "../../results/axes.ts";
import { dotKey, type Key } from "../drawing/legend.ts";
import { INK } from "../drawing/styles.ts";
import { distanceText } from "../units.ts";
import type { Backdrop } from "./backdrop.ts";
import type { PointSizes } from "./point-sizes.ts";
import { tourLines } from "./tours.ts";

const RED = "#c1121f";
const UNCOVERED = { fill: "#fff", stroke: RED, strokeWidth: 1.3 } as const;
const UNSERVED = { symbol: "times", stroke: RED, strokeWidth: 1.8 } as const;

/** Tours or lines to the depots, and over them the points: covered, uncovered or unserved. */
export function demandLayers(
  problem: Problem,
  plan: ScoredPlan,
  sizes: PointSizes,
  colors: readonly string[],
  { units, isGlobe, east }: Backdrop,
): { marks: Plot.Markish[]; keys: Key[] } {
  const { points } = problem;
  const within = problem.service?.within;
  const reach = longestDistance(within ?? Infinity);
  const trips = plan.depots.flatMap((depot, index) => {
    const distanceTo = distancesFrom(problem, depot);
    return depot.points.filter(sizes.isDrawn).map((point) => ({
      x: points.x[point],
      y: points.y[point],
      x2: depot.x,
      y2: depot.y,
      r: sizes.radius(point),
      title: sizes.title?.(point),
      depot: index,
      isCovered: distanceTo(point) <= reach,
    }));
  });
  const unserved = plan.unserved.map(([point]) => point).filter(sizes.isDrawn);
  const far = trips.filter(({ isCovered }) => !isCovered);
  const byColor = groupBy(trips, ({ depot }) => colors[depot]);
  const dot = { x: "x", y: "y", r: "r", title: sizes.title && "title" };
  const pen =
    trips.length > 100
      ? { strokeWidth: 0.7, strokeOpacity: 0.45 }
      : { strokeWidth: 1, strokeOpacity: 0.6 };
  const ties = problem.tours
    ? tourLines(problem, plan, colors, { isGlobe, east })
    : byColor.map((own) => {
        // A trip across the edge of a world map would be drawn the long way round.
        const drawn = own.filter(({ x, x2 }) => !isGlobe || Math.abs(east(x) - east(x2)) <= 180);
        const spoke = { x1: "x", y1: "y", x2: "x2", y2: "y2", stroke: colors[own[0].depot] };
        return sizes.title
          ? Plot.link(drawn, { ...spoke, ...pen })
          : Plot.hull(drawn, { x: "x", y: "y", z: "depot", stroke: INK, strokeWidth: 0.5 });
      });
  const dots = byColor.map((own) =>
    Plot.dot(
      own.filter(({ isCovered }) => isCovered),
      { ...dot, fill: colors[own[0].depot], fillOpacity: sizes.title ? 0.75 : 0.45 },
    ),
  );
  const limit = within === undefined ? "" : distanceText(within, units, 7);
  return {
    marks: [
      ...ties,
      ...dots,
      Plot.dot(far, { ...dot, ...UNCOVERED, ...(!sizes.title && { strokeWidth: 0.6 }) }),
      Plot.dot(unserved, {
        ...UNSERVED,
        x: (point: number) => points.x[point],
        y: (point: number) => points.y[point],
        r: (point: number) => sizes.radius(point) + (sizes.title ? 2.5 : 1),
        title: sizes.title,
      }),
    ],
    keys: [
      ...(limit ? [dotKey(`covered, within ${limit}`, { r: 4, fill: "#777" })] : []),
      ...(far.length > 0 ? [dotKey("served from farther", { r: 4, ...UNCOVERED })] : []),
      ...(unserved.length > 0
        ? [dotKey("unserved, wholly or in part", { r: 5, ...UNSERVED })]
        : []),
    ],
  };
}
