import type { Problem } from "../../../model/problem.ts";
import { largestFinite } from "../../../model/summary.ts";

export interface Positions {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/**
 * Rough positions for places that have none, so that the search can tell which are neighbours. Each
 * axis is the difference of a point's distances to two far-apart sites, and a site lies at its
 * nearest point. The sites are the existing depots and then the candidates.
 */
export function embed({ points, distances }: Problem): { points: Positions; sites: Positions } {
  const size = points.names.length;
  const tables = [distances!.fromExisting, distances!.fromCandidates];
  const rows = tables.flatMap((table) =>
    Array.from({ length: table.length / size }, (_, row) =>
      table.subarray(row * size, (row + 1) * size),
    ),
  );
  const far = largestFinite(tables);
  const gaps = new Float64Array(size).fill(Infinity);
  let remotest = 0;
  const [, west, east, south, north] = Array.from({ length: 5 }, () => {
    const pivot = rows.reduce((best, row) => (row[remotest] < best[remotest] ? row : best));
    const row = pivot.map((distance) => Math.min(distance, far));
    row.forEach((distance, point) => (gaps[point] = Math.min(gaps[point], distance)));
    gaps.forEach((gap, point) => gap > gaps[remotest] && (remotest = point));
    return row;
  });
  const x = west.map((distance, point) => distance - east[point]);
  const y = south.map((distance, point) => distance - north[point]);
  const nearest = rows.map((row) => row.reduce((best, to, at) => (to < row[best] ? at : best), 0));
  const ofSites = (axis: Float64Array): Float64Array =>
    Float64Array.from(nearest, (at) => axis[at]);
  return { points: { x, y }, sites: { x: ofSites(x), y: ofSites(y) } };
}
