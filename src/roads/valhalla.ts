// Valhalla's requests and answers, which are the same over HTTP and in this process.
import type { RoutingServer } from "./http.ts";
import { legOf, positionOf, tableOf } from "./legs.ts";
import { Divisible, type Position, type Profile, type Router } from "./router.ts";

export const COSTINGS: Record<Profile, string> = {
  car: "auto",
  truck: "truck",
  bicycle: "bicycle",
  foot: "pedestrian",
};

export type Action = "locate" | "sources_to_targets" | "route";

export interface Valhalla {
  call(action: Action, request: object): Promise<unknown>;
  /** For an answer that is not in the documented form. */
  malformed(): Error;
}

const TOO_MANY_LOCATIONS = 150;
const TOO_FAR_APART = 154;
/** In unconnected regions; no road near; unreachable; no path. */
const NO_ROUTE = new Set([170, 171, 441, 442]);

export function divisibleRefusal(code: unknown, message: string): Divisible | undefined {
  if (code === TOO_MANY_LOCATIONS) return new Divisible("too-large", message);
  if (code === TOO_FAR_APART) {
    const metres = Number(/([\d.]+) meters/.exec(message)?.[1]);
    return new Divisible("too-far", message, metres / 1000 || undefined);
  }
  return NO_ROUTE.has(code as number) ? new Divisible("no-route", message) : undefined;
}

type Located = {
  readonly edges?: { correlated_lon?: unknown; correlated_lat?: unknown }[] | null;
}[];

/** Older servers know only the verbose form, a list of rows of objects. */
interface Matrix {
  readonly sources_to_targets?: { distances?: unknown[][]; durations?: unknown[][] } & {
    distance?: unknown;
    time?: unknown;
  }[][];
}

interface Route {
  readonly trip?: { readonly summary?: { length?: unknown; time?: unknown } };
}

export function valhallaCalls(
  valhalla: Valhalla,
  profile: Profile,
): Pick<Router, "snap" | "table" | "missesRoutes" | "route"> {
  const ask = async <Answer>(action: Action, request: object): Promise<Answer | undefined> =>
    (await valhalla.call(action, {
      costing: COSTINGS[profile],
      units: "kilometers",
      ...request,
    })) as Answer | undefined;
  const plain = (places: readonly Position[]): Position[] =>
    places.map(({ lon, lat }) => ({ lon, lat }));
  const sound = <Value>(value: Value | undefined): Value => {
    if (value === undefined) throw valhalla.malformed();
    return value;
  };
  return {
    async snap(places) {
      const located = await ask<Located>("locate", { locations: plain(places) });
      return places.map((_, index) => {
        const edge = sound(located?.[index]).edges?.[0];
        return edge ? sound(positionOf(edge.correlated_lon, edge.correlated_lat)) : null;
      });
    },
    async table(origins, destinations) {
      const request = { sources: plain(origins), targets: plain(destinations), verbose: false };
      const cells = sound(
        (await ask<Matrix>("sources_to_targets", request))?.sources_to_targets ?? undefined,
      );
      return sound(
        tableOf(origins.length, destinations.length, (row, column) =>
          cells.durations
            ? legOf(cells.distances?.[row]?.[column], cells.durations[row]?.[column], 1)
            : legOf(cells[row]?.[column]?.distance, cells[row]?.[column]?.time, 1),
        ),
      );
    },
    missesRoutes: true,
    async route(origin, destination) {
      const request = { locations: plain([origin, destination]), directions_type: "none" };
      const summary = (await ask<Route>("route", request))?.trip?.summary;
      return sound(legOf(summary?.length, summary?.time, 1));
    },
  };
}

/** A server's default limit is 2,500 pairs. */
export function valhallaRouter(server: RoutingServer, profile: Profile): Router {
  const valhalla: Valhalla = {
    async call(action, request) {
      const reply = await server.ask(`/${action}`, { body: request });
      if (reply.status === 200) return reply.body;
      const { error_code: code, error } = (reply.body ?? {}) as {
        error_code?: number;
        error?: string;
      };
      throw divisibleRefusal(code, `${error}`) ?? server.unexpected("Valhalla", reply, error);
    },
    malformed: () => server.unexpected("Valhalla", { status: 200, body: undefined }, undefined),
  };
  return {
    identity: `valhalla ${server.address} ${profile}`,
    batch: { origins: 50, destinations: 50, atOnce: 2 },
    ...valhallaCalls(valhalla, profile),
  };
}
