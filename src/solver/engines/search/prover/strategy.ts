import type { Problem } from "../../../../model/problem.ts";
import type { Pausable } from "../../../shared/work.ts";
import { hasEnoughAreas, refine } from "./areas/refinement.ts";
import { boundByGroups } from "./aggregate/index.ts";
import { Discrete } from "./relaxation/discrete.ts";
import { firstMultipliers } from "./relaxation/first-multipliers.ts";
import { MOST_NEIGHBOURS } from "./relaxation/neighbours.ts";
import { areaAround, wholeGround } from "../../../shared/geometry/area.ts";
import { crossingSites } from "./crossings.ts";
import { distanceWork, usableSites, type PricedSite } from "../../../shared/priced-site.ts";
import { BranchAndBound, type Context } from "./tree/branch-and-bound.ts";

/** Measuring every point from every site may take this many nanoseconds. */
const MOST_LISTING = 6e9;
const MOST_CROSSING_PAIRS = 3e5;

/** Branches over real sites where they can be listed, and over areas that stand in for them elsewhere. */
export function* prove(problem: Problem, context: Context): Pausable {
  const { placement } = problem.depots;
  const points = problem.points.names.length;
  if (placement === "anywhere") {
    const ground = wholeGround(problem);
    const crossings = ground === null ? [] : crossingSites(problem, MOST_CROSSING_PAIRS / points);
    if (crossings !== null) yield* proveOverSites(problem, crossings, context);
    else if (hasEnoughAreas(problem, context)) yield* refine(problem, ground!, context);
    else yield* boundByGroups(problem, context);
    return;
  }
  const sites = usableSites(problem, placement);
  const pairs = points * sites.length;
  const depots = context.bounds.best?.depots.length ?? problem.depots.max;
  const listable =
    pairs * distanceWork(problem) <= MOST_LISTING && (2 * pairs) / depots <= MOST_NEIGHBOURS;
  if (listable || problem.distances !== null) yield* proveOverSites(problem, sites, context);
  else if (hasEnoughAreas(problem, context)) yield* refine(problem, areaAround(sites), context);
  else yield* boundByGroups(problem, context);
}

export function* proveOverSites(
  problem: Problem,
  sites: readonly PricedSite[],
  context: Context,
): Pausable {
  const model = new Discrete(problem, sites);
  const tree = new BranchAndBound(model, context);
  yield* tree.explore(yield* tree.root(firstMultipliers(model, context.bounds.best)));
}
