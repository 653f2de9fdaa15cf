import type { Location, ScoredPlan } from "../../../../model/plan.ts";
import { NO_SITES, type Problem } from "../../../../model/problem.ts";
import { clamp, contains, type Box } from "../../../shared/geometry/box.ts";
import { STEP_NANOSECONDS } from "../../../shared/schedule.ts";
import { Work } from "../../../shared/work.ts";
import { wholeInstance } from "../lane.ts";
import type { Facility } from "../space/facility.ts";
import type { Instance } from "../space/instance.ts";
import { centreByCuts } from "./cutting-planes.ts";
import { Pull } from "./pull.ts";

const MOST_DIGITS = 12;
const MOST_DECIDING = 24;

/** Where depots may stand anywhere: moves a plan's new depots to where their longest trips are shortest. */
export function centring(problem: Problem, work: Work): ((plan: ScoredPlan) => Location[]) | null {
  if (problem.depots.placement !== "anywhere") return null;
  // With nothing within reach, the cutting planes shorten the longest trip.
  const map = { ...problem.map, rounding: "none" } as const;
  const depots = { ...problem.depots, maxDistance: 0 };
  const instance = wholeInstance({
    ...problem,
    map,
    depots,
    existing: NO_SITES,
    sources: undefined,
  });
  const { space } = instance;
  const centre = ({ x, y, points }: ScoredPlan["depots"][number]): Location => {
    const from = space.facilityAt(x, y);
    let tile = space.cells.root;
    let found = enclose(instance, points, tile.box, from);
    if (found.setup === Infinity) {
      while (tile.level > 0) {
        const holder = space.cells.children(tile).find(({ box }) => contains(box, x, y));
        if (holder === undefined) return { x, y };
        tile = holder;
      }
      found = enclose(instance, points, tile.box, from);
    }
    const { farthest } = new Pull(instance, points, found);
    for (let digits = 1; digits <= MOST_DIGITS; digits++) {
      const short = space.facilityAt(
        clamp(Number(found.x.toPrecision(digits)), map.x),
        clamp(Number(found.y.toPrecision(digits)), map.y),
      );
      if (short.setup < Infinity && new Pull(instance, points, short).farthest <= farthest)
        return space.locationOf(short);
    }
    return space.locationOf(found);
  };
  return (plan) => {
    const moved = plan.depots.filter(({ anchor }) => anchor === undefined).map(centre);
    work.add(STEP_NANOSECONDS * instance.work.steps);
    instance.work.steps = 0;
    return moved;
  };
}

/** A few points decide the centre, so it is found for those, and the farthest of the rest joins them. */
function enclose(
  instance: Instance,
  points: readonly number[],
  box: Box,
  from: Facility,
): Facility {
  const deciding: number[] = [];
  let centre = from;
  while (deciding.length < MOST_DECIDING) {
    const distances = instance.distances(centre, points);
    const farthest =
      points[points.reduce((best, _, at) => (distances[at] > distances[best] ? at : best), 0)];
    instance.count(2 * points.length);
    if (farthest === undefined || deciding.includes(farthest)) break;
    deciding.push(farthest);
    centre = centreByCuts(instance, deciding, box, centre, 0, 1e-15);
  }
  return centre;
}
