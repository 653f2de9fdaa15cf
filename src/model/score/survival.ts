// How much demand the others can serve when a depot is lost: a maximum flow from the sources, through
// the depots, to the points. Points that the same depots may serve count as one.
import { distancesFrom, haulsTo } from "../distance.ts";
import { evaluate } from "../formula/evaluate.ts";
import { lookupIn } from "../formula/scope.ts";
import { maxLoadOf } from "../location.ts";
import type { Depot, Location, Survival } from "../plan.ts";
import { isSameAnchor, totalDemand, type Problem } from "../problem.ts";
import { longestDistance } from "../tolerance.ts";

/** With one depot lost. The bottleneck is a minimum cut. */
export interface Loss extends Survival {
  /** The points whose demand the depots or the supplies hold back. */
  readonly points: readonly number[];
  /** The sources whose supplies do so. */
  readonly sources: readonly number[];
}

/** For each depot. A plan without any has the one loss of nothing. */
export function lossesOf(problem: Problem, depots: readonly Depot[]): Loss[] {
  const { points, sources } = problem;
  const servers = depots.map((depot) => mayServe(problem, depot));
  const groups = new Map<string, { depots: number[]; points: number[]; demand: number }>();
  points.demand.forEach((demand, point) => {
    const own = [...depots.keys()].filter((depot) => servers[depot](point));
    const group = groups.get(own.join()) ?? { depots: own, points: [], demand: 0 };
    groups.set(own.join(), group);
    group.points.push(point);
    group.demand += demand;
  });
  const supplies = sources?.supply ?? [Infinity];
  const [start, end, firstSource] = [0, 1, 2];
  const firstDepot = firstSource + supplies.length;
  const firstGroup = firstDepot + 2 * depots.length;
  const hauls = depots.map((depot) => (sources ? haulsTo(problem, depot, sources) : () => 0));
  const total = totalDemand(points);

  return (depots.length > 0 ? [...depots.keys()] : [-1]).map((lost) => {
    const network = new FlowNetwork(firstGroup + groups.size);
    supplies.forEach((supply, source) => network.add(start, firstSource + source, supply));
    depots.forEach((depot, at) => {
      const gate = firstDepot + 2 * at;
      for (let source = 0; source < supplies.length; source++)
        if (hauls[at](source) < Infinity) network.add(firstSource + source, gate, Infinity);
      network.add(gate, gate + 1, at === lost ? 0 : maxLoadOf(problem, depot));
    });
    [...groups.values()].forEach((group, at) => {
      for (const depot of group.depots)
        network.add(firstDepot + 2 * depot + 1, firstGroup + at, Infinity);
      network.add(firstGroup + at, end, group.demand);
    });
    const { flow, isReached } = network.maximum(start, end, 1e-15 * total);
    return {
      lost,
      share: total > 0 ? Math.min(1, flow / total) : 1,
      points: [...groups.values()].flatMap((group, at) =>
        isReached[firstGroup + at] ? [] : group.points,
      ),
      sources: [...(sources?.names.keys() ?? [])].filter(
        (source) => !isReached[firstSource + source],
      ),
    };
  });
}

export function mayServe(problem: Problem, depot: Location): (point: number) => boolean {
  const { depots, pins = [], requirements = [] } = problem;
  const distanceTo = distancesFrom(problem, depot);
  const elsewhere = pins.filter(
    ({ sites }) => !sites.some((site) => isSameAnchor(site, depot.anchor)),
  );
  const pinned = new Set(elsewhere.flatMap((pin) => pin.points));
  return (point) => {
    const distance = distanceTo(point);
    return (
      distance < Infinity &&
      distance <= longestDistance(depots.maxDistance) &&
      !pinned.has(point) &&
      requirements.every(({ holds }) =>
        evaluate(holds, lookupIn(problem, { depot, point, distance })),
      )
    );
  };
}

/** Dinic's method. An arc's reverse is the one beside it. */
class FlowNetwork {
  private readonly arcsFrom: number[][];
  private readonly head: number[] = [];
  private readonly room: number[] = [];

  constructor(nodes: number) {
    this.arcsFrom = Array.from({ length: nodes }, () => []);
  }

  add(from: number, to: number, capacity: number): void {
    this.arcsFrom[from].push(this.head.push(to) - 1);
    this.arcsFrom[to].push(this.head.push(from) - 1);
    this.room.push(capacity, 0);
  }

  /** `isReached` is the start's side of a minimum cut. Room up to `dust` counts as none. */
  maximum(start: number, end: number, dust: number): { flow: number; isReached: boolean[] } {
    const { arcsFrom, head, room } = this;
    for (let flow = 0; ;) {
      const level = arcsFrom.map((_, node): number => (node === start ? 0 : -1));
      const queue = [start];
      for (const node of queue) {
        for (const arc of arcsFrom[node]) {
          if (room[arc] <= dust || level[head[arc]] >= 0) continue;
          level[head[arc]] = level[node] + 1;
          queue.push(head[arc]);
        }
      }
      if (level[end] < 0) return { flow, isReached: level.map((own) => own >= 0) };
      const tried = arcsFrom.map(() => 0);
      const push = (node: number, most: number): number => {
        if (node === end) return most;
        for (; tried[node] < arcsFrom[node].length; tried[node]++) {
          const arc = arcsFrom[node][tried[node]];
          if (room[arc] <= dust || level[head[arc]] !== level[node] + 1) continue;
          const amount = push(head[arc], Math.min(most, room[arc]));
          room[arc] -= amount;
          room[arc ^ 1] += amount;
          if (amount > 0) return amount;
        }
        return 0;
      };
      for (let amount; (amount = push(start, Infinity)) > 0;) flow += amount;
    }
  }
}
