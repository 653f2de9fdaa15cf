// Improves the tours of one network. A task depends on nothing but itself, so any thread may take it.
import type { Problem } from "../model/problem.ts";
import { Random } from "../model/random.ts";
import type { CostedRouting, Network, Routing, Tour } from "./routing.ts";
import { writeInputs } from "./inputs.ts";
import { threadKernel, type Kernel } from "./instance.ts";
import { Matrices } from "./matrices.ts";
import { scalesOf } from "./scales.ts";
import type { Temperatures } from "./temperature.ts";
import { noTerms, type NetworkTerms } from "./terms.ts";

/** Points that its tours leave out are inserted first. */
export interface RoutingTask extends Routing {
  /** With it, only these points take part. The tours outside still use their depots and vehicles. */
  readonly region?: { readonly points: readonly number[]; readonly outside: readonly Tour[] };
  /** Its points are this depot's, whatever that costs or breaks. Only the tours count. */
  readonly isAssigned?: boolean;
  readonly nanoseconds: number;
  readonly temperatures: Temperatures;
  /** The penalties that an earlier task ended with, as multiples of the usual ones. */
  readonly penalties?: readonly number[];
  readonly seed: readonly number[];
}

export interface RoutingResult {
  /** Of a region, the cost lacks that of the tours outside. */
  readonly best: CostedRouting;
  /** Where the annealing stands. */
  readonly last: readonly Tour[];
  readonly penalties: readonly number[];
  readonly nanoseconds: number;
}

const KINDS_OF_EXCESS = 5;

export class Router {
  private whole: Matrices | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly termsOf: (network: Network) => NetworkTerms = noTerms,
  ) {}

  run(task: RoutingTask): RoutingResult {
    const { problem } = this;
    const { network, region, temperatures } = task;
    const kernel = threadKernel();
    const { exports } = kernel;
    const matrices = region
      ? new Matrices(kernel, problem, region.points, network.length)
      : this.wholeFor(kernel, network.length);
    const { members } = matrices;
    const terms = task.isAssigned ? noTerms(network) : this.termsOf(network);
    writeInputs(kernel, problem, matrices, task, terms);
    writeTours(kernel, members, task.tours);
    const { leg, prices: usual } = scalesOf(problem, matrices, terms);
    const prices = kernel.doubles("prices", 2 * KINDS_OF_EXCESS);
    prices.set([...usual.map((price, kind) => price * (task.penalties?.[kind] ?? 1)), ...usual]);
    const random = new Random(...task.seed);
    exports.seedRandom(random.uint32(), random.uint32());
    exports.start();
    exports.anneal(
      task.nanoseconds / matrices.slowdown,
      leg * temperatures[0],
      leg * temperatures[1],
    );

    // Whether the whole matrices were at hand depends on the thread, so their making is not counted.
    const setup = 1e5 + members.length * (300 + 30 * network.length) + (region ? matrices.work : 0);
    return {
      best: {
        network,
        tours: readTours(kernel, "best", members),
        cost: exports.bestCost.value + terms.fixed,
        breach: exports.bestBreach.value,
      },
      last: readTours(kernel, "present", members),
      penalties: usual.map((price, kind) => prices[kind] / price),
      nanoseconds: exports.work.value * matrices.slowdown + setup,
    };
  }

  private wholeFor(kernel: Kernel, depots: number): Matrices {
    // The room depends on the task alone, as it decides whether there is a matrix.
    const room = 16 * Math.ceil(depots / 16);
    if (kernel.holder !== this.whole || this.whole?.mostDepots !== room)
      this.whole = new Matrices(kernel, this.problem, [...this.problem.points.names.keys()], room);
    return this.whole;
  }
}

function writeTours(kernel: Kernel, members: readonly number[], tours: readonly Tour[]): void {
  const nodeOf = new Map(members.map((point, node) => [point, node]));
  const words = kernel.integers("present", 1 + 4 * members.length);
  let at = 0;
  words[at++] = tours.length;
  for (const { depot, vehicle, points } of tours) {
    words.set([depot, vehicle, points.length], at);
    at += 3;
    for (const point of points) words[at++] = nodeOf.get(point)!;
  }
}

function readTours(kernel: Kernel, from: "best" | "present", members: readonly number[]): Tour[] {
  const words = kernel.integers(from, 1 + 4 * members.length);
  let at = 1;
  return Array.from({ length: words[0] }, () => {
    const [depot, vehicle, size] = [words[at++], words[at++], words[at++]];
    return {
      depot,
      vehicle,
      points: Array.from(words.subarray(at, (at += size)), (node) => members[node]),
    };
  });
}
