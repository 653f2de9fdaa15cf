import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { mapMeasure } from "../../src/model/distance.ts";
import { locationOf } from "../../src/model/location.ts";
import { totalDemand, type Problem } from "../../src/model/problem.ts";
import { scorePlan } from "../../src/model/score.ts";
import { hasTimeLimits, visitAt } from "../../src/model/tours.ts";
import { planOf } from "../../src/routing/routing.ts";

const PYTHON = process.env.CLAP_ORTOOLS_PYTHON ?? "python3";

export function hasPeer(): boolean {
  return spawnSync(PYTHON, ["-c", "import ortools"]).status === 0;
}

/** The cost of OR-Tools' tours after so many seconds, by clap's scorer; NaN if it has none. */
export function peerCost(problem: Problem, seconds: number): number {
  const { map, points, existing } = problem;
  const [vehicle] = problem.tours!.vehicles;
  const network = existing.names.map((_, index) =>
    locationOf(problem, { table: "existing", index }),
  );
  const size = points.names.length;
  const nodes = [
    ...points.names.map((_, index) => locationOf(problem, { table: "points", index })),
    ...network,
  ];
  // OR-Tools counts in whole numbers. Rounded up, its tours keep the limits on time.
  const whole = (value: number): number =>
    Math.ceil(value * (map.rounding === "none" ? 10_000 : 1));
  const measure = mapMeasure(map);
  const visits = points.names.map((_, point) => visitAt(points, point, vehicle.stop));
  // It needs a fleet of some size, and windows call for more vehicles than loads do.
  const needed = Math.ceil(totalDemand(points) / vehicle.maxLoad);
  const fleet = Math.min(vehicle.count, Math.ceil(1.2 * needed) + (points.latest ? size / 4 : 3));
  const homes = network.flatMap((_, depot) => Array<number>(Math.ceil(fleet)).fill(size + depot));
  const input = JSON.stringify({
    seconds,
    homes,
    lengths: nodes.map((from) => nodes.map((to) => whole(measure(from.x, from.y, to.x, to.y)))),
    demand: [...points.demand, ...network.map(() => 0)],
    maxLoad: vehicle.maxLoad,
    ...(hasTimeLimits(problem) && {
      horizon: whole(Math.min(vehicle.maxDuration, vehicle.latest)),
      stops: [...visits.map(({ stop }) => whole(stop)), ...network.map(() => 0)],
      windows: points.latest
        ? visits.map(({ earliest, latest }) => [whole(earliest), whole(latest)])
        : [],
    }),
  });
  const { status, stdout, stderr } = spawnSync(PYTHON, [join(import.meta.dirname, "peer.py")], {
    input,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  const orders: number[][] = JSON.parse(stdout) ?? [];
  const tours = orders.map((order, at) => ({ depot: homes[at] - size, vehicle: 0, points: order }));
  const { feasible, cost } = scorePlan(
    problem,
    planOf({ network, tours: tours.filter((tour) => tour.points.length > 0) }),
  );
  return feasible ? cost : NaN;
}
