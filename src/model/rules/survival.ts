// `survive.share`, as Benders cuts. Take any points S and sources T. Without the depot k, no more
// can be served than the demand outside S, the supplies of T, and what the other depots can carry
// to S from the other sources. That holds whether or not k is open.
import { haulsTo } from "../distance.ts";
import { maxLoadOf, sizesAt, standsAt } from "../location.ts";
import type { Measure } from "../measure.ts";
import type { Location } from "../plan.ts";
import { totalDemand, type Problem } from "../problem.ts";
import { mayServe, type Loss } from "../score/survival.ts";
import { sumOver } from "../summary.ts";
import { lowestLoad } from "../tolerance.ts";
import { settingLimit, type Constraint, type RuleKind } from "./rule.ts";

export type Bottleneck = Pick<Loss, "points" | "sources"> & { readonly lost: Location };

export const survival = {
  fields: ["surviveShare"],
  violation: "survive",
  of(problem) {
    const { surviveShare: value, points } = problem;
    if (value === undefined) return [];
    const neededBy: Parameters<typeof settingLimit>[2]["neededBy"] = (plan) =>
      plan.survival?.share ?? 0;
    const whole = { points: [...points.names.keys()], sources: [] };
    const limit = settingLimit(
      "survive.share",
      "surviveShare",
      { value, direction: -1, neededBy },
      0,
    );
    return [
      {
        setting: "survive.share",
        phrase: (say) =>
          `room to serve ${say.share(value)} of the demand after the loss of any one depot`,
        // The others are added once a plan fails them.
        constraints(places) {
          const carried = carriedBy(problem, whole);
          return places.map((lost) => survivalCut(problem, { ...whole, lost }, carried));
        },
        limits: value > 0 ? [limit] : [],
      },
    ];
  },
} as const satisfies RuleKind;

/** The most that a depot at a place could carry to these points from the other sources, whatever its limit. */
function carriedBy(
  problem: Problem,
  { points, sources }: Omit<Bottleneck, "lost">,
): (place: Location) => number {
  const known = new Map<Location, number>();
  const { sources: all } = problem;
  return (place) => {
    if (!known.has(place)) {
      const [isNear, haulFrom] = [mayServe(problem, place), all && haulsTo(problem, place, all)];
      const isFed =
        all?.names.some((_, source) => !sources.includes(source) && haulFrom!(source) < Infinity) ??
        true;
      const near = points.filter((point) => isFed && isNear(point));
      known.set(place, sumOver(near, problem.points.demand));
    }
    return known.get(place)!;
  };
}

export function survivalCut(
  problem: Problem,
  bottleneck: Bottleneck,
  carried = carriedBy(problem, bottleneck),
): Constraint {
  const { points, sources, lost } = bottleneck;
  const { demand } = problem.points;
  const total = totalDemand(problem.points);
  const supplied = problem.sources ? sumOver(sources, problem.sources.supply) : 0;
  const needed =
    lowestLoad(problem.surviveShare! * total) -
    (total - sumOver(points, demand)) -
    supplied -
    1e-15 * total;
  // Depots anywhere may share a spot, and only one of them is lost.
  const isLost = (place: Location): boolean =>
    place.anchor ? standsAt(place, lost) : place === lost;
  const roomAt = (place: Location, size?: number): number =>
    isLost(place)
      ? 0
      : Math.max(0, Math.min(needed, carried(place), maxLoadOf(problem, { ...place, size })));
  const measure: Measure = {
    of: ({ depots }) => depots.reduce((sum, depot) => sum + roomAt(depot, depot.size), 0),
    open: (place) => (sizesAt(problem, place).length > 0 ? 0 : roomAt(place)),
    size: (size, place) => roomAt(place, size),
  };
  const name = lost.anchor ? problem[lost.anchor.table].names[lost.anchor.index] : "";
  return { name: ["survive", name], measure, min: needed, max: Infinity };
}
