import * as Plot from "@observablehq/plot";
import type { ScoredPlan } from "../../model/plan.ts";
import type { Problem } from "../../model/problem.ts";
import { figure } from "../tables/numbers.ts";
import type { Backdrop } from "./backdrop.ts";

/** More tours than this get no tooltips. */
const MOST_TITLED = 500;
/** With more points than this, the lines would only shade the map. */
const MOST_POINTS = 30_000;

type Position = readonly [x: number, y: number];

/** Each tour from point to point. Its legs from and to the depot are fainter, as they crowd there. */
export function tourLines(
  { points, tours }: Problem,
  plan: ScoredPlan,
  colors: readonly string[],
  { isGlobe, east }: Pick<Backdrop, "isGlobe" | "east">,
): Plot.Markish[] {
  if (points.names.length > MOST_POINTS) return [];
  const count = plan.depots.reduce((sum, { routes = [] }) => sum + routes.length, 0);
  const strokeWidth = points.names.length > 1500 ? 0.5 : points.names.length > 150 ? 1 : 1.5;
  // A leg across the edge of a world map would be drawn the long way round.
  const cut = (line: readonly Position[]): Position[] =>
    line.flatMap((to, at): Position[] =>
      isGlobe && at > 0 && Math.abs(east(to[0]) - east(line[at - 1][0])) > 180
        ? [[NaN, NaN], to]
        : [to],
    );
  const pieces = plan.depots.flatMap(({ x, y, routes = [] }, depot) =>
    routes.flatMap(({ vehicle, points: order, load, distance }, tour) => {
      const stops = order.map((point): Position => [points.x[point], points.y[point]]);
      const title = `Tour ${tour + 1} of depot ${depot + 1}, by ${tours!.vehicles[vehicle].name}: load ${figure(load)}, length ${figure(distance)}`;
      return [stops, [stops[0], [x, y] as const, stops.at(-1)!]].flatMap((line, part) =>
        cut(line).map(([x, y]) => ({
          x,
          y,
          title,
          isStem: part > 0,
          line: `${depot} ${tour}`,
          stroke: colors[depot],
        })),
      );
    }),
  );
  const channels = { x: "x", y: "y", z: "line", stroke: "stroke", curve: "linear" } as const;
  return [true, false].map((isStem) =>
    Plot.line(
      pieces.filter((piece) => piece.isStem === isStem),
      {
        ...channels,
        strokeWidth: strokeWidth * (isStem ? 0.7 : 1),
        strokeOpacity: isStem ? 0.65 : 0.9,
        ...(count <= MOST_TITLED && { title: "title" }),
      },
    ),
  );
}
