import { counted, grouped, quoted, rounded } from "../../../diagnostics/wording.ts";
import { highestLoad, lowestLoad } from "../../../model/tolerance.ts";
import { totalDemand, type Problem } from "../../../model/problem.ts";
import { cannotPack } from "./packing.ts";
import type { Placements } from "./placements.ts";
import { atLeast, someOf, toldApart } from "./wording.ts";

/** Allows for the scorer's tolerance, and for the error of adding up many demands. */
const SUM_ERROR = 1e-10;

/** Why the demands do not fit the load limits, wherever the depots stand. */
export function loadReasons(problem: Problem, places: Placements): string[] {
  const { minLoad } = problem.depots;
  const tooSmall = places.existing.find(
    ({ maxLoad }) => highestLoad(maxLoad) < lowestLoad(minLoad),
  );
  if (tooSmall !== undefined) {
    const name = quoted(problem.existing.names[places.existing.indexOf(tooSmall)]);
    const [most, least] = toldApart(tooSmall.maxLoad, minLoad);
    return [
      `The existing depot ${name} has room for ${most}, but \`depots.min_load\` is ${least}.`,
    ];
  }
  const limits = roomiestDepots(problem, places);
  const needed = Math.max(1, problem.depots.min, places.existing.length);
  const fillable = limits.filter((limit) => highestLoad(limit) >= lowestLoad(minLoad));
  if (fillable.length < needed) {
    return [
      `A plan needs ${counted(needed, "depot")} with room for \`depots.min_load\` = ` +
        `${rounded(minLoad)}, but \`max_load\` allows that at only ${grouped(fillable.length)}.`,
    ];
  }
  if (problem.depots.split) return totals(problem, fillable, needed);
  const reasons = [...oversized(problem, fillable), ...totals(problem, fillable, needed)];
  return reasons.length > 0 ? reasons : packing(problem, fillable, needed);
}

/** The load limits of the existing depots, and then of the roomiest new ones that a plan can add. */
function roomiestDepots({ depots, points }: Problem, places: Placements): number[] {
  const useful = Math.min(
    places.mostNew,
    depots.split ? Infinity : Math.max(depots.min, points.names.length),
  );
  const added =
    places.ground === null
      ? places.candidates.map(({ maxLoad }) => maxLoad).sort((a, b) => (a === b ? 0 : b - a))
      : Array.from({ length: useful }, () => depots.maxLoad);
  return places.existing.map(({ maxLoad }) => maxLoad).concat(added.slice(0, useful));
}

function oversized({ points }: Problem, limits: readonly number[]): string[] {
  const largest = limits.reduce((a, b) => Math.max(a, b));
  const heavy = Array.from(points.demand.keys())
    .filter((point) => points.demand[point] > highestLoad(largest))
    .sort((a, b) => points.demand[b] - points.demand[a]);
  if (heavy.length === 0) return [];
  const heaviest = points.demand[heavy[0]];
  const [demand, room] = toldApart(heaviest, largest);
  const others = heavy.slice(1).map((point) => quoted(points.names[point]));
  return [
    `Point ${quoted(points.names[heavy[0]])} has demand ${demand}, but no depot has room for more ` +
      `than ${room}. A point cannot be split, so it needs a \`max_load\` of ${atLeast(heaviest)}.` +
      (others.length > 0 ? ` Also too large: ${someOf(others)}.` : ""),
  ];
}

function totals({ points, depots }: Problem, limits: readonly number[], needed: number): string[] {
  const demand = totalDemand(points);
  const roomIn = (count: number): number => limits.slice(0, count).reduce((a, b) => a + b, 0);
  const fits = (count: number): boolean => demand <= roomIn(count) * (1 + SUM_ERROR);
  if (!fits(limits.length)) {
    const [wanted, room] = toldApart(demand, roomIn(limits.length));
    const have = `${counted(limits.length, "depot")} ${limits.length === 1 ? "has" : "have"}`;
    return [`The total demand is ${wanted}, but ${have} room for ${room}.`];
  }
  if (depots.minLoad === 0) return [];
  const mostFilled = Math.floor((demand * (1 + SUM_ERROR)) / depots.minLoad);
  const minLoad = `\`depots.min_load\` = ${rounded(depots.minLoad)}`;
  if (mostFilled < needed) {
    const [given, wanted] = toldApart(demand, needed * depots.minLoad);
    return [
      `The total demand is ${given}, but it takes ${wanted} to fill ${counted(needed, "depot")} to ${minLoad}.`,
    ];
  }
  if (fits(mostFilled)) return [];
  const [wanted, room] = toldApart(demand, roomIn(mostFilled));
  return [
    `The total demand of ${wanted} fills at most ${counted(mostFilled, "depot")} to ${minLoad}, ` +
      `which leaves room for only ${room}.`,
  ];
}

function packing({ points, depots }: Problem, limits: readonly number[], needed: number): string[] {
  const { minLoad } = depots;
  if (minLoad === 0 && limits.includes(Infinity)) return [];
  const demands = Array.from(points.demand.filter((demand) => demand > 0).sort()).reverse();
  if (!cannotPack({ demands, limits, minLoad, needed })) return [];
  const alike = limits.every((limit) => limit === limits[0]);
  const sizes = (alike ? limits.slice(0, 1) : limits).map((limit) =>
    limit === Infinity ? "any load" : rounded(limit),
  );
  const count = `${minLoad > 0 && needed < limits.length ? `${needed} to ` : ""}${counted(limits.length, "depot")}`;
  const terms = [
    ...(alike && limits[0] === Infinity
      ? []
      : [`room for ${someOf(sizes)}${alike ? " each" : ""}`]),
    ...(minLoad > 0 ? [`a load of at least ${rounded(minLoad)} each`] : []),
  ];
  return [
    `The demands ${someOf(demands.map(rounded))} cannot be packed into ${count} with ` +
      `${terms.join(" and ")}, as a point cannot be split.`,
  ];
}
