import type { DistancePairs, Extent, Outlines, Raster } from "../../data/index.ts";
import type { Coordinates, Placement } from "../../model/problem.ts";
import type { Vehicle } from "../../model/tours.ts";
import { attempt, ifAbandoned } from "../abandon.ts";
import type { Context } from "../context.ts";
import type { CellPath } from "../settings/cells.ts";
import type { Settings } from "../settings/settings.ts";
import { withCells } from "./cells.ts";
import { checkMapDegrees, checkTableDegrees } from "./degrees.ts";
import { readPlacement } from "./depots.ts";
import { readOutline } from "./display.ts";
import { pairCount, readPairs, type Written } from "./distances/index.ts";
import { mapExtent } from "./extent.ts";
import { readAreas, type ForbiddenArea } from "./forbid.ts";
import { buildRaster } from "./grid.ts";
import type { Listing } from "./listing.ts";
import { buildPoints } from "./points.ts";
import type { Geography } from "./read-file.ts";
import { need } from "./shared.ts";
import { buildSites, buildSources } from "./sites.ts";
import { readSizes, type SizeRows } from "./sizes.ts";
import { summed } from "./sum.ts";
import { noSites } from "./tours/index.ts";
import { readVehicles, vehiclesRange } from "./tours/vehicles.ts";

interface SoundInputs extends Written {
  readonly coordinates: Coordinates;
  readonly placement: Placement;
  readonly raster: Raster;
  readonly areas: readonly ForbiddenArea[];
  readonly outline: Outlines | null;
  readonly sizes: SizeRows | null;
  readonly vehicles: readonly Vehicle[] | null;
  readonly pairs: DistancePairs | null;
}

/** A scenario's tables and files, each read on its own. One is null if absent, and undefined if at fault. */
export type Inputs = { readonly [Part in keyof SoundInputs]: SoundInputs[Part] | undefined };

export async function readInputs(context: Context, settings: Settings): Promise<Inputs> {
  const coordinates = attempt(() => settings.get<Coordinates>("map.coordinates"));
  const hasTable = !!(settings.winner("distances.file") ?? settings.blockRange("distances"));
  const geography: Geography = { coordinates, positionsOptional: hasTable || undefined };
  const checked = <T extends Listing>(
    table: CellPath["table"],
    reading: Promise<T | null>,
  ): Promise<T | null | undefined> =>
    reading
      .then((listing) => withCells(context, settings, table, listing))
      .then((listing) => {
        if (listing && coordinates === "lonlat") checkTableDegrees(context, listing);
        return listing;
      })
      .catch(ifAbandoned);
  const written = await checked("sites", buildSites(context, settings, "sites", geography));
  const existing = await checked("existing", buildSites(context, settings, "existing", geography));
  const sites = written === null && existing !== null ? noSites(context, settings) : written;
  const hasTours = vehiclesRange(settings) && true;
  const sources = await checked("sources", buildSources(context, settings, geography));
  const raster = await buildRaster(context, settings).catch(ifAbandoned);
  const ground = { coordinates, raster, sites, existing };
  const points = await checked(
    "points",
    buildPoints(context, settings, { ...geography, hasTours }, () =>
      extentOf(context, settings, ground, []),
    ).then((rows) =>
      rows && !rows.random && settings.get<boolean>("points.sum")
        ? summed(context, rows, false)
        : rows,
    ),
  );
  const placement = attempt(() => readPlacement(context, settings, sites !== null || hasTable));
  const size = attempt(() => {
    const all = need(points)?.places.names.length ?? 0;
    const kept = Math.min(all, settings.optional<number>("points.first") ?? all);
    return pairCount(writtenPlaces({ points, sites, existing, sources }), need(placement), kept);
  });
  return {
    ...ground,
    sources,
    points,
    placement,
    areas: await readAreas(context, settings, coordinates).catch(ifAbandoned),
    outline: await readOutline(context, settings, coordinates).catch(ifAbandoned),
    sizes: await readSizes(context, settings).catch(ifAbandoned),
    vehicles: await readVehicles(context, settings).catch(ifAbandoned),
    pairs: await readPairs(context, settings, size, hasTours).catch(ifAbandoned),
  };
}

export function writtenPlaces({
  points,
  sites,
  existing,
  sources,
}: Pick<Inputs, keyof Written>): Written {
  return {
    points: need(points),
    sites: need(sites),
    existing: need(existing),
    sources: need(sources),
  };
}

/** Where depots may stand. With no `others`, it is where random points are drawn. */
export function extentOf(
  context: Context,
  settings: Settings,
  {
    coordinates,
    raster,
    sites,
    existing,
  }: Pick<Inputs, "coordinates" | "raster" | "sites" | "existing">,
  others: readonly (Listing | null)[],
): Extent {
  const extent = mapExtent(settings, need(raster), [...others, need(sites), need(existing)]);
  if (coordinates === "lonlat") checkMapDegrees(context, settings, extent);
  return extent;
}
