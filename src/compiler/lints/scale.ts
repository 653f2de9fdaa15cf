import { needsOf, type Feature } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import type { Settings } from "../settings/settings.ts";

/** What prices demand, or counts it. A share or a mean is the same at any scale. */
const BY_DEMAND: readonly Feature[] = [
  "unit",
  "sizeUnit",
  "sourceUnit",
  "haul",
  "unserved",
  "uncovered",
  "supplyLimits",
  "ownMinLoad",
];

export function lintScale({ diagnostics }: Context, settings: Settings, problem: Problem): void {
  const scale = settings.given<number>("points.scale");
  if (scale === undefined || scale.value === 1 || problem.costs.transport !== "per_point") return;
  const { depots, sites, existing, sizes, costs } = problem;
  if (Object.values(costs.operating).some(Boolean)) return;
  const isLimited =
    sizes ||
    depots.minLoad > 0 ||
    depots.maxLoad < Infinity ||
    [sites, existing].some(({ maxLoad }) => maxLoad.some(Number.isFinite));
  if (isLimited || needsOf(problem).some(({ feature }) => BY_DEMAND.includes(feature))) return;
  diagnostics.warning("unused-setting", {
    message:
      "`points.scale` changes no plan and no cost, as transport is `per_point` and nothing limits or prices the load",
    range: scale.nameRange(),
    help: "Set `costs.transport = per_demand` to weigh each trip by its demand.",
  });
}
