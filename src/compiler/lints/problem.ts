import type { Context } from "../context.ts";
import type { BuiltProblem } from "../problem/build.ts";
import type { Settings } from "../settings/settings.ts";
import { lintDegrees, lintStretchedRaster, lintSwap } from "./coordinates.ts";
import { lintGround } from "./ground.ts";
import { lintOperatingCost } from "./operating-cost.ts";
import { lintRepeatedPositions } from "./positions.ts";
import { lintRoom } from "./room.ts";
import { lintRoutes } from "./routes.ts";

export function lintProblem(context: Context, settings: Settings, built: BuiltProblem): void {
  const { problem, tables } = built;
  const { map } = problem;
  // A line that made no sense may be the very setting that a warning would ask for.
  if (!settings.inDoubt("map")) {
    context.memo.once(
      [
        "lint places",
        map.coordinates,
        map.x,
        map.y,
        map.grid,
        problem.sites,
        ...Object.values(tables),
      ],
      () => {
        lintDegrees(context, settings, built);
        lintStretchedRaster(context, settings, built);
        if (!lintSwap(context, settings, built)) lintGround(context, built);
      },
    );
  }
  for (const [block, table] of Object.entries(tables)) {
    if (table)
      context.memo.once(["lint positions", table], () =>
        lintRepeatedPositions(context, block, table),
      );
  }
  if (!settings.inDoubt("costs") && !settings.inDoubt("depots"))
    lintOperatingCost(context, settings, problem);
  lintRoom(context, settings, built);
  lintRoutes(context, built);
}
