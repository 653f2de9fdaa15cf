// Which places a problem's table needs, and which of them the roads do not reach.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { failure, warning } from "../diagnostics/errors.ts";
import { counted, listed, quoted } from "../diagnostics/wording.ts";
import { greatCircle } from "../model/distance.ts";
import type { Places, Problem } from "../model/problem.ts";
import type { Extent, Position } from "./router.ts";

export interface Place extends Position {
  readonly name: string;
}

const FAR_KM = 0.5;
const MOST_NAMED = 10;

export function placesOf(problem: Problem): Record<"depots" | "points" | "sources", Place[]> {
  const { map, points, sites, existing, sources, depots } = problem;
  if (map.coordinates !== "lonlat" || problem.positionless) {
    throw failure(
      "needs-lonlat",
      "roads need longitudes and latitudes, and this scenario's map is a plane",
      "Set `map.coordinates = lonlat`. A GIS file that declares its system is then reprojected.",
    );
  }
  const list = (table?: Places): Place[] =>
    table?.names.map((name, row) => ({ name, lon: table.x[row], lat: table.y[row] })) ?? [];
  const candidates = depots.placement === "sites" ? sites : points;
  distinct([...list(points), ...list(sources)], "a point and a source");
  if (problem.tours) {
    // A tour may go from any place to any other.
    const all = distinct(
      [existing, sites, points].flatMap(list),
      "a point, a site or an existing depot and another",
    );
    const names = new Set(all.map(({ name }) => name));
    distinct([...all, ...list(sources)], "a depot and a source");
    return {
      depots: all,
      points: all,
      sources: list(sources).filter(({ name }) => !names.has(name)),
    };
  }
  return {
    depots: distinct([...list(existing), ...list(candidates)], "an existing depot and a site"),
    points: list(points),
    sources: list(sources).filter(({ name }) => !points.names.includes(name)),
  };
}

/** The table goes by name, so one name must be one position. */
function distinct(places: readonly Place[], both: string): Place[] {
  const byName = new Map<string, Place>();
  for (const place of places) {
    const twin = byName.get(place.name) ?? place;
    if (twin.lon !== place.lon || twin.lat !== place.lat) {
      throw failure(
        "ambiguous-origin",
        `${quoted(place.name)} names both ${both}, in different places`,
        "A table of distances finds its rows by name, so give the two different names.",
      );
    }
    byName.set(place.name, twin);
  }
  return [...byName.values()];
}

/**
 * An engine joins a place to the nearest road however far that is. Beyond the extract the true roads
 * are unknown, so such a place gets no routes rather than wrong ones.
 */
export function judgePlaces(
  places: readonly Place[],
  snapped: readonly (Position | null)[],
  extent: Extent | undefined,
): { readonly isOnRoads: boolean[]; readonly warnings: Diagnostic[] } {
  const far = new Map<string, number>();
  const outside = new Set<string>();
  const roadless = new Set<string>();
  const isOnRoads = places.map(({ name, lon, lat }, index) => {
    const road = snapped[index];
    const km = road ? greatCircle(lon, lat, road.lon, road.lat) : Infinity;
    if (km <= FAR_KM) return true;
    const isOutside =
      extent &&
      (lon < extent.west || lon > extent.east || lat < extent.south || lat > extent.north);
    if (isOutside) outside.add(name);
    else if (road) far.set(name, km);
    else roadless.add(name);
    return !isOutside && road !== null;
  });
  const farthestFirst = [...far]
    .sort(([, a], [, b]) => b - a)
    .map(([name, km]) => `${quoted(name)} (${km.toFixed(1)} km)`);
  const warn = (
    code: string,
    names: readonly string[],
    state: string,
    help: string,
  ): Diagnostic[] => {
    const shown =
      names.length > MOST_NAMED
        ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`]
        : names;
    const verb = names.length === 1 ? "lies" : "lie";
    return names.length === 0
      ? []
      : [
          warning(
            code,
            `${counted(names.length, "place")} ${verb} ${state}: ${listed(shown)}`,
            help,
          ),
        ];
  };
  const warnings = [
    ...warn(
      "outside-extract",
      [...outside].map(quoted),
      "outside the extract",
      "These get no routes. Check their positions, or take a larger extract.",
    ),
    ...warn(
      "far-from-road",
      [...roadless].map(quoted),
      "near no known road",
      "These get no routes. Check their positions, and that the road data covers them.",
    ),
    ...warn(
      "far-from-road",
      farthestFirst,
      `over ${FAR_KM * 1000} m from a road`,
      "Their routes end at the nearest road, and leave out the rest of the way. Check their positions, and that the road data covers them.",
    ),
  ];
  return { isOnRoads, warnings };
}
