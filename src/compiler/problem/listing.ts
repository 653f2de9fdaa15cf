import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import type { Places, Points, Sites, Sources } from "../../model/problem.ts";
import type { OwnColumn, OwnTable, Role, System } from "../../data/index.ts";

/** Places, and where each was written, whether in the scenario or in a data file. */
export interface Listing<T extends Places = Places> {
  readonly places: T;
  /** The headers or the format say that positions are longitudes and latitudes. */
  readonly lonlat: boolean;
  /** The coordinate system that the file declares. */
  readonly system?: System;
  /** Drawn at random, so that the user has no say in where each lies. */
  readonly random?: boolean;
  /** Taken from the names in the distance table. */
  readonly implied?: boolean;
  /** Its file has no column of names, so its rows are called 1, 2, … */
  readonly numbered?: boolean;
  readonly own?: OwnTable;
  /** The names of the rows that `where` does not keep. */
  readonly leftOut?: ReadonlySet<string>;
  /** Of points: the depot that serves each row today. */
  readonly today?: readonly string[];
  /** Under `points.sum`: the rows that these points are made of. */
  readonly lines?: Listing<Points>;
  rangeOf(row: number, role?: Role): SourceRange;
}

/** By block. */
export interface Listings {
  /** Those that `points.where` keeps, whatever `points.first` does. */
  readonly points: Listing<Points>;
  readonly sites: Listing<Sites> | null;
  readonly existing: Listing<Sites> | null;
  readonly sources: Listing<Sources> | null;
}

/** Places as a reader gave them, or as they were made from what it gave. */
export function listed<T extends Places>(places: T, read: Omit<Listing, "places">): Listing<T> {
  return {
    places,
    lonlat: read.lonlat,
    system: read.system,
    numbered: read.numbered,
    own: read.own,
    today: read.today,
    rangeOf: (row, role) => read.rangeOf(row, role),
  };
}

/** Whether a column that a formula names is the one that has this role. */
export function isColumnOf(listing: Listing, column: OwnColumn, role: Role): boolean {
  const [own, other, whole] = [column.rangeOf(0), listing.rangeOf(0, role), listing.rangeOf(0)].map(
    (range) => JSON.stringify(range),
  );
  // A role without a column gives the place of the whole row.
  return own === other && other !== whole;
}

export const NOUNS: Record<keyof Listings, string> = {
  points: "point",
  sites: "site",
  existing: "existing depot",
  sources: "source",
};

/** A list has positions for all of its places or for none. */
export function isPositioned({ x }: Places): boolean {
  return !Number.isNaN(x[0]);
}

/** The listings whose positions the user wrote, with their blocks. */
export function withWrittenPositions(
  listings: Partial<Record<keyof Listings, Listing | null>>,
): [keyof Listings, Listing][] {
  return (Object.entries(listings) as [keyof Listings, Listing | null][]).filter(
    (entry): entry is [keyof Listings, Listing] =>
      !!entry[1] && !entry[1].random && !entry[1].implied && isPositioned(entry[1].places),
  );
}

export function noValues(count: number): Float64Array {
  return new Float64Array(count).fill(NaN);
}

/** A column with `otherwise` where it has no value, or is absent. */
export function filled(
  column: Float64Array | undefined,
  count: number,
  otherwise: number,
): Float64Array {
  return (column ?? noValues(count)).map((value) => (Number.isNaN(value) ? otherwise : value));
}

/** Whether two rows have one position; undefined where a position is missing. */
export function standTogether(a: Places, i: number, b: Places, j: number): boolean | undefined {
  if (!isPositioned(a) || !isPositioned(b)) return undefined;
  return a.x[i] === b.x[j] && a.y[i] === b.y[j];
}
