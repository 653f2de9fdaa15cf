import type { Problem } from "../../../model/problem.ts";
import { wholeGround, type Area } from "../../shared/geometry/area.ts";
import { usableSites, type PricedSite } from "../../shared/priced-site.ts";

/** Where a plan's depots can stand. */
export interface Placements {
  readonly existing: readonly PricedSite[];
  /** Empty under `anywhere`, and where the existing depots leave no room for another. */
  readonly candidates: readonly PricedSite[];
  /** Null unless a new depot may stand anywhere. */
  readonly ground: Area | null;
  /** How many new depots a plan can have at most. */
  readonly mostNew: number;
}

export function placementsOf(problem: Problem): Placements {
  const { placement, max } = problem.depots;
  const existing = usableSites(problem, "existing");
  const room = max - problem.existing.names.length;
  if (room <= 0) return { existing, candidates: [], ground: null, mostNew: 0 };
  if (placement === "anywhere") {
    const ground = wholeGround(problem);
    return { existing, candidates: [], ground, mostNew: ground === null ? 0 : room };
  }
  const candidates = usableSites(problem, placement);
  return { existing, candidates, ground: null, mostNew: Math.min(room, candidates.length) };
}
