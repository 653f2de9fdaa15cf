// Settings to a problem. The tables and files are read first, each on its own; then names are matched,
// and the parts are put together. Each part is tried even when another has failed, so that one pass
// finds every separate fault. Equal parts and equal problems are the same objects.
import { NO_SITES, type DepotRules, type Places, type Problem } from "../../model/problem.ts";
import type { Display } from "../../model/run-plan.ts";
import { attempt } from "../abandon.ts";
import type { Context } from "../context.ts";
import type { Extent } from "../../data/index.ts";
import type { Labelled } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import { rowsWhere } from "../formula/by-row.ts";
import { checkFormulas, NO_FORMULAS, readFormulas } from "../formula/index.ts";
import { withLimitsFromToday } from "../formula/today.ts";
import { checkRoomForExisting, enoughDepots, readLimits } from "./depots.ts";
import { Directory } from "./directory.ts";
import { readDisplay } from "./display.ts";
import { buildDistances, completePlaces, type Ends } from "./distances/index.ts";
import { forbidAreas } from "./forbid.ts";
import { readCosts, readGoals, readService } from "./goal.ts";
import { extentOf, readInputs, writtenPlaces, type Inputs } from "./inputs.ts";
import type { Listings } from "./listing.ts";
import { buildMap, checkAcrossMeridian, readMeasuring } from "./map.ts";
import { checkOverflow } from "./overflow.ts";
import { firstPoints, pointsWhere, scaledPoints } from "./points.ts";
import { isPositionless, withoutPositions } from "./positionless.ts";
import { readLost, readRules } from "./rules.ts";
import { isOwnOptimizer } from "../experiments/usage.ts";
import { need, shared, unless } from "./shared.ts";
import { buildSizes, keptSizes, type SizeRows } from "./sizes.ts";
import { checkSystems } from "./systems.ts";
import { planOfShipments, readShipments } from "./today.ts";
import { checkTours, withTours } from "./tours/index.ts";

/** A problem, with what is needed to point at the places that gave it. */
export interface BuiltProblem {
  readonly problem: Problem;
  readonly display: Display;
  readonly tables: Listings;
  readonly sizeRows: SizeRows | null;
  /** The extent that a raster file states, if any. */
  readonly rasterExtent: Extent | undefined;
}

const NOWHERE: Extent = { x: { min: 0, max: 0 }, y: { min: 0, max: 0 } };

/** What a period and a future change, besides settings. */
interface Changes {
  /** Each has a `points.scale` that multiplies the scenario's. */
  readonly scales?: readonly Settings[];
  readonly future?: Labelled;
}

export async function buildProblem(
  context: Context,
  settings: Settings,
  { scales = [], future }: Changes = {},
): Promise<BuiltProblem> {
  const inputs = await readInputs(context, settings);
  const measuring = attempt(() => readMeasuring(context, settings));
  const limits = attempt(() => readLimits(context, settings));
  const goal = attempt(() => readGoals(context, settings));
  const service = attempt(() => ({ service: readService(context, settings) }));

  const ends = attempt(() => endsOf(context, settings, inputs));
  const allPoints = ends?.listings.points ?? inputs.points ?? undefined;
  const points = attempt(() => pointsWhere(context, settings, need(allPoints)));
  const allSites = ends?.listings.sites ?? inputs.sites;
  const sites = attempt(() => need(allSites) && rowsWhere(context, settings, "sites", allSites!));
  const kept = attempt(() => firstPoints(context, settings, need(points).places));
  const positionless =
    ends && attempt(() => isPositionless(context, settings, ends.listings, ends.placement));
  const extent = attempt(() =>
    positionless
      ? NOWHERE
      : extentOf(context, settings, inputs, [need(allPoints), need(inputs.sources)]),
  );
  const isMeasured = inputs.pairs === null || limits?.minSpacing !== undefined;
  if (inputs.coordinates === "plane" && !settings.inDoubt("map")) {
    checkSystems(context, settings, inputs, isMeasured);
  }
  const grid = attempt(() =>
    forbidAreas(context, settings, need(inputs.raster).grid, extent, need(inputs.areas)),
  );
  const routes = attempt(
    () =>
      need(ends).table &&
      buildDistances(
        context,
        settings,
        ends!,
        need(kept),
        need(sites)?.places,
        need(inputs.vehicles) !== null,
      ),
  );
  const tables = attempt(() => ({
    ...need(ends).listings,
    points: need(points),
    sites: need(sites),
  }));
  const directory =
    tables && kept && new Directory(context, tables, ends!.placement, kept.names.length);
  const sizeRows = attempt(
    () => need(inputs.sizes) && keptSizes(context, inputs.sizes!, need(directory)),
  );
  const sizes = attempt(() => need(sizeRows) && buildSizes(context, sizeRows!, need(directory)));
  const formulas = attempt(() =>
    readFormulas(context, settings, {
      listings: need(tables),
      count: need(kept).names.length,
      placement: ends!.placement,
      maxLoad: need(limits).maxLoad,
      sizes: need(sizeRows),
      pairs: ends!.table?.pairs,
      lanes: need(routes)?.toPoints.rows,
      inboundLanes: routes?.toSources?.rows,
    }),
  );
  const rules = attempt(() => readRules(context, settings, need(directory)));
  const shipments = attempt(() =>
    readShipments(context, settings, need(points), need(inputs.existing)),
  );
  const planned = settings.given<readonly string[]>("existing.planned");
  planned?.value.forEach((name, index) =>
    attempt(() => need(directory).existing({ name, range: () => planned.itemRange!(index) })),
  );

  const existing = need(inputs.existing)?.places ?? NO_SITES;
  checkRoomForExisting(context, settings, need(limits).max, existing);
  const [listings, { placement }] = [need(tables), need(ends)];
  const isNowhere = need(positionless);
  if (inputs.coordinates === "lonlat" && isMeasured && !isNowhere) {
    const given = Object.values(listings).filter((listing) => listing !== null);
    checkAcrossMeridian(context, settings, need(measuring).distance, given);
  }

  const placed = <T extends Places>(places: T): T =>
    isNowhere ? withoutPositions(context, places) : places;
  const { toPoints, toSources, legs } = need(routes) ?? {};
  const scaled = placed(
    [settings, ...scales].reduce(
      (before, own) => scaledPoints(context, own, before, listings.points),
      need(kept),
    ),
  );
  const parts = {
    ...need(goal),
    positionless: isNowhere || undefined,
    map: buildMap(context, need(measuring), need(extent), need(grid)),
    ...withTours(context, settings, need(inputs.vehicles), [scaled, listings.points], legs),
    sites: placement === "sites" ? placed(listings.sites!.places) : NO_SITES,
    existing: placed(existing),
    distances: toPoints?.distances ?? null,
    pairCosts: toPoints?.pairCosts,
    sizes: need(sizes) ?? undefined,
    sources: listings.sources
      ? shared(context, "sources", {
          ...placed(listings.sources.places),
          distances: toSources?.distances,
          pairCosts: toSources?.pairCosts,
        })
      : undefined,
    ...need(service),
    surviveShare: isOwnOptimizer("survive", settings)
      ? undefined
      : unless(settings.optional<number>("survive.share"), 0),
    ...need(rules),
    lost: future && readLost(context, settings, future, need(directory)),
    ...(need(formulas)?.parts ?? NO_FORMULAS),
    ...readCosts(context, settings),
  };
  const { max, ...others } = need(limits);
  const upTo = (most: number): DepotRules => ({
    ...others,
    placement,
    max: most,
    unlimited: max === undefined || undefined,
  });
  const draft = { ...parts, depots: upTo(max ?? others.min) };
  const today = need(shipments) && planOfShipments(context, draft, shipments!);
  const { measures, exempt } = withLimitsFromToday(
    context,
    settings,
    draft,
    formulas?.fromToday ?? [],
    today,
  );
  const depots = upTo(
    max ?? enoughDepots(context, settings, { ...parts, measures, depots: upTo(others.min) }),
  );
  const built = {
    problem: shared<Problem>(context, "problem", {
      ...parts,
      measures,
      depots: shared(context, "depots", depots),
    }),
    display: {
      ...readDisplay(settings, need(inputs.outline)),
      ...(today && { today: { ...today, exempt } }),
    },
    tables: listings,
    sizeRows: need(sizeRows),
    rasterExtent: inputs.raster?.extent,
  };
  checkTours(context, settings, built.problem);
  if (formulas) checkFormulas(context, built.problem, formulas);
  checkOverflow(context, settings, built);
  return built;
}

function endsOf(context: Context, settings: Settings, inputs: Inputs): Ends {
  const [written, placement, pairs] = [
    writtenPlaces(inputs),
    need(inputs.placement),
    need(inputs.pairs),
  ];
  if (pairs) return completePlaces(context, settings, pairs, written, placement);
  return { listings: { ...written, points: written.points! }, placement, table: null };
}
