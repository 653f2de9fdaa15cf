// A distance table is rows of (site, point, distance), matched to the scenario's places by name.
// It is first turned so that its sites come first, and gives the places that no block does. A pair
// then takes its own row, else its reverse if the table is symmetric, else 0 if it is one place, and
// else has no route. In a network, the rows are edges and each pair takes its shortest path.
import { NO_SITES, type DistanceTable, type Places, type Points } from "../../../model/problem.ts";
import type { Tours } from "../../../model/tours.ts";
import type { Context } from "../../context.ts";
import type { Settings } from "../../settings/settings.ts";
import { NOUNS, standTogether, type Listing } from "../listing.ts";
import {
  announceGaps,
  announceMirrored,
  announceNamesakes,
  announceTwoWay,
  areNumberedApart,
} from "./directions.ts";
import { pairCount, type Ends } from "./ends.ts";
import type { OrientedTable } from "./implied-places.ts";
import { layOutNetwork, layOutTable, type Matrix } from "./lay-out.ts";
import { buildLegs, timesAsCosts, type LayOut } from "./legs.ts";
import {
  announceLookalikes,
  checkNamesakes,
  checkOnNetwork,
  checkUnknownNames,
  type Expected,
} from "./names.ts";
import { buildNetwork } from "./network.ts";
import { checkNumbering } from "./numbering.ts";
import { indexesIn, turned, UNKNOWN } from "./pairs.ts";
import { checkPairCount } from "./read.ts";
import { announceUnusedRows } from "./unused-rows.ts";

export { completePlaces, pairCount, type Ends, type Written } from "./ends.ts";
export { readPairs } from "./read.ts";

export interface Routes {
  readonly distances: DistanceTable;
  readonly pairCosts: DistanceTable | undefined;
  /** The row of the table that gave each pair, where formulas use its columns. */
  readonly rows: DistanceTable | undefined;
}

/** `kept` and `keptSites` are the places that `where` and `first` keep. The rest are known by name, but get no distances. */
export function buildDistances(
  context: Context,
  settings: Settings,
  { listings, placement, table }: Ends,
  kept: Points,
  keptSites: Places | undefined,
  hasTours: boolean,
): { toPoints: Routes; toSources: Routes | undefined; legs?: Omit<Tours, "vehicles"> } {
  const { points, existing, sources } = listings;
  const candidates = placement === "sites" ? listings.sites! : points;
  const symmetric = settings.optional<boolean>("distances.symmetric");
  const isNetwork = settings.get<boolean>("distances.network");
  return context.memo.once(
    [table, candidates, existing, sources, kept, keptSites, symmetric, isNetwork, hasTours],
    () => {
      if (existing)
        checkNamesakes(context, [existing, "an existing depot"], [candidates, placement]);
      if (sources) checkNamesakes(context, [sources, "a source"], [points, "points"]);
      const size = kept.names.length;
      const outward = pairCount(listings, placement, size);
      const count = hasTours && placement === "sites" ? outward + size * size : outward;
      checkPairCount(context, settings, count);
      context.reserve(
        "distances",
        table!.pairs.cost ? 2 * count : count,
        settings.winner("distances.file")!.valueRange(),
      );

      const origins = [
        { listing: existing, places: existing?.places ?? NO_SITES, noun: NOUNS.existing },
        {
          listing: candidates,
          places: candidates === points ? kept : keptSites!,
          noun: NOUNS.sites,
        },
      ];
      const names = (listing: Listing | null): readonly string[] => listing?.places.names ?? [];
      const expected = {
        site: [existing, candidates].flatMap(names),
        point: [points, sources].flatMap(names),
      };
      const { pairs } = table!;
      const known = [existing, candidates, points, sources].flatMap((listing) =>
        listing?.implied ? [] : names(listing),
      );
      for (const [listing, block, role] of [
        [candidates, placement, "site"],
        [points, "points", "point"],
      ] as const) {
        // In a network either end of a row may be the place.
        if (isNetwork || table!.isOneSet)
          checkNumbering(
            context,
            pairs,
            [listing, block],
            [...new Set([...pairs.siteNames, ...pairs.pointNames])],
            known,
          );
        else
          checkNumbering(context, pairs, [listing, block], pairs[`${role}Names`], expected[role]);
      }
      const job = {
        context,
        settings,
        table: table!,
        points,
        origins,
        expected,
        symmetric,
        hasTours,
      };
      const [measure, legsTo] = isNetwork ? alongNetwork(job) : fromRows(job);
      const routesTo = (ends: Places, inbound: boolean): Routes => {
        const [old, open] = origins.map((origin) => measure(origin, ends, inbound));
        return {
          distances: { fromExisting: old.distance, fromCandidates: open.distance },
          pairCosts: old.cost && { fromExisting: old.cost, fromCandidates: open.cost! },
          rows: old.row && { fromExisting: old.row, fromCandidates: open.row! },
        };
      };
      return {
        toPoints: routesTo(kept, false),
        toSources: sources ? routesTo(sources.places, true) : undefined,
        legs: hasTours
          ? buildLegs(
              context,
              settings,
              origins.map(({ places }) => places),
              kept,
              legsTo(kept),
            )
          : undefined,
      };
    },
  );
}

interface Origin {
  readonly listing: Listing | null;
  readonly places: Places;
  readonly noun: string;
}

interface Job {
  readonly context: Context;
  readonly settings: Settings;
  readonly table: OrientedTable;
  readonly points: Listing;
  readonly origins: readonly Origin[];
  readonly expected: Expected;
  readonly symmetric: boolean | undefined;
  readonly hasTours: boolean;
}

/** The ends are the points or, if `inbound`, the sources. */
type Measure = (origin: Origin, ends: Places, inbound: boolean) => Matrix;

/** The second lays out the legs of tours through these points. */
type Measures = [Measure, (points: Places) => LayOut];

function alongNetwork({ context, settings, table, expected, symmetric }: Job): Measures {
  const { pairs } = table;
  const twoWay = symmetric !== false;
  const network = context.memo.once([pairs, "network", twoWay], () => buildNetwork(pairs, twoWay));
  checkOnNetwork(context, pairs, network.names, expected);
  if (symmetric === undefined) announceTwoWay(context, settings, table);
  return [
    ({ places }, ends, inbound) => layOutNetwork(pairs, network, places, ends, inbound),
    (points) => {
      const timed = timesAsCosts(pairs);
      const roads = buildNetwork(timed, twoWay);
      return (places, isHomeward) => layOutNetwork(timed, roads, places, points, isHomeward);
    },
  ];
}

function fromRows({
  context,
  settings,
  table,
  points,
  origins,
  expected,
  symmetric,
  hasTours,
}: Job): Measures {
  const { pairs, shape } = table;
  const apart = origins.filter(
    ({ listing }) => listing && areNumberedApart(table, listing, points),
  );
  const mirror = symmetric ?? (shape.twoWay === 0 && apart.length === 0);
  // Goods go from a source to a depot, so its rows are as often written that way round.
  const mirrorSources = symmetric !== false;
  const sources = new Set(mirrorSources ? table.sources : []);
  const eitherWay = (name: string): boolean => hasTours || mirror || sources.has(name);
  if (checkUnknownNames(context, pairs, expected, eitherWay) && !hasTours)
    announceUnusedRows(context, pairs, expected, table.sources);
  for (const listing of new Set([points, origins[1].listing]))
    if (listing?.implied)
      announceLookalikes(context.diagnostics, pairs, listing.places.names, "places");
  const isOneSet =
    shape.chained || indexesIn(points.places.names, expected.site).some((at) => at !== UNKNOWN);
  const measure: Measure = (origin, ends, inbound) => {
    const { listing, places, noun } = origin;
    const completed = layOutTable(context, pairs, places, ends, {
      mirror: inbound ? mirrorSources : mirror,
      isOnePlace: (row, end) => standTogether(places, row, ends, end) ?? !apart.includes(origin),
    });
    if (inbound || !listing) return completed;
    announceNamesakes(context, [listing, noun], points, completed);
    if (symmetric !== undefined || !isOneSet || hasTours) return completed;
    if (completed.mirroredRow !== undefined)
      announceMirrored(context, settings, table, completed.mirroredRow);
    else if (!apart.includes(origin)) announceGaps(context, settings, table, completed);
    return completed;
  };
  const legsTo =
    (ends: Places): LayOut =>
    (places, isHomeward) => {
      const timed = timesAsCosts(pairs);
      const isApart = apart.some((origin) => origin.places === places);
      const completed = layOutTable(context, isHomeward ? turned(timed) : timed, places, ends, {
        mirror,
        isOnePlace: (row, end) => standTogether(places, row, ends, end) ?? !isApart,
      });
      if (symmetric === undefined && completed.mirroredRow !== undefined)
        context.memo.once([table, "mirrored legs"], () =>
          announceMirrored(context, settings, table, completed.mirroredRow!),
        );
      else if (symmetric === undefined && places === ends)
        announceGaps(context, settings, table, completed);
      return completed;
    };
  return [measure, legsTo];
}
