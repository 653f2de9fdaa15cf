import FlatQueue from "flatqueue";
import { sumOver } from "../../../../model/summary.ts";
import { membersOf, type Solution } from "../solution.ts";
import { DepotIndex } from "../space/depot-index.ts";
import type { Instance } from "../space/instance.ts";

const NOWHERE = -1;
/** Among very many depots, one that is too empty draws only on so many around it. */
const NEIGHBOURS = 24;

/**
 * Brings loads within their limits by sending points straight to depots with room, however far.
 * It is crude, but it works at any size, and it succeeds unless the packing is tight.
 */
export function repairLoads(instance: Instance, start: Solution): Solution {
  const { demand, size } = instance;
  const { facilities } = start;
  const owner = start.owner.slice();
  const members = membersOf(start);
  const loads = members.map((points) => sumOver(points, demand));
  const index = new DepotIndex(instance, facilities);
  const queue = new FlatQueue<number>();
  instance.work.steps += 2 * size;

  const fits = (i: number, depot: number): boolean =>
    depot !== owner[i] &&
    demand[i] > 0 &&
    loads[depot] + demand[i] <= facilities[depot].maxLoad &&
    loads[owner[i]] - demand[i] >= facilities[owner[i]].minLoad;
  const extraForEachUnit = (i: number, depot: number): number =>
    (instance.serve(facilities[depot], i) - instance.serve(facilities[owner[i]], i)) / demand[i];
  const shift = (i: number, depot: number): void => {
    loads[owner[i]] -= demand[i];
    loads[depot] += demand[i];
    owner[i] = depot;
  };
  const nearestWithRoom = (i: number): number => {
    let best = NOWHERE;
    let least = Infinity;
    const scanned = index.scan(instance.y[i], (depot) => {
      const distance = fits(i, depot) ? instance.distance(facilities[depot], i) : Infinity;
      if (distance < least) [best, least] = [depot, distance];
      return least;
    });
    instance.count(scanned + 10);
    return best;
  };

  const relieve = (depot: number): void => {
    for (const i of members[depot]) {
      const target = nearestWithRoom(i);
      if (target !== NOWHERE) queue.push(i, extraForEachUnit(i, target));
    }
    while (queue.length > 0 && loads[depot] > facilities[depot].maxLoad) {
      const i = queue.pop()!;
      const target = nearestWithRoom(i);
      if (target !== NOWHERE) shift(i, target);
    }
  };
  const everyPoint = [...owner.keys()];
  const pointsAround = (depot: number): number[] => {
    const nearest = new FlatQueue<number>();
    const scanned = index.scan(facilities[depot].y, (other) => {
      const gap = instance.gap(facilities[depot], facilities[other]);
      if (nearest.length < NEIGHBOURS || gap < -nearest.peekValue()!) nearest.push(other, -gap);
      if (nearest.length > NEIGHBOURS) nearest.pop();
      return nearest.length < NEIGHBOURS ? Infinity : -nearest.peekValue()!;
    });
    instance.count(2 * scanned);
    return nearest.ids.slice(0, nearest.length).flatMap((other) => members[other]);
  };
  const fill = (depot: number): void => {
    const near = index.isSorted ? pointsAround(depot) : everyPoint;
    for (const i of near) if (fits(i, depot)) queue.push(i, extraForEachUnit(i, depot));
    instance.count(near.length + 4 * queue.length);
    while (queue.length > 0 && loads[depot] < facilities[depot].minLoad) {
      const i = queue.pop()!;
      if (fits(i, depot)) shift(i, depot);
    }
  };

  facilities.forEach((facility, depot) => {
    queue.clear();
    if (loads[depot] > facility.maxLoad) relieve(depot);
    else if (loads[depot] < facility.minLoad) fill(depot);
  });
  return { facilities, owner };
}
