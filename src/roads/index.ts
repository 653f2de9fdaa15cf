// Road distances and times between a problem's places. Each place is first joined to the roads, and
// judged by how far they are; then the pairs go to a router in batches, each logged as it ends.
import { sha256 } from "#sha256";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { BatchLog } from "./batch-log.ts";
import { Divider } from "./divide.ts";
import { judgePlaces, type Place } from "./places.ts";
import type { Leg, Position, Router, Withheld } from "./router.ts";
import { tableLimitWarning, withheldWarnings } from "./withheld.ts";

export type RoadRow = readonly [site: string, point: string, km: number, minutes: number];

export interface RoadTable {
  /** Those that have a route. */
  readonly routed: number;
  /** Those that may have one, which the server did not give. */
  readonly withheld: number;
  rows(): Generator<RoadRow>;
}

export interface Routing {
  readonly router: Router;
  readonly log: BatchLog;
  readonly signal: AbortSignal | undefined;
  readonly onWarning: (warning: Diagnostic) => void;
  readonly onProgress: (pairsDone: number, pairs: number) => void;
}

/** Goods go from a depot to a point, but from a source to a depot; both rows name the depot first. */
export async function roadTable(
  all: Record<"depots" | "points" | "sources", readonly Place[]>,
  routing: Routing,
): Promise<RoadTable> {
  const { router, log, onProgress, onWarning } = routing;
  const divider = new Divider(router, routing.signal, (km) => onWarning(tableLimitWarning(km)));
  const isOnRoads = await placesOnRoads(
    [...all.depots, ...all.points, ...all.sources],
    divider,
    routing,
  );
  const [depots, points, sources] = [all.depots, all.points, all.sources].map((places) =>
    places.filter(isOnRoads),
  );
  const ends = [...points, ...sources];
  // Kilometres and minutes by depot and end; NaN where there is no route.
  const values = new Float64Array(2 * depots.length * ends.length).fill(NaN);
  let [done, routed] = [0, 0];
  const withheld: Record<Withheld, number> = { "too-far": 0, negative: 0 };

  const batchesOf = (
    origins: Place[],
    destinations: Place[],
    cellOf: (origin: number, destination: number) => number,
  ): (() => Promise<void>)[] =>
    chunks(origins, router.batch.origins).flatMap(([top, from]) =>
      chunks(destinations, router.batch.destinations).map(([left, to]) => async () => {
        const legs = await log.answer(keyOf(router, from, to), () => divider.table(from, to));
        legs.forEach((row, i) =>
          row.forEach((found, j) => {
            const leg: Leg =
              from[i].lon === to[j].lon && from[i].lat === to[j].lat ? [0, 0] : found;
            if (leg === null) return;
            if (typeof leg === "string") return void withheld[leg]++;
            values.set(leg, 2 * cellOf(top + i, left + j));
            routed++;
          }),
        );
        onProgress((done += from.length * to.length), values.length / 2);
      }),
    );
  onProgress(0, values.length / 2);
  await inLanes(router.batch.atOnce, [
    ...batchesOf(depots, points, (depot, point) => depot * ends.length + point),
    ...batchesOf(sources, depots, (source, depot) => depot * ends.length + points.length + source),
  ]);

  withheldWarnings(withheld, divider.routeLimitKm).forEach(onWarning);
  return {
    routed,
    withheld: withheld["too-far"] + withheld.negative,
    *rows() {
      for (let cell = 0; 2 * cell < values.length; cell++) {
        if (Number.isNaN(values[2 * cell])) continue;
        const [site, point] = [depots[Math.floor(cell / ends.length)], ends[cell % ends.length]];
        yield [
          site.name,
          point.name,
          Number(values[2 * cell].toFixed(3)),
          Number(values[2 * cell + 1].toFixed(2)),
        ];
      }
    },
  };
}

async function placesOnRoads(
  places: readonly Place[],
  divider: Divider,
  { router, log, onWarning }: Routing,
): Promise<(place: Place) => boolean> {
  const snapped: (Position | null)[] = [];
  for (const [, some] of chunks(places, router.batch.destinations)) {
    snapped.push(...(await log.answer(keyOf(router, some), () => divider.snap(some))));
  }
  const { isOnRoads, warnings } = judgePlaces(places, snapped, router.extent);
  warnings.forEach(onWarning);
  const reached = new Set(places.filter((_, index) => isOnRoads[index]));
  return (place) => reached.has(place);
}

function keyOf({ identity }: Router, ...lists: (readonly Position[])[]): string {
  return sha256(
    JSON.stringify([identity, lists.map((list) => list.map(({ lon, lat }) => [lon, lat]))]),
  );
}

function chunks<Item>(items: readonly Item[], size: number): [start: number, items: Item[]][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, k) => [
    k * size,
    items.slice(k * size, (k + 1) * size),
  ]);
}

/** After a failure no task starts, but those under way may end, so that their work is logged. */
async function inLanes(lanes: number, tasks: readonly (() => Promise<void>)[]): Promise<void> {
  const failures: unknown[] = [];
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < tasks.length && failures.length === 0)
      await tasks[next++]().catch((error: unknown) => failures.push(error));
  };
  await Promise.all(Array.from({ length: lanes }, lane));
  if (failures.length > 0) throw failures[0];
}
