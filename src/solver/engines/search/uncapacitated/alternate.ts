import { centre } from "../locate/centre.ts";
import { membersOf, type Solution } from "../solution.ts";
import { DepotIndex } from "../space/depot-index.ts";
import type { Instance } from "../space/instance.ts";

/**
 * Cooper's alternation (1964): sends points to their nearest depots and centres the depots on
 * their points, until nothing changes or the steps are spent. It ends on an assignment.
 */
export function alternate(instance: Instance, start: Solution, steps: number): Solution {
  const end = instance.work.steps + steps;
  const facilities = [...start.facilities];
  const solution = { facilities, owner: start.owner.slice() };
  assignNearest(instance, solution);
  let changed: Iterable<number> = facilities.keys();
  do {
    const members = membersOf(solution);
    for (const depot of changed)
      facilities[depot] = centre(instance, members[depot], facilities, depot, "quick");
    const touched = assignNearest(instance, solution);
    if (touched.size === 0) break;
    changed = touched;
  } while (instance.work.steps < end);
  return solution;
}

/** Rewrites `owner`, and gives the depots that gained or lost a point. */
export function assignNearest(instance: Instance, solution: Solution): Set<number> {
  const { facilities, owner } = solution;
  const touched = new Set<number>();
  const index = new DepotIndex(instance, facilities);
  membersOf(solution).forEach((members, depot) => {
    if (members.length === 0) return;
    const own = members.map((i) => instance.distance(facilities[depot], i));
    // A depot that is twice as far from this one as a point is cannot be nearer to that point.
    const horizon = 2 * own.reduce((a, b) => Math.max(a, b), 0);
    const rivals: { rival: number; gap: number }[] = [];
    const scanned = index.scan(facilities[depot].y, (rival) => {
      const gap = instance.gap(facilities[depot], facilities[rival]);
      if (gap < horizon && rival !== depot) rivals.push({ rival, gap });
      return horizon;
    });
    rivals.sort((a, b) => a.gap - b.gap);
    let measured = scanned + 10 * rivals.length + 4 * members.length;
    members.forEach((i, k) => {
      let nearest = own[k];
      for (const { rival, gap } of rivals) {
        if (gap >= own[k] + nearest) break;
        measured++;
        const distance = instance.distance(facilities[rival], i);
        if (distance >= nearest) continue;
        nearest = distance;
        owner[i] = rival;
      }
      if (owner[i] !== depot) touched.add(depot).add(owner[i]);
    });
    instance.count(measured);
  });
  return touched;
}
