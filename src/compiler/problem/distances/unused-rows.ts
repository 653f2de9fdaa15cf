import type { DistancePairs } from "../../../data/index.ts";
import { counted } from "../../../diagnostics/wording.ts";
import type { Context } from "../../context.ts";
import type { Expected } from "./names.ts";
import { endsOf, hasRoute } from "./pairs.ts";

const [DEPOT, POINT, SOURCE] = [1, 2, 4];

/** Warns of rows between known places of which no plan can use either direction. */
export function announceUnusedRows(
  { diagnostics }: Context,
  pairs: DistancePairs,
  expected: Expected,
  sources: readonly string[],
): void {
  const roles = new Map(expected.point.map((name) => [name, POINT]));
  for (const name of sources) roles.set(name, SOURCE);
  let onlyPoints = expected.point.length - sources.length;
  for (const name of new Set(expected.site)) {
    if (roles.get(name) === POINT) onlyPoints--;
    roles.set(name, (roles.get(name) ?? 0) | DEPOT);
  }
  const [starts, stops] = [pairs.siteNames, pairs.pointNames].map((names) =>
    names.map((name) => roles.get(name) ?? 0),
  );
  const [direct, others] = [0, 1].map(() => ({ count: 0, first: 0 }));
  let amongPoints = 0;
  pairs.site.forEach((site, row) => {
    const [from, to] = [starts[site], stops[pairs.point[row]]];
    const isUsable = (from & DEPOT && to !== DEPOT) || (to & DEPOT && from !== DEPOT);
    if (isUsable || from === 0 || to === 0 || !hasRoute(pairs, row)) return;
    if (pairs.siteNames[site] === pairs.pointNames[pairs.point[row]]) return;
    if ((from | to) === POINT) amongPoints++;
    const kind = (from | to) === (SOURCE | POINT) ? direct : others;
    if (kind.count++ === 0) kind.first = row;
  });
  const warn = ({ count, first }: typeof direct, help: string): void => {
    if (count === 0) return;
    diagnostics.warning("unused-distances", {
      message: `${counted(count, "row is", "rows are")} not used${count > 1 ? ", the first" : ":"} from ${endsOf(pairs, first).join(" to ")}`,
      range: pairs.rangeOf(first, "site"),
      help,
    });
  };
  warn(direct, "A source supplies depots, and delivers to no point itself.");
  // A table of every place to every other is expected to hold more than is needed.
  if (4 * amongPoints < onlyPoints * (onlyPoints - 1))
    warn(
      others,
      "A row joins a depot's place to a point or a source. If the rows are the roads of a network, set `distances.network = true`.",
    );
}
