import { counted, grouped } from "../../diagnostics/wording.ts";
import { LIMITS } from "../../limits.ts";
import { loadCurve } from "../../model/cost/curve.ts";
import { leastIdleCost } from "../../model/cost/range.ts";
import { stayingCount } from "../../model/location.ts";
import { countsFlows } from "../../model/measure.ts";
import {
  totalDemand,
  type DepotRules,
  type Placement,
  type Problem,
  type Sites,
} from "../../model/problem.ts";
import { constraintsOf } from "../../model/rules/index.ts";
import { abandon } from "../abandon.ts";
import type { Context } from "../context.ts";
import type { Given, Settings } from "../settings/settings.ts";
import { refuseMissing } from "./missing.ts";
import { optionalNumbers, unless } from "./shared.ts";
import { restated } from "../../model/formula/restate.ts";

export const DEPOT_COUNTS = ["depots.max", "depots.count"];

/** `service.share` and `service.max_mean_distance`. */
const SERVICE_LIMITS = 2;

/** The limits that the settings give. `max` is undefined if any number of depots may open. */
export type Limits = Omit<DepotRules, "max" | "unlimited" | "placement"> & {
  readonly max: number | undefined;
};

export function readLimits(context: Context, settings: Settings): Limits {
  const count = settings.given<number>("depots.count");
  const min = settings.given<number>("depots.min") ?? count;
  const max = settings.given<number>("depots.max") ?? count;
  const minLoad = settings.given<number>("depots.min_load");
  const maxLoad = settings.given<number>("depots.max_load");
  // A site's own `max_load` replaces the common one, and so may leave room above the minimum.
  const ownLimits = settings.strongest("sites", "sites.file", "existing", "existing.file");
  if (min && max) checkOrder(context, settings, min, max);
  if (minLoad && maxLoad && !ownLimits) checkOrder(context, settings, minLoad, maxLoad);
  // A line that made no sense may have been the count.
  if (!max && settings.inDoubt("depots")) abandon();
  return {
    ...optionalNumbers(settings, "depots"),
    min: min?.value ?? 1,
    max: max?.value,
    minLoad: minLoad?.value ?? 0,
    maxLoad: maxLoad?.value ?? Infinity,
    maxDistance: settings.optional<number>("depots.max_distance") ?? Infinity,
    split: settings.get<boolean>("depots.split") || undefined,
    minSpacing: unless(settings.optional<number>("depots.min_spacing"), 0),
  };
}

/** Blames the one that was set last, such as a value of an axis. */
export function checkOrder(
  { diagnostics }: Context,
  settings: Settings,
  min: Given<number>,
  max: Given<number>,
): void {
  if (min.value <= max.value) return;
  const [blamed, other] =
    settings.strongest(min.path, max.path)?.path === min.path ? [min, max] : [max, min];
  diagnostics.refuse("min-above-max", {
    message: `\`${min.path}\` is ${grouped(min.value)}, which is above the ${grouped(max.value)} of \`${max.path}\``,
    range: blamed.valueRange(),
    related: [{ range: other.valueRange(), message: `\`${other.path}\` is set here` }],
    help: "Lower the one or raise the other.",
  });
}

export function readPlacement(
  { diagnostics }: Context,
  settings: Settings,
  hasSites: boolean,
): Placement {
  const given = settings.given<Placement>("depots.placement");
  if (given?.value !== "sites" || hasSites)
    return given?.value ?? (hasSites ? "sites" : "anywhere");
  if (settings.inDoubt("sites")) abandon();
  return diagnostics.refuse("missing-setting", {
    message: "depots are to stand on `sites`, but the scenario has none",
    range: given.valueRange(),
    help: "Add a `sites { … }` block with a table or a `file`, or use `points` or `anywhere`.",
  });
}

export function checkRoomForExisting(
  { diagnostics }: Context,
  settings: Settings,
  max: number | undefined,
  existing: Sites,
): void {
  const staying = stayingCount(existing);
  if (max === undefined || staying <= max) return;
  const entry = settings.strongest(...DEPOT_COUNTS)!;
  diagnostics.refuse("too-many-existing", {
    message: `\`${entry.path}\` is ${grouped(max)}, but ${counted(staying, "depot")} already exist${existing.closing ? " and cannot close" : ""}`,
    range: entry.valueRange(),
    help: `Existing depots count towards it, and stay open unless they have a \`closing\` cost. For one new depot, use ${grouped(staying + 1)}.`,
  });
}

/** Where no `depots.max` is given: as many depots as a best plan can need. */
export function enoughDepots(context: Context, settings: Settings, given: Problem): number {
  const { points, sites, existing, sizes, depots, secondGoal } = given;
  if (depots.placement !== "anywhere") {
    const candidates = depots.placement === "sites" ? sites : points;
    return Math.max(depots.min, existing.names.length + candidates.names.length);
  }
  const refuse = (why: string): never =>
    refuseMissing(context, settings, "depots", {
      message: `the scenario does not say how many depots there may be, and ${why}`,
      help: "Set `depots.max` for at most so many, or `depots.count` for exactly so many.",
    });
  const isPlain =
    !secondGoal ||
    (!secondGoal.maximize && !given.measures?.some(({ label }) => label === secondGoal.name));
  const problem =
    (isPlain && restated({ ...given, requirements: undefined })?.problem) ||
    refuse("its formulas or goals could gain from ever more");
  const load = loadCurve(problem);
  // A depot that serves nobody must never be a gain, to the budget or to the goal.
  if (leastIdleCost(problem, "setup") < 0) refuse("a negative setup cost would pay for ever more");
  if ((problem.minimize === undefined || secondGoal?.name === "cost") && leastIdleCost(problem) < 0)
    refuse("a depot that serves nobody can cost less than nothing, which would pay for ever more");
  if (depots.split && (load.cubic > 0 || load.quadratic > 0))
    refuse("ever smaller depots could share a point at ever less operating cost");
  // Whole points need a depot each at most. Split ones may fill several first, and each further
  // limit on a total may part one more.
  const rooms = sizes
    ? Array.from(sizes.maxLoad, (room) => Math.min(room, depots.maxLoad))
    : [depots.maxLoad];
  const room = rooms.reduce((least, each) => (each > 0 ? Math.min(least, each) : least), Infinity);
  const totals = Math.max(
    constraintsOf(problem).filter(({ measure }) => countsFlows(measure) || measure.uncovered)
      .length,
    // Stored fingerprints hold the number that this gives.
    (problem.sources?.names.length ?? 0) + SERVICE_LIMITS * Number(problem.service !== undefined),
  );
  const filled = depots.split
    ? Math.ceil(totalDemand(points) / room) + totals + Number(!!secondGoal)
    : 0;
  if (filled > LIMITS.depots) refuse(`the demand could fill more than ${grouped(LIMITS.depots)}`);
  return Math.max(depots.min, existing.names.length + points.names.length + filled);
}
