import { unmetNeeds, type Capabilities } from "../../model/features.ts";
import { locationOf } from "../../model/location.ts";
import type { Problem } from "../../model/problem.ts";
import { MOST_PAIRS } from "../formulation/goals/task.ts";
import { hasMaxLoads, hasMinLoads, needsPairs, type Aim } from "../formulation/objective.ts";
import { reachOf, usefulRadius } from "../formulation/network.ts";

/** Measuring more pairs than this would take longer than searching a shortlist. */
const MOST_MEASURED = 1e8;
const SAMPLED_SITES = 40;
const HEAD_START = { short: 100, long: 15_000 };

const CAPABILITIES: Capabilities = {
  rate: true,
  unit: true,
  open: true,
  load: true,
  close: true,
  sizeOpen: true,
  sizeUnit: true,
  sourceUnit: true,
  haul: true,
  unserved: true,
  uncovered: true,
  longestDistance: true,
  fewestDepots: true,
  positionless: true,
  pairCosts: true,
  unlimitedDepots: true,
  split: true,
  budget: true,
  spacing: true,
  ownMinLoad: true,
  share: true,
  meanDistance: true,
  supplyLimits: true,
  groups: true,
  ties: true,
  pins: true,
};

export function mipTakes(problem: Problem): boolean {
  return unmetNeeds(problem, CAPABILITIES).length === 0;
}

/** Whether one programme can hold every site, as a proof needs. Large ones are judged by a sample. */
export function fitsWhole(problem: Problem): boolean {
  const { depots, minimize, points, existing } = problem;
  const { placement: table } = depots;
  if (table === "anywhere") return false;
  const [sites, count] = [problem[table].names.length, points.names.length];
  const aim: Aim = { minimize: minimize === "longest_distance" ? "depots" : (minimize ?? "money") };
  const most = needsPairs(problem, aim) ? MOST_PAIRS.withColumns : MOST_PAIRS.inCoverRows;
  const all = (sites + existing.names.length) * count;
  if (all <= most || all > MOST_MEASURED) return all <= most;
  const radius = usefulRadius(problem, aim);
  let usable = 0;
  for (let sample = 0; sample < SAMPLED_SITES && sites > 0; sample++) {
    const index = Math.floor((sample * sites) / SAMPLED_SITES);
    const distanceTo = reachOf(problem, locationOf(problem, { table, index }));
    for (let point = 0; point < count; point++) {
      usable += Number(distanceTo(point) <= Math.min(radius, Number.MAX_VALUE));
    }
  }
  return (usable / SAMPLED_SITES) * sites + existing.names.length * count <= 0.7 * most;
}

/**
 * The effort that the search has to itself, on a problem that the MIP could take too. The MIP is the
 * better prover where load limits decide which sites open: among few sites, or with a free count.
 */
export function headStartFor(problem: Problem): number {
  const { depots, sites, points } = problem;
  if (!hasMaxLoads(problem) && !hasMinLoads(problem)) return Infinity;
  const isFew = depots.placement === "sites" && 4 * sites.names.length <= points.names.length;
  return isFew || depots.min < depots.max ? HEAD_START.short : HEAD_START.long;
}
