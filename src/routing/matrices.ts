// Some points and their legs, as the kernel holds them. Its nodes are those points, then the depots.
import { farthest } from "../model/distance.ts";
import { legLengths, legTimes, type Legs } from "../model/legs.ts";
import type { Problem } from "../model/problem.ts";
import { largestFinite, summaryOf } from "../model/summary.ts";
import type { LegTable } from "../model/tours.ts";
import type { Network } from "./routing.ts";
import type { Kernel } from "./instance.ts";
import { nearestByLength, nearestByPosition } from "./neighbours.ts";

/** A matrix of so many nodes takes 32 MB. Beyond that, the kernel asks for each leg. */
export const MOST_IN_MATRIX = 2000;
const NEIGHBOURS = { inMatrix: 64, beyond: 20 };
/** The spacing of the points is the mean length to so many neighbours. */
const SPACING_RANKS = 5;

type Leg = (from: number, to: number) => number;

export class Matrices {
  /** The mean length of a leg between near points. */
  readonly spacing: number;
  /** Whether a table lacks some leg. */
  readonly hasGaps: boolean;
  private readonly isDense: boolean;
  private readonly side: number;
  /** Lengths, and then times where they are not the same. */
  private readonly layers: { name: "lengths" | "times"; legs: Legs; missing: number }[];

  constructor(
    private readonly kernel: Kernel,
    problem: Problem,
    readonly members: readonly number[],
    readonly mostDepots: number,
  ) {
    const { map, points, distances } = problem;
    const { vehicles, lengths, times } = problem.tours!;
    const size = members.length;
    const table = distances && { ...lengths!, outward: distances };
    this.side = size + mostDepots;
    this.isDense = this.side <= MOST_IN_MATRIX;
    this.hasGaps = !!table && columnsOf(table).some((legs) => summaryOf(legs).max === Infinity);
    // A leg that does not exist counts as the longest, and its negative time marks it.
    const longest = table ? largestFinite(columnsOf(table)) : farthest(map, points);
    const slowest = times ? largestFinite(columnsOf(times)) : longest;
    this.layers = [{ name: "lengths", legs: legLengths(problem), missing: longest }];
    if (times || this.hasGaps)
      this.layers.push({ name: "times", legs: legTimes(problem), missing: -(slowest || 1) });

    const count = Math.min(size - 1, NEIGHBOURS[this.isDense ? "inMatrix" : "beyond"]);
    const matrices = this.isDense ? this.layers.length : 0;
    kernel.exports.reserve(size, mostDepots, vehicles.length, count, matrices);
    kernel.holder = this;
    const [lengthOf] = this.layers.map(({ name, legs: { between }, missing }): Leg => {
      const leg: Leg = (from, to) => orElse(between(members[from], members[to]), missing);
      if (!this.isDense) return leg;
      const { side } = this;
      const matrix = kernel.doubles(name, side * side);
      for (let from = 0; from < size; from++) {
        for (let to = 0; to < size; to++)
          matrix[from * side + to] = from === to ? 0 : leg(from, to);
      }
      return (from, to) => matrix[from * side + to];
    });

    const near = kernel.integers("neighbours", size * count);
    const eitherWay: Leg = table ? (a, b) => Math.min(lengthOf(a, b), lengthOf(b, a)) : lengthOf;
    if (this.isDense || table || size <= count) nearestByLength(size, count, eitherWay, near);
    else nearestByPosition(problem, members, count, near);
    const ranks = Math.min(count, SPACING_RANKS);
    let sum = 0;
    for (let point = 0; point < size; point++)
      for (let rank = 0; rank < ranks; rank++) sum += eitherWay(point, near[point * count + rank]);
    this.spacing = sum / (size * ranks) || longest / size;
  }

  /** About how long it takes to make these, in nanoseconds. */
  get work(): number {
    const size = this.members.length;
    return size * (this.isDense ? 8000 + 14 * size * this.layers.length : 15_000);
  }

  /** How much longer the kernel takes than it counts, as less of a large matrix stays in the cache. */
  get slowdown(): number {
    return 1.25 + Math.min(this.side, 1200) / 1800;
  }

  setDepots(network: Network): void {
    const { kernel, members, side } = this;
    const size = members.length;
    const [length, time = length] = this.layers.map(({ name, legs, missing }): Leg => {
      const outward = network.map(legs.outward);
      const homeward = network.map(legs.homeward);
      const leg: Leg = (from, to) => {
        if (from >= size)
          return to >= size ? 0 : orElse(outward[from - size](members[to]), missing);
        if (to >= size) return orElse(homeward[to - size](members[from]), missing);
        return from === to ? 0 : orElse(legs.between(members[from], members[to]), missing);
      };
      if (!this.isDense) return leg;
      const matrix = kernel.doubles(name, side * side);
      for (let depot = size; depot < size + network.length; depot++) {
        matrix[depot * side + depot] = 0;
        for (let point = 0; point < size; point++) {
          matrix[depot * side + point] = leg(depot, point);
          matrix[point * side + depot] = leg(point, depot);
        }
      }
      return leg;
    });
    kernel.host.legLength = length;
    kernel.host.legTime = time;
  }
}

function orElse(value: number, missing: number): number {
  return value === Infinity ? missing : value;
}

function columnsOf({ outward, homeward, between }: LegTable): Float64Array[] {
  return [between, ...[outward, homeward].flatMap((to) => [to.fromExisting, to.fromCandidates])];
}
