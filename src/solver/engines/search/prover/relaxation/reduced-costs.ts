import type { Relaxed } from "./lagrangian.ts";
import type { Restrictions } from "./restrictions.ts";

/** For each site, a lower bound on every plan that has a depot there besides the fixed ones. */
export function boundsIfOpened(restrictions: Restrictions, relaxed: Relaxed): Float64Array {
  const { regions, regionOf } = restrictions;
  const { bound, columns, siteValues, quotas } = relaxed;
  const movable = columns.filter((column) => column.fixed < 0);
  // A new depot comes on top of the others, or in place of the one that is worth least.
  const saving = regions.map((_, region) =>
    movable.reduce(
      (most, { site, cluster }) =>
        quotas.allowsMove(regionOf[site], region) ? Math.max(most, cluster.value) : most,
      quotas.allowsMove(-1, region) ? 0 : -Infinity,
    ),
  );
  const bounds = siteValues.map(
    (value, site) => bound + Math.max(0, value - saving[regionOf[site]]),
  );
  for (const { site } of movable) bounds[site] = bound;
  return bounds;
}
