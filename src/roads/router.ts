export const PROFILES = ["car", "truck", "bicycle", "foot"] as const;

export type Profile = (typeof PROFILES)[number];

export interface Position {
  readonly lon: number;
  readonly lat: number;
}

/** A route may exist, but is past the server's limit on distance, or was given a length below 0. */
export type Withheld = "too-far" | "negative";

/** Null where there is no route. */
export type Leg = readonly [km: number, minutes: number] | Withheld | null;

export interface Extent {
  readonly west: number;
  readonly east: number;
  readonly south: number;
  readonly north: number;
}

/** A routing engine. Its calls may throw `Divisible`. */
export interface Router {
  /** Differs wherever the answers may. */
  readonly identity: string;
  /** The most origins and destinations to ask for at once, and how many such calls may overlap. */
  readonly batch: {
    readonly origins: number;
    readonly destinations: number;
    readonly atOnce: number;
  };
  /** What its roads cover, where that is known. */
  readonly extent?: Extent;
  /** Where each place meets the roads; null if no road is near. */
  snap(places: readonly Position[]): Promise<(Position | null)[]>;
  table(origins: readonly Position[], destinations: readonly Position[]): Promise<Leg[][]>;
  /** Whether a table may lack a route that `route` finds. */
  readonly missesRoutes: boolean;
  route(origin: Position, destination: Position): Promise<Leg>;
}

/** A refusal that a part of the request may escape: it had too many places, or one too far off or with no route. */
export class Divisible extends Error {
  readonly reason: "too-large" | "too-far" | "no-route";
  /** The limit on distance, as the crow flies, where the refusal states it. */
  readonly km: number | undefined;

  constructor(reason: Divisible["reason"], message: string, km?: number) {
    super(message);
    this.reason = reason;
    this.km = km;
  }
}
