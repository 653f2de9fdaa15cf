// Warnings of pairs that a server does not route, although roads may join them.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { warning } from "../diagnostics/errors.ts";
import { counted } from "../diagnostics/wording.ts";
import type { Withheld } from "./router.ts";

const limitOf = (km: number | undefined): string =>
  `the server's limit on distance${km ? ` (${km} km)` : ""}`;

export function tableLimitWarning(km: number | undefined): Diagnostic {
  return warning(
    "server-limit",
    `some pairs are past ${limitOf(km)} for tables, so they are asked for one at a time`,
    "That is slow. Raise `max_matrix_distance` in the server's `service_limits`.",
  );
}

export function withheldWarnings(
  counts: Record<Withheld, number>,
  km: number | undefined,
): Diagnostic[] {
  const tooFar = warning(
    "server-limit",
    `${counted(counts["too-far"], "pair is", "pairs are")} past ${limitOf(km)}, and left out`,
    "They may well have a route, but no plan will use them. Raise `max_distance` and `max_matrix_distance` in the server's `service_limits`.",
  );
  const negative = warning(
    "negative-route",
    `${counted(counts.negative, "pair has", "pairs have")} a length or time below 0 on the server, and no other route`,
    "These are left out of the table, so no plan will use them. Add their rows by hand.",
  );
  return [...(counts["too-far"] > 0 ? [tooFar] : []), ...(counts.negative > 0 ? [negative] : [])];
}
