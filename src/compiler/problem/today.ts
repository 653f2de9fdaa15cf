// Today's plan, from the column that says which existing depot serves each row of the points.
import { quoteAll } from "../../data/findings.ts";
import type { Assignment } from "../../data/index.ts";
import { nameFinder } from "../../data/same-name.ts";
import { NO_VALUE } from "../../data/vocabulary.ts";
import { closest } from "../../diagnostics/suggest.ts";
import { counted, quoted } from "../../diagnostics/wording.ts";
import type { Plan } from "../../model/plan.ts";
import type { Points, Problem } from "../../model/problem.ts";
import { draftOfRows } from "../../results/evaluate/table.ts";
import { abandon } from "../abandon.ts";
import type { Context } from "../context.ts";
import type { Settings } from "../settings/settings.ts";
import type { Listing } from "./listing.ts";

/** What each existing depot ships to each point. Null if the scenario does not say. */
export function readShipments(
  context: Context,
  settings: Settings,
  points: Listing<Points>,
  existing: Listing | null,
): readonly Assignment[] | null {
  const lines = points.lines ?? points;
  if (lines.today === undefined) return null;
  if (existing !== null)
    return context.memo.once([lines, existing.places.names, "shipments"], () =>
      shipmentsOf(context, lines, existing),
    );
  if (settings.inDoubt("existing")) abandon();
  context.diagnostics.warning("unused-setting", {
    message: `the points say which depot serves them today, but the scenario has no \`existing\` depots, so nothing is measured against today`,
    range: settings.winner("points.columns.today")?.nameRange() ?? lines.rangeOf(0, "today"),
    help: `Say where ${quoteAll([...new Set(lines.today)].filter(Boolean), 6)} stand, as in \`existing.file = "depots.csv"\`.`,
  });
  return null;
}

function shipmentsOf(
  { diagnostics }: Context,
  lines: Listing<Points>,
  existing: Listing,
): Assignment[] {
  const known = existing.places.names;
  const find = nameFinder(known);
  const depots = new Map<string, string | undefined>();
  const unknown: number[] = [];
  const depotAt = (row: number): string | undefined => {
    const text = lines.today![row];
    if (depots.has(text)) return depots.get(text);
    const depot = find(text);
    if (depot === undefined && !NO_VALUE.test(text)) unknown.push(row);
    return depots.set(text, depot).get(text);
  };

  const { names, demand } = lines.places;
  const amounts = new Map<string, Map<string, number>>();
  const blanks: number[] = [];
  names.forEach((point, row) => {
    const depot = depotAt(row);
    if (depot === undefined) return void blanks.push(row);
    if (!amounts.has(point)) amounts.set(point, new Map());
    const own = amounts.get(point)!;
    own.set(depot, (own.get(depot) ?? 0) + demand[row]);
  });

  for (const row of unknown.slice(0, MOST_UNKNOWN)) {
    const meant = closest(lines.today![row], known);
    diagnostics.error("unknown-name", {
      message: `there is no existing depot named ${quoted(lines.today![row])}`,
      range: lines.rangeOf(row, "today"),
      help: meant
        ? `Did you mean ${quoted(meant)}?`
        : `Add it to \`existing\`, or leave its rows out with \`points.where\`. The existing depots are ${quoteAll(known, 6)}.`,
    });
  }
  if (unknown.length > 0) abandon();
  if (blanks.length > 0) {
    diagnostics.warning("missing-depot", {
      message: `${counted(blanks.length, "row names", "rows name")} no depot for today`,
      range: lines.rangeOf(blanks[0], "today"),
      help: "Such a row is divided like the point's other rows or, if none has a depot, goes to the nearest.",
    });
  }
  return [...amounts].flatMap(([point, own]) =>
    [...own].map(([depot, amount]) => ({ point, depot, amount })),
  );
}

const MOST_UNKNOWN = 5;

/** For the points that are kept, at their scaled demand. */
export function planOfShipments(
  { memo }: Context,
  problem: Problem,
  shipments: readonly Assignment[],
): Plan {
  return memo.once([shipments, problem.points, problem.existing], () => {
    const kept = new Set(problem.points.names);
    return {
      depots: draftOfRows(
        problem,
        shipments.filter(({ point }) => kept.has(point)),
        false,
      ).depots,
    };
  });
}
