import type { RoutingServer } from "./http.ts";
import { legOf, positionOf, tableOf } from "./legs.ts";
import { Divisible, type Leg, type Position, type Profile, type Router } from "./router.ts";

/** osrm-routed serves the profile of its data, whatever the address says; a proxy may go by it. */
const PROFILE_NAMES: Record<Profile, string> = {
  car: "driving",
  truck: "truck",
  bicycle: "cycling",
  foot: "walking",
};

interface TableReply {
  readonly code?: string;
  readonly message?: string;
  readonly durations?: unknown[][];
  readonly distances?: unknown[][];
  readonly destinations?: { readonly location?: unknown[] }[];
}

interface RouteReply {
  readonly routes?: { readonly distance?: unknown; readonly duration?: unknown }[];
}

/** OSRM's table service, whose default limit is 100 × 100 pairs. */
export function osrmRouter(server: RoutingServer, profile: Profile): Router {
  const pathOf = (service: string, places: readonly Position[]): string =>
    `/${service}/v1/${PROFILE_NAMES[profile]}/${places.map(({ lon, lat }) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(";")}?generate_hints=false`;
  const tablePath = (origins: readonly Position[], destinations: readonly Position[]): string =>
    `${pathOf("table", [...origins, ...destinations])}&annotations=duration,distance` +
    `&sources=${origins.map((_, at) => at).join(";")}&destinations=${destinations.map((_, at) => origins.length + at).join(";")}`;
  async function ask(
    origins: readonly Position[],
    destinations: readonly Position[],
  ): Promise<{ legs: Leg[][]; snapped: Position[] }> {
    const onePair = tablePath(origins.slice(0, 1), destinations.slice(0, 1));
    const reply = await server.ask(tablePath(origins, destinations), { shortPath: onePair });
    const body = (reply.body ?? {}) as TableReply;
    const message = body.message ?? body.code;
    if (body.code === "TooBig") throw new Divisible("too-large", `${message}`);
    if (body.code === "NoSegment" || body.code === "NoTable")
      throw new Divisible("no-route", `${message}`);
    if (body.code !== "Ok") throw server.unexpected("OSRM", reply, message);
    if (!body.distances)
      throw server.fault("it gives no distances, which OSRM does from version 5.19");
    const legs = tableOf(origins.length, destinations.length, (row, column) =>
      legOf(body.distances![row]?.[column], body.durations?.[row]?.[column], 1000),
    );
    const snapped = destinations.map((_, column) => {
      const [lon, lat] = Array.from(body.destinations?.[column]?.location ?? []);
      return positionOf(lon, lat);
    });
    if (!legs || snapped.includes(undefined)) throw server.unexpected("OSRM", reply, undefined);
    return { legs, snapped: snapped as Position[] };
  }
  return {
    identity: `osrm ${server.address} ${profile}`,
    batch: { origins: 100, destinations: 100, atOnce: 2 },
    snap: async (places) => (await ask(places.slice(0, 1), places)).snapped,
    table: async (origins, destinations) => (await ask(origins, destinations)).legs,
    missesRoutes: false,
    // Only a pair that the table got wrong is asked for, and it stays so if this service is shut.
    async route(origin, destination) {
      const { body } = await server.ask(`${pathOf("route", [origin, destination])}&overview=false`);
      const route = (body as RouteReply | undefined)?.routes?.[0];
      return legOf(route?.distance, route?.duration, 1000) ?? "negative";
    },
  };
}
