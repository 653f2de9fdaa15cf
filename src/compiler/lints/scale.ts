import { mayLeaveUnserved, type Problem } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import type { Settings } from "../settings/settings.ts";

/** Whether any cost or limit goes by demand. A share or a mean is the same at any scale. */
function countsDemand(problem: Problem): boolean {
  const { costs, depots, sites, existing, sizes, sources } = problem;
  return [
    costs.transport === "per_demand",
    ...Object.values(costs.operating),
    mayLeaveUnserved(problem),
    depots.minLoad > 0,
    depots.maxLoad < Infinity,
    sizes,
    problem.tours?.vehicles.some(({ maxLoad }) => maxLoad < Infinity),
    sources,
    problem.measures,
    ...[sites, existing].map(
      (own) => own.handling ?? own.minLoad ?? own.maxLoad.some(Number.isFinite),
    ),
  ].some(Boolean);
}

export function lintScale({ diagnostics }: Context, settings: Settings, problem: Problem): void {
  const scale = settings.given("points.scale");
  if (scale === undefined || scale.value === 1 || countsDemand(problem)) return;
  diagnostics.warning("unused-setting", {
    message:
      "`points.scale` changes no plan and no cost, as transport is `per_point` and nothing limits or prices the load",
    range: scale.nameRange(),
    help: "Set `costs.transport = per_demand` to weigh each trip by its demand.",
  });
}
