// Writes a task into the kernel's memory, in the layout of kernel/records.ts.
import { paceOf } from "../model/legs.ts";
import type { Problem } from "../model/problem.ts";
import { sumOver } from "../model/summary.ts";
import { hasTimeLimits, visitAt, weightedVehicles } from "../model/tours.ts";
import type { RoutingTask } from "./router.ts";
import type { Kernel } from "./instance.ts";
import type { Matrices } from "./matrices.ts";
import { ALLOWANCE, type NetworkTerms } from "./terms.ts";

/** Doubles in a large record, and in a small one. */
const [LARGE, SMALL] = [8, 4];

export function writeInputs(
  kernel: Kernel,
  problem: Problem,
  matrices: Matrices,
  task: RoutingTask,
  terms: NetworkTerms,
): void {
  const { members } = matrices;
  const tours = problem.tours!;
  const vehicles = weightedVehicles(problem);
  kernel.doubles("vehicles", LARGE * vehicles.length).set(
    vehicles.flatMap((vehicle) => {
      const { maxLoad, setup, perDistance, stop, maxDuration, earliest, latest } = vehicle;
      const [most, pace] = [maxLoad * (1 + ALLOWANCE), paceOf(problem, vehicle)];
      return [most, setup, perDistance, pace, stop, maxDuration, earliest, latest];
    }),
  );
  const commonStop = vehicles.every(({ stop }) => stop === vehicles[0].stop)
    ? vehicles[0].stop
    : -1;
  const visits = kernel.doubles("visits", LARGE * members.length);
  const limits = vehicles.flatMap(({ maxDuration, latest }) => [maxDuration, latest]);
  members.forEach((point, at) => {
    const { stop, earliest, latest } = visitAt(problem.points, point, commonStop);
    const price = terms.unservedCost(point);
    visits.set([problem.points.demand[point], price, stop, earliest, latest], LARGE * at);
    if (latest < Infinity) limits.push(latest);
  });
  const horizon = limits.reduce((most, at) => (at < Infinity ? Math.max(most, at) : most), 0);

  matrices.setDepots(task.network);
  writeDepots(kernel, problem, members, task, terms);
  const { excess } = terms;
  const { length: depots } = task.network;
  kernel.host.measureExcess = (address) => excess!(kernel.doubles(address, depots));
  const isTimed = matrices.hasGaps || hasTimeLimits(problem);
  const hasWindows =
    matrices.hasGaps ||
    commonStop < 0 ||
    !!(tours.times ?? problem.points.earliest ?? problem.points.latest);
  const isSymmetric = !problem.distances;
  kernel.exports.describe(depots, isSymmetric, isTimed, hasWindows, !!excess, 1e-12 * horizon);
}

function writeDepots(
  kernel: Kernel,
  problem: Problem,
  members: readonly number[],
  { network, region }: RoutingTask,
  terms: NetworkTerms,
): void {
  const { vehicles } = problem.tours!;
  const depots = kernel.doubles("depots", LARGE * network.length).fill(0);
  const fleets = kernel.doubles("fleets", SMALL * network.length * vehicles.length);
  const bars = kernel.bytes("bars", network.length * members.length).fill(0);
  terms.depots.forEach(({ unit, curve, minLoad, maxLoad, isBarred }, depot) => {
    // A load of nothing may be summed to a little less.
    const least = minLoad > 0 ? minLoad * (1 - ALLOWANCE) : -Infinity;
    depots.set([unit, least, maxLoad * (1 + ALLOWANCE), Number(!!curve)], LARGE * depot + 4);
    vehicles.forEach(
      ({ count }, kind) => (fleets[SMALL * (depot * vehicles.length + kind)] = count),
    );
    if (isBarred)
      members.forEach((point, at) => (bars[depot * members.length + at] = Number(isBarred(point))));
  });
  kernel.host.curveCost = (depot, load) => terms.depots[depot].curve!(load);
  for (const { depot, vehicle, points } of region?.outside ?? []) {
    depots[LARGE * depot] += sumOver(points, problem.points.demand);
    fleets[SMALL * (depot * vehicles.length + vehicle)]--;
  }
}
