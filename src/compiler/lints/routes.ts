import { counted, quoted } from "../../diagnostics/wording.ts";
import { mayLeaveUnserved, type DistanceTable, type Problem } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import type { BuiltProblem } from "../problem/build.ts";
import { NOUNS, type Listing } from "../problem/listing.ts";

const MATCH = "check that its name matches exactly";

/** How many routes each place has in a table. */
interface Degrees {
  readonly ends: Uint32Array;
  readonly existing: Uint32Array;
  readonly candidates: Uint32Array;
}

function degreesIn({ fromExisting, fromCandidates }: DistanceTable, width: number): Degrees {
  const ends = new Uint32Array(width);
  const [existing, candidates] = [fromExisting, fromCandidates].map((table) => {
    const origins = new Uint32Array(table.length / width);
    for (let origin = 0, pair = 0; origin < origins.length; origin++) {
      for (let end = 0; end < width; end++, pair++) {
        if (table[pair] === Infinity) continue;
        origins[origin]++;
        ends[end]++;
      }
    }
    return origins;
  });
  return { ends, existing, candidates };
}

/** Warns of places that a distance table leaves without any route. */
export function lintRoutes(
  { diagnostics, memo }: Context,
  { problem, tables }: BuiltProblem,
): void {
  const { distances, points, sources, depots } = problem;
  if (distances === null) return;
  const warn = (
    code: string,
    listing: Listing | null,
    degrees: Uint32Array,
    isCutOff: (degree: number, row: number) => boolean,
    [lead, nor]: readonly [string, string],
    help: string,
  ): void => {
    const row = degrees.findIndex(isCutOff);
    if (!listing || row < 0) return;
    const others = degrees.filter(isCutOff).length - 1;
    const more = others > 0 ? `, nor ${nor} ${counted(others, "other")}` : "";
    const message = `\`distances\` has no ${lead} ${quoted(listing.places.names[row])}${more}`;
    diagnostics.warning(code, { message, range: listing.rangeOf(row, "name"), help });
  };
  const none = (degree: number): boolean => degree === 0;
  const candidates = depots.placement === "sites" ? "sites" : "points";
  const origins = [
    ["existing", "existing"],
    [candidates, "candidates"],
  ] as const;

  memo.once(["lint routes", distances, mayLeaveUnserved(problem)], () => {
    const degrees = degreesIn(distances, points.names.length);
    const code = mayLeaveUnserved(problem) ? "cut-off-place" : "no-feasible-plan";
    warn(
      code,
      tables.points,
      degrees.ends,
      (degree, row) => degree === 0 && !isOnTheWay(problem, row),
      ["row that leads to the point", "to"],
      `A missing pair cannot be used. Add rows for the point, and ${MATCH}.`,
    );
    if (candidates === "points" && points.names.length > 1) {
      warn(
        "cut-off-place",
        tables.points,
        degrees.ends,
        (degree, row) => degree === 1 && servesItself(problem, row),
        ["route from elsewhere to the point", "to"],
        `Only a depot on the point itself can serve it. Add rows for the point, and ${MATCH}.`,
      );
    }
    for (const [block, side] of origins) {
      const lead = `route from the ${NOUNS[block]}`;
      warn(
        "cut-off-place",
        tables[block],
        degrees[side],
        none,
        [lead, "from"],
        `A depot there can serve nobody. Add rows for it, and ${MATCH}.`,
      );
    }
  });

  const inbound = sources?.distances;
  if (!inbound) return;
  memo.once(["lint inbound routes", inbound], () => {
    const degrees = degreesIn(inbound, sources.names.length);
    const rows = "Add rows whose point is the source";
    warn(
      "cut-off-place",
      tables.sources,
      degrees.ends,
      none,
      ["route from the source", "from"],
      `No depot can draw on it. ${rows}, and ${MATCH}.`,
    );
    if (degrees.ends.every(none)) return;
    for (const [block, side] of origins) {
      const lead = `route from a source to the ${NOUNS[block]}`;
      warn(
        "cut-off-place",
        tables[block],
        degrees[side],
        none,
        [lead, "to"],
        `A depot there can have no load. ${rows}.`,
      );
    }
  });
}

/** Whether a tour can come to it from another point. */
function isOnTheWay({ tours, points: { names } }: Problem, point: number): boolean {
  const between = tours?.lengths?.between;
  return names.some(
    (_, from) => from !== point && (between?.[from * names.length + point] ?? Infinity) < Infinity,
  );
}

function servesItself({ distances, points }: Problem, point: number): boolean {
  return distances!.fromCandidates[point * points.names.length + point] < Infinity;
}
