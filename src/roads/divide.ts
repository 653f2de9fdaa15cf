// Calls to a router that halve a refused request until its parts are taken.
import { failure } from "../diagnostics/errors.ts";
import { greatCircle } from "../model/distance.ts";
import { Divisible, type Leg, type Position, type Router } from "./router.ts";

function halves<Item>(items: readonly Item[]): [Item[], Item[]] {
  const middle = Math.ceil(items.length / 2);
  return [items.slice(0, middle), items.slice(middle)];
}

const kmApart = (a: Position, b: Position): number => greatCircle(a.lon, a.lat, b.lon, b.lat);

export class Divider {
  /** The server's limit on the length of a single route, once it has stated one. */
  routeLimitKm: number | undefined;
  private readonly router: Router;
  private readonly signal: AbortSignal | undefined;
  /** The smallest table that was refused as too large, so that no other is sent in vain. */
  private refusedPairs = Infinity;
  /** Likewise the least distance, as the crow flies, that is known to be refused. */
  private readonly refusedKm = { table: Infinity, route: Infinity };
  private readonly onTableLimit: (km: number | undefined) => void;

  constructor(
    router: Router,
    signal: AbortSignal | undefined,
    onTableLimit: Divider["onTableLimit"],
  ) {
    this.onTableLimit = onTableLimit;
    this.router = router;
    this.signal = signal;
  }

  async snap(places: readonly Position[]): Promise<(Position | null)[]> {
    const snapped = await this.attempt(places.length, () => this.router.snap(places));
    if (!(snapped instanceof Divisible)) return snapped;
    if (places.length === 1) return [null];
    const [first, second] = halves(places);
    return [...(await this.snap(first)), ...(await this.snap(second))];
  }

  async table(origins: readonly Position[], destinations: readonly Position[]): Promise<Leg[][]> {
    const legs = await this.dividedTable(origins, destinations);
    await this.retryGaps(origins, destinations, legs);
    return legs;
  }

  private async dividedTable(
    origins: readonly Position[],
    destinations: readonly Position[],
  ): Promise<Leg[][]> {
    const pairs = origins.length * destinations.length;
    const longestKm = (): number =>
      Math.max(...origins.map((from) => Math.max(...destinations.map((to) => kmApart(from, to)))));
    if (this.refusedKm.table < Infinity && longestKm() >= this.refusedKm.table)
      return this.nearPairs(origins, destinations);
    if (pairs < this.refusedPairs) {
      const legs = await this.attempt(pairs, () => this.router.table(origins, destinations));
      if (!(legs instanceof Divisible)) return legs;
      if (legs.reason === "too-far") {
        if (this.refusedKm.table === Infinity) this.onTableLimit(legs.km);
        this.refusedKm.table = Math.min(this.refusedKm.table, longestKm(), legs.km ?? Infinity);
        return this.nearPairs(origins, destinations);
      }
      if (legs.reason === "too-large") this.refusedPairs = Math.min(this.refusedPairs, pairs);
      if (pairs === 1) return [[null]];
    }
    if (origins.length > destinations.length) {
      const [upper, lower] = halves(origins);
      return [
        ...(await this.dividedTable(upper, destinations)),
        ...(await this.dividedTable(lower, destinations)),
      ];
    }
    const [first, second] = halves(destinations);
    const left = await this.dividedTable(origins, first);
    const right = await this.dividedTable(origins, second);
    return left.map((row, origin) => row.concat(right[origin]));
  }

  /** A table for each origin, without the destinations that are too far for one. */
  private async nearPairs(
    origins: readonly Position[],
    destinations: readonly Position[],
  ): Promise<Leg[][]> {
    const legs: Leg[][] = [];
    for (const origin of origins) {
      const near = destinations.filter((to) => kmApart(origin, to) < this.refusedKm.table);
      const [found] = near.length > 0 ? await this.dividedTable([origin], near) : [[]];
      const legTo = new Map(near.map((to, at) => [to, found[at]]));
      legs.push(destinations.map((to) => legTo.get(to) ?? null));
    }
    return legs;
  }

  /**
   * A table may miss a route that exists, so its gaps are routed singly. Places that its routes join
   * lie on one network, and one failure between two networks stands for all their pairs.
   */
  private async retryGaps(
    origins: readonly Position[],
    destinations: readonly Position[],
    legs: Leg[][],
  ): Promise<void> {
    const parent = Array.from(
      { length: origins.length + destinations.length },
      (_, place) => place,
    );
    const network = (place: number): number =>
      parent[place] === place ? place : (parent[place] = network(parent[place]));
    const ends = (row: number, column: number): [number, number] => [
      network(row),
      network(origins.length + column),
    ];
    const gaps: [row: number, column: number, km: number][] = [];
    legs.forEach((cells, row) =>
      cells.forEach((leg, column) => {
        const [from, to] = ends(row, column);
        if (leg) parent[to] = from;
        if (leg === "negative" || (leg === null && this.router.missesRoutes))
          gaps.push([row, column, kmApart(origins[row], destinations[column])]);
      }),
    );
    const apart = new Set<string>();
    // The nearest first, so that one refusal as too far stands for all that follow.
    for (const [row, column, km] of gaps.sort((a, b) => a[2] - b[2])) {
      const [from, to] = ends(row, column);
      if (apart.has(`${from} ${to}`)) continue;
      legs[row][column] = await this.route(origins[row], destinations[column], km);
      if (legs[row][column] === null && from !== to) apart.add(`${from} ${to}`);
    }
  }

  private async route(origin: Position, destination: Position, km: number): Promise<Leg> {
    if (km >= this.refusedKm.route) return "too-far";
    const leg = await this.attempt(1, () => this.router.route(origin, destination));
    if (!(leg instanceof Divisible)) return leg;
    if (leg.reason !== "too-far") return null;
    this.refusedKm.route = Math.min(this.refusedKm.route, km);
    this.routeLimitKm = leg.km;
    return "too-far";
  }

  private async attempt<Answer>(
    size: number,
    call: () => Promise<Answer>,
  ): Promise<Answer | Divisible> {
    this.signal?.throwIfAborted();
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof Divisible)) throw error;
      if (size > 1 || error.reason !== "too-large") return error;
      throw failure(
        "routing-server",
        `the server finds even one pair too large: ${error.message}`,
        "Raise its limit for tables.",
      );
    }
  }
}
