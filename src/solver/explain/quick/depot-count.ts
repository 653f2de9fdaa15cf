import { counted, grouped, quoted } from "../../../diagnostics/wording.ts";
import { locationOf, conditionsAt } from "../../../model/location.ts";
import type { Problem } from "../../../model/problem.ts";
import type { Placements } from "./placements.ts";
import { someOf } from "./wording.ts";

const BAD_GROUND = { "forbidden-cell": "in a forbidden cell", "off-map": "off the map" };

/** Why the depots cannot even be placed, whatever they serve. */
export function placementReasons(problem: Problem, places: Placements): string[] {
  const { existing, depots } = problem;
  const reasons = Object.entries(BAD_GROUND).flatMap(([ground, where]) => {
    const misplaced = existing.names.flatMap((name, index) => {
      const location = locationOf(problem, { table: "existing", index });
      const isBad = conditionsAt(problem, location).ground === ground;
      return isBad ? `${quoted(name)} at (${location.x}, ${location.y})` : [];
    });
    if (misplaced.length === 0) return [];
    const [noun, verb] = misplaced.length === 1 ? ["depot", "stands"] : ["depots", "stand"];
    return `The existing ${noun} ${someOf(misplaced)} ${verb} ${where}.`;
  });

  const standing = existing.names.length;
  const needed = Math.max(1, depots.min) - standing;
  if (standing > depots.max) {
    reasons.push(
      `There are ${counted(standing, "existing depot")}, but \`depots.max\` is ${grouped(depots.max)}.`,
    );
  } else if (needed > places.mostNew) {
    const wanted = `A plan needs ${counted(needed, standing > 0 ? "new depot" : "depot")}`;
    reasons.push(`${wanted}, but ${shortage(problem, places)}.`);
  }
  return reasons;
}

function shortage(problem: Problem, { candidates }: Placements): string {
  const { placement } = problem.depots;
  const { setup } = problem.map.grid;
  if (placement === "anywhere")
    return `every cell of the map is forbidden (${grouped(setup.length)} in all)`;
  const listedPlaces = problem[placement].names.length;
  const all = counted(listedPlaces, placement === "sites" ? "site" : "point");
  if (candidates.length === listedPlaces)
    return `can choose from only ${all}, with one depot on each`;
  return `only ${grouped(candidates.length)} of the ${all} can take one: the rest are in forbidden cells or off the map`;
}
