import type { Context } from "../context.ts";
import type { BuiltProblem } from "../problem/build.ts";
import { withWrittenPositions } from "../problem/listing.ts";
import type { Settings } from "../settings/settings.ts";
import { lintDegrees, lintStretchedRaster, lintSwap } from "./coordinates.ts";
import { lintCommonValues } from "./common-values.ts";
import { lintFarOff } from "./far-off.ts";
import { lintGoal, lintReach, lintSubsidies } from "./goal.ts";
import { lintGround } from "./ground.ts";
import { lintOperatingCost } from "./operating-cost.ts";
import { lintRepeatedDepots, lintRepeatedPositions } from "./positions.ts";
import { lintRoom, roomOf } from "./room.ts";
import { lintRoutes } from "./routes.ts";
import { lintGroups, lintPins } from "./rules.ts";
import { lintScale } from "./scale.ts";

export function lintProblem(context: Context, settings: Settings, built: BuiltProblem): void {
  const { problem } = built;
  const room = roomOf(context, problem);
  lintPlaces(context, settings, built);
  // A line that made no sense may be the very setting that a warning would ask for.
  if (!settings.inDoubt("costs") && !settings.inDoubt("depots")) {
    lintOperatingCost(context, settings, problem, room.largest);
    if (!settings.inDoubt("service")) lintGoal(context, settings, problem, room);
    lintScale(context, settings, problem);
  }
  if (!settings.inDoubt("map")) lintReach(context, settings, problem);
  lintCommonValues(context, settings, problem);
  lintSubsidies(context, built);
  lintRoom(context, settings, built, room);
  lintRoutes(context, built);
  lintGroups(context, settings, problem);
  lintPins(context, settings, problem);
}

function lintPlaces(context: Context, settings: Settings, built: BuiltProblem): void {
  const { memo } = context;
  const { problem, tables } = built;
  const { map, sites } = problem;
  if (!problem.positionless && !settings.inDoubt("map")) {
    memo.once(
      ["lint places", map.coordinates, map.x, map.y, map.grid, sites, ...Object.values(tables)],
      () => {
        lintDegrees(context, settings, built);
        lintStretchedRaster(context, settings, built);
        if (lintSwap(context, settings, built)) return;
        lintGround(context, built);
        lintFarOff(context, built);
      },
    );
  }
  for (const [block, table] of withWrittenPositions(tables)) {
    memo.once(["lint positions", table], () => lintRepeatedPositions(context, block, table));
  }
  if (tables.existing && problem.depots.placement === "sites") {
    memo.once(["lint depots", tables.sites, tables.existing], () =>
      lintRepeatedDepots(context, tables.sites!, tables.existing!, map.coordinates === "lonlat"),
    );
  }
}
