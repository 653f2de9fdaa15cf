import type { DistancePairs } from "../../../data/index.ts";
import { counted } from "../../../diagnostics/wording.ts";
import { LIMITS, pastLimit } from "../../../limits.ts";
import { abandon } from "../../abandon.ts";
import type { Context } from "../../context.ts";
import type { Settings } from "../../settings/settings.ts";
import { refuseMissing } from "../missing.ts";
import { readFile } from "../read-file.ts";
import { endsOf, hasRoute } from "./pairs.ts";
import { announceStandIns } from "./stand-ins.ts";

/** Null if distances are computed. Where its size is known, too large a table is refused unread. */
export async function readPairs(
  context: Context,
  settings: Settings,
  size: number | undefined,
  hasTours?: true,
): Promise<DistancePairs | null> {
  if (!settings.given("distances.file")) {
    if (!settings.blockRange("distances")) return null;
    return refuseMissing(context, settings, "distances", {
      message: "`distances` has no `file`",
      help: 'Name a table of site, point and distance, as in `file = "roads.csv"`.',
    });
  }
  if (size !== undefined) checkPairCount(context, settings, size);
  const pairs = await readFile(context, settings, "distances", { hasTours }, (request) =>
    context.files.distances(request),
  );
  context.memo.once([pairs, "no route"], () => {
    announceNoRoute(context, pairs);
    announceStandIns(context, pairs, settings.get<boolean>("distances.network"));
  });
  return pairs;
}

export function checkPairCount({ diagnostics }: Context, settings: Settings, count: number): void {
  if (count <= LIMITS.distancePairs) return;
  diagnostics.add(
    pastLimit({
      subject: "the distance table",
      count,
      limit: LIMITS.distancePairs,
      unit: "pairs",
      help: "Use fewer sites or points.",
      range: settings.winner("distances.file")!.valueRange(),
    }),
  );
  abandon();
}

function announceNoRoute({ diagnostics }: Context, pairs: DistancePairs): void {
  let [count, first] = [0, 0];
  for (let row = 0; row < pairs.site.length; row++) {
    if (!hasRoute(pairs, row) && count++ === 0) first = row;
  }
  if (count === 0) return;
  const [from, to] = endsOf(pairs, first);
  diagnostics.warning("no-route", {
    message: `${counted(count, "pair has", "pairs have")} no route${count > 1 ? ", the first" : ":"} from ${from} to ${to}`,
    range: pairs.rangeOf(first, pairs.distance[first] < Infinity ? "cost" : "distance"),
    help: "No plan uses such a pair. If there is a way, fill in the cell.",
  });
}
