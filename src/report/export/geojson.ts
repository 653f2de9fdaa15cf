import { written } from "../../results/rounding.ts";
import { printableJson } from "../../results/yaml/scalars.ts";
import { sharesByPoint, type Share } from "../plan/shares.ts";
import { positionOf, type PlanView } from "../plan/view.ts";
import { longitude } from "./positions.ts";
import { stopsOf } from "./stops.ts";

type Position = readonly [x: number, y: number];

/** A feature collection with one feature a line, each made when it is written. */
export function* planGeoJson(view: PlanView): Generator<string> {
  const byPoint = sharesByPoint(view);
  const credit = view.credit ? `"attribution":${printableJson(view.credit)},` : "";
  yield `{"type":"FeatureCollection",${credit}"features":[`;
  let separator = "\n";
  for (const [geometry, properties] of featuresOf(view, byPoint)) {
    yield separator + printableJson({ type: "Feature", geometry, properties });
    separator = ",\n";
  }
  yield "\n]}\n";
}

function* featuresOf(
  view: PlanView,
  byPoint: Iterable<Share[]>,
): Generator<[geometry: object | null, properties: object]> {
  const { plan, isGlobe, within } = view;
  const placed = ([x, y]: Position): Position => [isGlobe ? longitude(x) : x, y];
  const point = (at: Position | undefined): object | null =>
    at ? { type: "Point", coordinates: placed(at) } : null;
  const line = (from: Position | undefined, to: Position): object | null =>
    from ? lineOf([from, to].map(placed), isGlobe) : null;
  const depotAt = (depot: number): Position => [plan.depots[depot].x, plan.depots[depot].y];

  const supplied = new Map(view.places?.sources?.map(({ name }) => [name, 0]));
  for (const [index, depot] of plan.depots.entries()) {
    // Lists and mappings do not suit a GIS's table of attributes; they become features below.
    const figures = Object.entries(depot).filter(
      ([key, value]) => key !== "x" && key !== "y" && typeof value !== "object",
    );
    const name = depot.site ?? `depot ${index + 1}`;
    yield [
      point(depotAt(index)),
      {
        kind: "depot",
        name,
        depot: index + 1,
        ...Object.fromEntries(figures),
        points: depot.points.length,
        tours: depot.routes?.length,
      },
    ];
  }
  for (const shares of byPoint) {
    const [name, x, y, demand] = shares[0].row;
    const served = shares.filter(({ depot }) => depot !== undefined);
    const [main] = served.toSorted((a, b) => b.amount - a.amount);
    const sum = (counts: (share: Share) => boolean): number =>
      written(shares.reduce((total, share) => total + (counts(share) ? share.amount : 0), 0));
    yield [
      point([x, y]),
      {
        kind: "point",
        name,
        depot: main ? main.depot! + 1 : null,
        demand,
        distance: main ? main.distance : null,
        covered: within === undefined ? undefined : sum(({ covered }) => covered),
        unserved: plan.unserved && sum(({ depot }) => depot === undefined),
      },
    ];
    for (const { depot, amount, distance } of shares.length > 1 ? served : []) {
      yield [
        line(depotAt(depot!), [x, y]),
        { kind: "share", name, depot: depot! + 1, amount, distance },
      ];
    }
  }
  for (const stops of stopsOf(view).flat()) {
    const [{ depot, tour, vehicle }] = stops;
    const { points, load, distance, start, duration } = plan.depots[depot - 1].routes![tour - 1];
    const figures = {
      depot,
      tour,
      vehicle,
      points: points.length,
      load,
      distance,
      start,
      duration,
    };
    yield [
      lineOf(
        stops.map(({ x, y }) => placed([x, y])),
        isGlobe,
      ),
      { kind: "tour", name: `${stops[0].name}, tour ${tour}`, ...figures },
    ];
  }
  for (const name of plan.closed ?? [])
    yield [point(positionOf(view, "closed", name)), { kind: "closed", name }];
  for (const [depot, { supplies = {} }] of plan.depots.entries()) {
    for (const [name, amount] of Object.entries(supplies)) {
      supplied.set(name, (supplied.get(name) ?? 0) + amount);
      yield [
        line(positionOf(view, "sources", name), depotAt(depot)),
        { kind: "supply", name, depot: depot + 1, amount },
      ];
    }
  }
  for (const [name, amount] of supplied)
    yield [
      point(positionOf(view, "sources", name)),
      { kind: "source", name, amount: written(amount) },
    ];
}

/** RFC 7946 has a line that crosses the 180th meridian cut in two there. */
function lineOf(positions: readonly Position[], isGlobe: boolean): object {
  const lines: Position[][] = [[positions[0]]];
  positions.slice(1).forEach((to, at) => {
    const from = positions[at];
    if (isGlobe && Math.abs(to[0] - from[0]) > 180) {
      const edge = 180 * Math.sign(from[0]);
      const y =
        from[1] + ((to[1] - from[1]) * (edge - from[0])) / (to[0] + 2 * edge - from[0] || 1);
      lines.at(-1)!.push([edge, y]);
      lines.push([[-edge, y]]);
    }
    lines.at(-1)!.push(to);
  });
  return lines.length > 1
    ? { type: "MultiLineString", coordinates: lines }
    : { type: "LineString", coordinates: lines[0] };
}
