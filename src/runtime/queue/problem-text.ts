import { UnrecoverableError } from "bullmq";
import * as Type from "typebox/type";
import { failure } from "../../diagnostics/errors.ts";
import { LIMITS } from "../../limits.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import type { Places, Problem } from "../../model/problem.ts";
import { fromExactJson, toExactJson } from "../store/exact-json.ts";
import { checker, COUNT, DOUBLES, INDEX } from "../store/validation.ts";

const AMOUNT = Type.Number({ minimum: 0 });
const INTERVAL = Type.Object({ min: Type.Number(), max: Type.Number() });
const PLACES = { names: Type.Array(Type.String()), x: DOUBLES, y: DOUBLES };
const SITES = Type.Object({ ...PLACES, setup: DOUBLES, maxLoad: DOUBLES });

/** What every problem has, and memory is sized by. The fingerprint vouches for the rest. */
const isProblem = checker<Problem>(
  Type.Object({
    map: Type.Object({
      coordinates: Type.Enum(["plane", "lonlat"]),
      x: INTERVAL,
      y: INTERVAL,
      distance: Type.Enum(["manhattan", "euclidean", "great_circle"]),
      rounding: Type.Enum(["none", "floor", "nearest", "ceil"]),
      detour: AMOUNT,
      grid: Type.Object({ rows: COUNT, columns: COUNT, setup: DOUBLES }),
    }),
    points: Type.Object({
      ...PLACES,
      names: Type.Array(Type.String(), { minItems: 1 }),
      demand: DOUBLES,
    }),
    sites: SITES,
    existing: SITES,
    distances: Type.Object({ fromExisting: DOUBLES, fromCandidates: DOUBLES }, { nullable: true }),
    depots: Type.Object({
      min: INDEX,
      max: Type.Integer({ minimum: 1, maximum: LIMITS.places }),
      placement: Type.Enum(["anywhere", "points", "sites"]),
      minLoad: AMOUNT,
      maxLoad: AMOUNT,
      maxDistance: AMOUNT,
    }),
    costs: Type.Object({
      transport: Type.Enum(["per_point", "per_demand"]),
      operating: Type.Object({
        cubic: Type.Number(),
        quadratic: Type.Number(),
        linear: Type.Number(),
      }),
    }),
    weights: Type.Object({ transport: AMOUNT, setup: AMOUNT, operating: AMOUNT }),
  }),
);

export function problemText(problem: Problem): string {
  try {
    return toExactJson(problem);
  } catch {
    // JavaScript's longest string and Redis's longest value are both 512 MB.
    const message = "the problem takes more than 512 MB, which is the most that a queue can carry";
    throw failure("too-large", message, "Use --shard, which reads the data on each machine.");
  }
}

export function parseProblem(text: string, expected: string): Problem {
  const problem = fromExactJson(text);
  const refuse = (fault: string): Error =>
    new UnrecoverableError(`its problem is not valid: ${fault}`);
  if (!isProblem(problem)) throw refuse(isProblem.fault());
  if (!sizesAgree(problem)) throw refuse("the sizes of its tables disagree");
  if (fingerprint(problem) !== expected) throw refuse("it does not match its fingerprint");
  return problem;
}

function sizesAgree({
  map: { grid },
  points,
  sites,
  existing,
  distances,
  depots,
}: Problem): boolean {
  const isEven = (table: Places): boolean =>
    Object.values(table).every(({ length }) => length === table.names.length);
  const pairsFrom = (origins: Places): number => origins.names.length * points.names.length;
  return (
    [points, sites, existing].every(isEven) &&
    grid.setup.length === grid.rows * grid.columns &&
    depots.min <= depots.max &&
    (distances === null ||
      (distances.fromExisting.length === pairsFrom(existing) &&
        distances.fromCandidates.length ===
          pairsFrom(depots.placement === "points" ? points : sites)))
  );
}
