import type { Problem } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import type { Settings } from "../settings/settings.ts";

/** `costs.setup` and `depots.max_load` stand in only for a place that has no value of its own. */
export function lintCommonValues(
  { diagnostics }: Context,
  settings: Settings,
  { depots, sites, existing }: Problem,
): void {
  if (depots.placement !== "sites" || sites.names.length === 0) return;
  const columns = {
    "costs.setup": ["setup", [sites.setup]],
    "depots.max_load": ["max_load", [sites.maxLoad, existing.maxLoad]],
  } as const;
  for (const [path, [column, own]] of Object.entries(columns)) {
    const given = settings.given<number>(path);
    if (!given?.value || own.some((values) => values.some(Number.isNaN))) continue;
    diagnostics.warning("unused-setting", {
      message: `\`${path}\` applies to no site, as every site has its own \`${column}\``,
      range: given.nameRange(),
      help: `Remove it, or change one site's value, as in \`sites.NAME.${column}\`.`,
    });
  }
}
