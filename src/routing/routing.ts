// Depots, and tours from them. All is plain data.
import type { Location, Plan } from "../model/plan.ts";
import type { Route } from "../model/tours.ts";

/** A depot that is open, with its row of the sizes if it takes one. */
export interface Opening extends Location {
  readonly size?: number;
}

export type Network = readonly Opening[];

export interface Tour extends Route {
  /** Its place in the network. */
  readonly depot: number;
}

export interface Routing {
  readonly network: Network;
  readonly tours: readonly Tour[];
}

export interface CostedRouting extends Routing {
  readonly cost: number;
  /** 0 if it keeps every limit on tours and loads; otherwise how far it is from that, in money. */
  readonly breach: number;
}

/** Below 0 if `a` is better. */
export function compareRoutings(a: CostedRouting, b: CostedRouting): number {
  return Math.sign(a.breach) - Math.sign(b.breach) || a.cost + a.breach - (b.cost + b.breach);
}

export function planOf({ network, tours }: Routing): Plan {
  const routes = network.map((): Route[] => []);
  for (const { depot, vehicle, points } of tours) routes[depot].push({ vehicle, points });
  return {
    depots: network.map((opening, depot) => ({
      ...opening,
      points: routes[depot].flatMap(({ points }) => points),
      routes: routes[depot],
    })),
  };
}

export function routingOf({ depots }: Plan): Routing {
  return {
    network: depots.map(({ x, y, anchor, size }) => ({
      x,
      y,
      ...(anchor && { anchor }),
      ...(size !== undefined && { size }),
    })),
    tours: depots.flatMap(({ routes = [] }, depot) =>
      routes.map(({ vehicle, points }) => ({ depot, vehicle, points })),
    ),
  };
}
