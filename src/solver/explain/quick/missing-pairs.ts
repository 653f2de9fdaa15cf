import { quoted } from "../../../diagnostics/wording.ts";
import { distancesFrom } from "../../../model/distance.ts";
import type { Problem } from "../../../model/problem.ts";
import { usableSites } from "../../shared/priced-site.ts";
import { MOST_LISTED, someOf } from "./wording.ts";

/** A further sentence that names the pairs to these points that `distances` lacks; empty if none. */
export function missingPairs(problem: Problem, points: Iterable<number>): string {
  const { placement } = problem.depots;
  if (problem.distances === null || placement === "anywhere") return "";
  const sites = [...usableSites(problem, "existing"), ...usableSites(problem, placement)];
  const rows = sites.map(({ location }) => distancesFrom(problem, location));
  const named: string[] = [];
  let count = 0;
  for (const point of points) {
    rows.forEach((distanceTo, site) => {
      if (distanceTo(point) < Infinity || ++count > MOST_LISTED) return;
      const { table, index } = sites[site].location.anchor!;
      named.push(
        `${quoted(problem[table].names[index])} to ${quoted(problem.points.names[point])}`,
      );
    });
  }
  return count === 0 ? "" : ` The table has no route from ${someOf(named, count)}.`;
}
