// What `vehicles` add to a problem, and the settings that they cannot be used with.
import { VISIT_ROLES } from "../../../data/types.ts";
import { visitsIn } from "../../../data/visits.ts";
import { quoted, rounded } from "../../../diagnostics/wording.ts";
import { unmetByTours } from "../../../model/features.ts";
import { NO_SITES, type Points, type Problem, type Sites } from "../../../model/problem.ts";
import { hasTimeLimits, type Tours, type Vehicle } from "../../../model/tours.ts";
import { abandon } from "../../abandon.ts";
import type { Context } from "../../context.ts";
import { rangeOfNeed } from "../../experiments/needs-solver.ts";
import type { Settings } from "../../settings/settings.ts";
import type { Listing } from "../listing.ts";
import { shared } from "../shared.ts";
import { PAST_MIDNIGHT, vehiclesRange } from "./vehicles.ts";

/** With vehicles and existing depots, no new depot opens unless the scenario says where one may. */
export function noSites(context: Context, settings: Settings): Listing<Sites> | null {
  const range = vehiclesRange(settings);
  if (!range || settings.winner("depots.placement")) return null;
  return context.memo.once(["no sites"], () => ({
    places: NO_SITES,
    lonlat: false,
    implied: true,
    rangeOf: () => range,
  }));
}

/** Without vehicles the points lose their times, which then add nothing to a fingerprint. */
export function withTours(
  context: Context,
  settings: Settings,
  vehicles: readonly Vehicle[] | null,
  [points, listing]: readonly [Points, Listing],
  legs: Omit<Tours, "vehicles"> | undefined,
): Pick<Problem, "points" | "tours"> {
  if (vehicles === null)
    return { points: withoutVisits(context, settings, points, listing), tours: undefined };
  const { names, earliest, latest } = points;
  const row = context.memo.once(
    [earliest, latest],
    () => latest?.findIndex((end, at) => end < (earliest?.[at] ?? 0)) ?? -1,
  );
  if (row >= 0) {
    context.diagnostics.refuse("backward-window", {
      message: `\`latest\` of ${quoted(names[row])} is ${rounded(latest![row])}, before its \`earliest\` of ${rounded(earliest![row])}`,
      range: listing.rangeOf(row, "latest"),
      help: PAST_MIDNIGHT,
    });
  }
  return {
    points,
    tours: shared(context, "tours", { vehicles, lengths: legs?.lengths, times: legs?.times }),
  };
}

function withoutVisits(
  { diagnostics, memo }: Context,
  settings: Settings,
  points: Points,
  listing: Listing,
): Points {
  const unused = [
    ...VISIT_ROLES.map((role) => `points.columns.${role}`),
    "distances.columns.time",
    "weights.vehicles",
  ];
  const help = "Only tours use it. Add a `vehicles { … }` block, or remove it.";
  for (const entry of unused.flatMap((path) => settings.winner(path) ?? [])) {
    const message = `\`${entry.path}\` has no effect, as there are no \`vehicles\``;
    if (entry.value !== false)
      diagnostics.warning("unused-setting", { message, range: entry.nameRange(), help });
  }
  const [role] = VISIT_ROLES.filter((each) => each in visitsIn(points));
  if (role === undefined) return points;
  return memo.once([points, "without visits"], () => {
    const message = `the column \`${role}\` is not used, as there are no \`vehicles\``;
    if (!settings.winner(`points.columns.${role}`))
      diagnostics.warning("unused-column", { message, range: listing.rangeOf(0, role), help });
    const { names, x, y, demand } = points;
    return { names, x, y, demand };
  });
}

export function checkTours({ diagnostics }: Context, settings: Settings, problem: Problem): void {
  const { tours, sites, existing, depots } = problem;
  if (!tours) return;
  const range = vehiclesRange(settings)!;
  const related = [{ range, message: "the vehicles are here" }];
  const unmet = [...new Set(unmetByTours(problem))];
  for (const setting of unmet) {
    diagnostics.error("conflicting-settings", {
      message: `\`${setting}\` cannot be used together with \`vehicles\``,
      range: rangeOfNeed(settings, setting) ?? range,
      related,
      help: "Remove one of the two. With tours the goal is the cost, each point is served whole, and formulas count only `per_depot`.",
    });
  }
  if (unmet.length > 0) abandon();
  if (
    depots.placement === "sites" &&
    sites.names.length === 0 &&
    depots.min > existing.names.length
  ) {
    const entry = settings.strongest("depots.min", "depots.count")!;
    diagnostics.refuse("needs-candidates", {
      message: `\`${entry.path}\` asks for a new depot, but with \`vehicles\` and \`existing\` none opens unless the scenario says where`,
      range: entry.valueRange(),
      help: "Add `sites`, or set `depots.placement` to `points` or `anywhere`.",
    });
  }
  const pace = settings.winner("vehicles.pace");
  if (pace && tours.times) {
    diagnostics.warning("unused-setting", {
      message:
        "`vehicles.pace` has no effect, as `distances.columns.time` gives the time of every leg",
      range: pace.nameRange(),
      help: "Remove one of the two.",
    });
  }
  if (!hasTimeLimits(problem) && tours.vehicles.every(({ maxLoad }) => maxLoad === Infinity)) {
    diagnostics.warning("unlimited-tours", {
      message: "nothing limits a tour, so one vehicle can serve all the points of a depot",
      range,
      help: "Set `vehicles.max_load` or `vehicles.max_duration`.",
    });
  }
}
