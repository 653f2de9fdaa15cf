// The decisions, other than a depot's load, in which some measure curves. Each is a sum of columns.
import { inboundDistances } from "../../model/distance.ts";
import { reachDomain, type Domain } from "../../model/formula/domain.ts";
import { routedValues, within } from "../../model/formula/fold.ts";
import { namesIn, type Formula } from "../../model/formula/formula.ts";
import type { Scope } from "../../model/formula/scope.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import type { Curve, Measure } from "../../model/measure.ts";
import { isSamePlace, placeKey, type Network } from "./network.ts";
import type { Block, Name, Slack, Sum } from "./programme.ts";

export interface Argument extends Sum {
  /** The same in every programme of a problem, so that its knots carry over. */
  readonly key: string;
  readonly name: Name;
  readonly on: Curve["on"];
  readonly domain: Domain;
  /** Each is a formula of this decision alone. On a lane, it counts only while that is in use. */
  readonly curves: readonly (readonly [Measure, Formula])[];
}

type Owned = readonly [Measure, Curve];

/** The measures' curves in one kind of decision, for the rows that they count. */
export function curvesIn(
  { problem }: Network,
  measures: readonly Measure[],
  on: Curve["on"],
  isWanted: (curve: Curve) => boolean = () => true,
): ((scope: Scope) => [Measure, Formula][]) | null {
  const all = measures.flatMap((measure) =>
    (measure.curves ?? []).flatMap((curve): Owned[] =>
      curve.on === on && isWanted(curve) ? [[measure, curve]] : [],
    ),
  );
  if (all.length === 0) return null;
  const general = all.filter(([{ only }]) => only?.point === undefined);
  const byPoint = new Map<number | undefined, Owned[]>();
  for (const owned of all) {
    const point = owned[0].only?.point;
    if (point !== undefined) byPoint.set(point, [...(byPoint.get(point) ?? []), owned]);
  }
  return (scope) =>
    [...general, ...(byPoint.get(scope.point) ?? [])]
      .filter(([{ only }]) => !only?.depot || isSamePlace(only.depot, scope.depot!))
      .map(([measure, { formula }]) => [measure, within(problem, formula, scope)]);
}

export function* argumentsOf(
  network: Network,
  measures: readonly Measure[],
  blocks: readonly Block[],
  slacks: readonly Slack[],
): Generator<Argument> {
  const { problem, sites } = network;
  const { names, demand } = problem.points;
  const [ofLane, ofInbound, ofServed] = (["lane", "inbound", "served"] as const).map((on) =>
    curvesIn(network, measures, on),
  );
  const one = (column: number, value: number, constant = 0): Sum => ({
    columns: [column],
    values: [value],
    constant,
  });
  for (const [site, { location: depot, points, distances }] of sites.entries()) {
    const { options, flows, firstPair } = blocks[site];
    const room = Math.max(0, ...options.map(({ most }) => most));
    const place = depot.anchor ? problem[depot.anchor.table].names[depot.anchor.index] : "";
    for (let at = 0; ofLane && room > 0 && at < points.length; at++) {
      const point = points[at];
      if (demand[point] === 0) continue;
      yield {
        key: `lane ${placeKey(depot)} ${point}`,
        name: [names[point], place],
        on: "lane",
        ...one(firstPair + at, demand[point]),
        domain: { min: 0, max: Math.min(room, demand[point]) },
        curves: ofLane({ depot, point, distance: distances[at] }),
      };
    }
    for (const { column, source } of ofInbound && room > 0 ? flows : []) {
      yield {
        key: `inbound ${placeKey(depot)} ${source}`,
        name: [problem.sources!.names[source], place],
        on: "inbound",
        ...one(column, 1),
        domain: { min: 0, max: Math.min(room, problem.sources!.supply[source]) },
        curves: ofInbound!({ depot, source, distance: inboundDistances(problem, depot)(source) }),
      };
    }
  }
  for (const { column, kind, index: point } of ofServed ? slacks : []) {
    if (kind !== "unserved") continue;
    yield {
      key: `served ${point}`,
      name: [names[point]],
      on: "served",
      ...one(column, -demand[point], demand[point]),
      domain: { min: 0, max: demand[point] },
      curves: ofServed!({ point }),
    };
  }
  yield* reaches(network, measures, blocks);
}

export function* reaches(
  network: Network,
  measures: readonly Measure[],
  blocks: readonly Block[],
): Generator<Argument> {
  const { problem, sites } = network;
  const kinds = new Set(
    measures.flatMap(({ curves = [] }) => curves.flatMap(({ weight }) => weight ?? [])),
  );
  for (const [rank, kind] of [...kinds].entries()) {
    const curvesAt = curvesIn(network, measures, "reach", ({ weight }) => weight === kind)!;
    // A weight may depend on the depot's modules, and so on its option.
    const ways = sites.flatMap(({ location }, site) => {
      const { open, options } = blocks[site];
      const own = namesIn(kind).has("size") ? options : [{ pick: open, size: undefined }];
      return own.map(({ pick, size }) => ({
        pick,
        row: routedValues(problem, kind, location, size),
      }));
    });
    const label = fingerprint([kind]);
    for (const [point, name] of problem.points.names.entries()) {
      const weights = Float64Array.from(ways, ({ row }) => row[point]);
      const used = [...weights.keys()].filter((way) => weights[way] !== 0);
      yield {
        key: `reach ${label} ${point}`,
        name: kinds.size > 1 ? [name, String(rank + 1)] : [name],
        on: "reach",
        columns: used.map((way) => ways[way].pick),
        values: used.map((way) => weights[way]),
        constant: 0,
        domain: reachDomain(problem, weights),
        curves: curvesAt({ point }),
      };
    }
  }
}
