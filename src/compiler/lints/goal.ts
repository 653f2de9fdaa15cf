// Settings that are valid, but leave nothing to decide or are likely in the wrong unit.
import { quoted, rounded } from "../../diagnostics/wording.ts";
import { lower } from "../../model/cost/index.ts";
import { priceColumns } from "../../model/cost/range.ts";
import { sharesOf } from "../../model/cost/terms/index.ts";
import { farthest } from "../../model/distance.ts";
import { mayOpenNew } from "../../model/location.ts";
import { countsFlows } from "../../model/measure.ts";
import { totalDemand, type Problem } from "../../model/problem.ts";
import { constraintsOf, rulesOf } from "../../model/rules/index.ts";
import type { Constraint } from "../../model/rules/rule.ts";
import { largestFinite, summaryOf } from "../../model/summary.ts";
import type { Context } from "../context.ts";
import type { BuiltProblem } from "../problem/build.ts";
import { NOUNS } from "../problem/listing.ts";
import type { Settings } from "../settings/settings.ts";
import type { Room } from "./room.ts";
import { isLimited } from "../../model/formula/formula.ts";

/** A sweep may run a little past the longest distance; a slip of units goes far past it. */
const OUT_OF_SCALE = 3;

/** Whether opening or closing any depot has a price, before weights. */
function hasSetup(problem: Problem): boolean {
  const prices = (["open", "sizeOpen", "close"] as const).flatMap((slot) =>
    sharesOf(problem, slot).flatMap(({ value }) => priceColumns(value)),
  );
  return largestFinite(prices) > 0;
}

export function lintGoal(context: Context, settings: Settings, problem: Problem, room: Room): void {
  const { diagnostics } = context;
  const { minimize, depots } = problem;
  const isFixed = depots.min === depots.max && !depots.unlimited;
  if (depots.budget !== undefined && depots.budget >= 0 && !hasSetup(problem)) {
    diagnostics.warning("unused-setting", {
      message: "`depots.budget` has no effect, as no depot has a setup cost",
      range: settings.winner("depots.budget")!.nameRange(),
      help: "It limits the `setup` part alone. Give `costs.setup`, or a `setup` column.",
    });
  } else if (
    minimize !== "depots" &&
    depots.unlimited &&
    !curbsDepots(problem) &&
    mayOpenNew(problem)
  ) {
    diagnostics.warning("trivial-goal", {
      message:
        "nothing limits the number of depots, so the best plan opens one wherever it helps at all",
      range:
        settings.winner("minimize")?.valueRange() ??
        settings.blockRange("depots") ??
        context.startOfFile,
      help: `Set \`depots.max\` or \`depots.count\`, or give depots a setup cost${minimize ? " and a `depots.budget`" : ""}.`,
    });
  } else if (minimize === "depots" && (isFixed || !callsForDepots(problem, room))) {
    diagnostics.warning("trivial-goal", {
      message: `the goal is the fewest depots, but ${isFixed ? "their number is fixed" : "nothing calls for more than the least allowed"}`,
      range: settings.winner("minimize")!.valueRange(),
      help: isFixed
        ? settings.given("depots.count")
          ? "Remove `depots.count`, or use `depots.max`."
          : `Raise \`depots.max\`${depots.min > 1 ? ", or lower `depots.min`" : ""}.`
        : "Set `depots.max_distance`, or `service.share` with `service.within`. On its own, `service.within` only measures what is covered.",
    });
  }
}

function curbsDepots(problem: Problem): boolean {
  const { minimize, depots, sites, groups } = problem;
  if (
    depots.budget !== undefined ||
    depots.minSpacing ||
    depots.minLoad > 0 ||
    sites.minLoad ||
    groups
  )
    return true;
  // A formula may charge for depots, or limit them.
  if (
    problem.measures?.some((each) => each.isCost ?? isLimited(each)) ||
    typeof minimize === "object"
  )
    return true;
  if (problem.secondGoal?.name === "depots") return true;
  if (minimize) return false;
  const { cubic, quadratic } = lower(problem).load;
  return hasSetup(problem) || cubic < 0 || quadratic < 0;
}

function callsForDepots(problem: Problem, room: Room): boolean {
  const needsMore = ({ measure }: Constraint): boolean =>
    countsFlows(measure) ||
    measure.uncovered !== undefined ||
    measure.openAt !== undefined ||
    measure.curves !== undefined ||
    !!problem.measures;
  return (
    constraintsOf(problem).some(needsMore) ||
    rulesOf(problem).some(({ bars, known }) => bars !== undefined || known === "routes") ||
    problem.sources?.distances !== undefined ||
    room.smallest < totalDemand(problem.points)
  );
}

/** A limit in metres on a map in km holds everywhere, and the plan looks fine. */
export function lintReach({ diagnostics }: Context, settings: Settings, problem: Problem): void {
  const { map, points, distances } = problem;
  const limits = [
    ["service.within", problem.service?.within, distances],
    ["service.max_mean_distance", problem.service?.maxMeanDistance, distances],
    ["depots.min_spacing", problem.depots.minSpacing, null],
  ] as const;
  for (const [path, limit, table] of limits) {
    if (limit === undefined) continue;
    const longest = farthest(map, points, table);
    if (limit <= OUT_OF_SCALE * longest || longest === 0) continue;
    const unit = table
      ? "those of the distance table"
      : map.coordinates === "lonlat"
        ? "km"
        : "those of x and y";
    diagnostics.warning("unusual-value", {
      message: `\`${path}\` is ${rounded(limit)}, but no distance here is above ${rounded(longest)}`,
      range: settings.winner(path)!.valueRange(),
      help: `Its units are ${unit}.`,
    });
  }
}

export function lintSubsidies(
  { diagnostics, memo }: Context,
  { problem, tables, sizeRows }: BuiltProblem,
): void {
  const columns = [
    [NOUNS.sites, tables.sites, problem.sites],
    [NOUNS.existing, tables.existing, problem.existing],
    ["size", sizeRows, problem.sizes],
  ] as const;
  for (const [noun, rows, places] of columns) {
    if (!rows || !places || summaryOf(places.setup).min >= 0) continue;
    memo.once(["lint subsidies", rows], () => {
      const row = places.setup.findIndex((setup) => setup < 0);
      diagnostics.warning("unusual-value", {
        message: `\`${places.setup[row]}\` is an unusual setup cost: it pays a depot to ${noun === "size" ? "take the size" : `stand at the ${noun}`} ${quoted(places.names[row])}`,
        range: rows.rangeOf(row, "setup"),
        help: "It counts as a subsidy. If it stands for no value, write `-` or leave a file's cell empty.",
      });
    });
  }
}
