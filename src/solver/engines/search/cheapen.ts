import type { CostSearch } from "../../shared/engine.ts";
import { STEP_NANOSECONDS } from "../../shared/schedule.ts";
import { runLane, wholeInstance } from "./lane.ts";
import { scored, solutionOf } from "./solution.ts";
import { searchTakes } from "./takes.ts";

/** One lane of the search from a given plan. It gives the new depots, or null if it cannot take the problem. */
export const cheapen: CostSearch["cheapen"] = ({ problem, exempt, plan, steps, seed }, work) => {
  if (!searchTakes(problem)) return null;
  const instance = wholeInstance(problem, exempt);
  const { space } = instance;
  const start = scored(instance, solutionOf(space, plan));
  const result = runLane(instance, { seed: [seed], steps, start, donors: [] });
  work.add(STEP_NANOSECONDS * result.steps + 1000 * instance.size);
  const added = result.solution.facilities.filter((facility) => !space.isExisting(facility));
  return added.map((facility) => space.locationOf(facility));
};
