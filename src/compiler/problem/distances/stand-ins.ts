// Numbers that programs write where they mean "no route". They keep their value, as each may be true.
import type { DistancePairs } from "../../../data/index.ts";
import { counted, quoted } from "../../../diagnostics/wording.ts";
import type { Context } from "../../context.ts";
import { endsOf, indexesIn } from "./pairs.ts";

const HELP =
  "It is used as it stands. Where there is no route, write `NA` or leave the cell empty.";
/** The largest whole numbers of 16 and 32 bits, and OSRM's in seconds. */
const INTEGER_LIMITS = new Set([32_767, 65_535, 214_748_364.7, 2_147_483_647, 4_294_967_295]);
const LEAST = 999;

/** How many times the largest ordinary value it must be to stand out; undefined for an ordinary one. */
function factorOf(value: number): number | undefined {
  if (value < LEAST) return undefined;
  if (value >= 1e15 || INTEGER_LIMITS.has(value)) return 1;
  if (value % 10 < 9 && value % 1000 !== 0) return undefined;
  return /^9+(\.9+)?$/.test(String(value)) ? 2 : /^10{4,}$/.test(String(value)) ? 10 : undefined;
}

export function announceStandIns(
  { diagnostics }: Context,
  pairs: DistancePairs,
  isNetwork: boolean,
): void {
  const { site, point } = pairs;
  const asSite = indexesIn(pairs.siteNames, pairs.pointNames);
  const isSelf = (row: number): boolean => asSite[point[row]] === site[row];
  for (const role of ["distance", "cost"] as const) {
    const values = pairs[role];
    if (values === undefined) continue;
    let ordinary = 0;
    const diagonal: number[] = [];
    values.forEach((value, row) => {
      if (isSelf(row)) diagonal.push(value);
      else if (value > ordinary && factorOf(value) === undefined) ordinary = value;
    });
    const isFilledIn = diagonal.length > 1 && new Set(diagonal).size === 1;
    let [count, first] = [0, 0];
    values.forEach((value, row) => {
      if (value === Infinity) return;
      const factor = factorOf(value);
      const standsOut =
        isFilledIn && isSelf(row)
          ? factor !== undefined || (ordinary > 0 && value > 2 * ordinary)
          : factor !== undefined && value > factor * ordinary;
      if (standsOut && count++ === 0) first = row;
    });
    if (count === 0) continue;
    diagnostics.warning("possible-no-route", {
      message: `the ${role} ${values[first]} from ${endsOf(pairs, first).join(" to ")} looks like a stand-in for no route${count > 1 ? `, and so ${count > 2 ? "do" : "does"} ${counted(count - 1, "other")}` : ""}`,
      range: pairs.rangeOf(first, role),
      help: isSelf(first)
        ? "It is used as it stands, so a depot there does not serve its own place for nothing. Write 0 if it should."
        : HELP,
    });
  }
  // A network joins places to its roads by edges of length 0.
  if (isNetwork || !pairs.distance.some((value) => value > 0)) return;
  for (const role of ["site", "point"] as const) {
    const names = pairs[`${role}Names`];
    const zeros = new Float64Array(names.length);
    pairs[role].forEach((place, row) => {
      if (!isSelf(row)) zeros[place] += pairs.distance[row] === 0 ? 1 : -Infinity;
    });
    const place = zeros.findIndex((count) => count > 1);
    if (place < 0) continue;
    const others = zeros.filter((count) => count > 1).length - 1;
    return diagnostics.warning("possible-no-route", {
      message: `${quoted(names[place])} is at distance 0 from everything${others > 0 ? `, like ${counted(others, "other")}` : ""}, as where routing failed`,
      range: pairs.rangeOf(pairs[role].indexOf(place), role),
      help: HELP,
    });
  }
}
