// The places and sizes that a network is made of.
import {
  locationOf,
  mayClose,
  mayOpenNew,
  sizesAt,
  stayingCount,
} from "../../../../model/location.ts";
import type { Location } from "../../../../model/plan.ts";
import type { Problem } from "../../../../model/problem.ts";
import type { Random } from "../../../../model/random.ts";
import { isAllowed, listedCandidates, locationsIn } from "../../../formulation/network.ts";
import { sampleSites } from "../../../formulation/sample.ts";
import type { Opening } from "../../../../routing/routing.ts";

/** Of more places than this, or of depots anywhere, a sample is tried at a time. */
const MOST_PLACES = 200;

/** Whether there is more than one network. */
export function hasChoice(problem: Problem): boolean {
  const { existing, sizes } = problem;
  return (
    mayOpenNew(problem) || stayingCount(existing) < existing.names.length || sizes !== undefined
  );
}

export function mustStay(problem: Problem, { anchor }: Location): boolean {
  return anchor?.table === "existing" && !mayClose(problem, anchor.index);
}

/** A depot at this place, in each size that it may have. */
export function openingsAt(problem: Problem, { x, y, anchor }: Location): Opening[] {
  const place = { x, y, ...(anchor && { anchor }) };
  const sizes = sizesAt(problem, place);
  return sizes.length > 0 ? sizes.map((size) => ({ ...place, size })) : [place];
}

export function areAllListed(problem: Problem): boolean {
  const { placement } = problem.depots;
  return placement !== "anywhere" && problem[placement].names.length <= MOST_PLACES;
}

/** The existing depots, and all places for new ones or a sample. */
export function candidatePlaces(problem: Problem, random: Random): Location[] {
  const existing = locationsIn(problem, "existing").filter((place) => isAllowed(problem, place));
  if (areAllListed(problem)) return [...existing, ...listedCandidates(problem)];
  return [...existing, ...sampleSites(problem, [], MOST_PLACES, null, random)];
}

/** The existing depots that cannot close, each in its first size. */
export function stayingOpenings(problem: Problem): Opening[] {
  return problem.existing.names
    .map((_, index) => locationOf(problem, { table: "existing", index }))
    .filter((place) => mustStay(problem, place))
    .map((place) => openingsAt(problem, place)[0]);
}
