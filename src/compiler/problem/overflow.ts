import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { rounded } from "../../diagnostics/wording.ts";
import { loadCurve } from "../../model/cost/curve.ts";
import { costSpread, goalSpread } from "../../model/cost/index.ts";
import { toursCeiling } from "../../model/legs.ts";
import type { DistanceTable, Problem } from "../../model/problem.ts";
import { largestFinite, summaryOf } from "../../model/summary.ts";
import type { Context } from "../context.ts";
import type { Role } from "../../data/index.ts";
import { allSettings } from "../settings/catalog.ts";
import type { Settings } from "../settings/settings.ts";
import type { BuiltProblem } from "./build.ts";
import { withWrittenPositions, type Listing, type Listings } from "./listing.ts";
import type { SizeRows } from "./sizes.ts";

interface Suspect {
  readonly what: string;
  readonly value: number;
  /** How often it is multiplied into a cost. */
  readonly power: number;
  readonly range: () => SourceRange;
}

const FACTORS = allSettings()
  .map(({ path }) => path)
  .filter((path) =>
    /^(weights\.(?!penalty)|costs\.|map\.detour|points\.scale|vehicles\.(setup|per_distance|pace|stop)$)/.test(
      path,
    ),
  );

/** The columns that hold prices, in whichever table has them. */
const PRICES = {
  setup: "a setup cost",
  handling: "a handling cost",
  closing: "a closing cost",
  price: "a price",
} as const;

/** Refuses a problem in which some plan's cost would not be a finite number. */
export function checkOverflow(
  context: Context,
  settings: Settings,
  { problem, tables, sizeRows }: BuiltProblem,
): void {
  const spreads = [
    costSpread(problem) + toursCeiling(problem),
    typeof problem.minimize === "string" ? goalSpread(problem) : 0,
  ];
  if (spreads.every(Number.isFinite)) return;
  const { what, value, range } = largestNumber(settings, problem, tables, sizeRows);
  context.diagnostics.refuse("cost-overflow", {
    message: `${what} of ${rounded(value)} makes costs too large to compute`,
    range: range(),
    help: "No cost may pass 1e308. Use larger units, so that the numbers are smaller.",
  });
}

/** The number that does most to make costs large. */
export function largestNumber(
  settings: Settings,
  problem: Problem,
  tables: Listings,
  sizeRows: SizeRows | null = null,
): Suspect {
  const { map, sources } = problem;
  const suspects: Suspect[] = [];
  const column = (
    { rangeOf }: Pick<Listing, "rangeOf">,
    role: Role,
    what: string,
    values: Float64Array,
    power = 1,
  ): void => {
    const value = summaryOf(values).largestFinite;
    const row = values.findIndex((each) => Math.abs(each) === value);
    if (row >= 0)
      suspects.push({ what, value: values[row], power, range: () => rangeOf(row, role) });
  };
  const setting = (path: string, what: string, value: unknown, power = 1): void => {
    const entry = settings.winner(path);
    if (entry && typeof value === "number")
      suspects.push({ what, value, power, range: entry.valueRange });
  };
  const squared = map.distance === "euclidean" ? 2 : 1;
  const { cubic, quadratic } = loadCurve(problem);
  column(
    tables.points,
    "demand",
    "a demand",
    tables.points.places.demand,
    cubic ? 3 : quadratic ? 2 : 1,
  );
  for (const axis of ["x", "y"] as const) {
    setting(`map.${axis}`, "a coordinate", Math.max(-map[axis].min, map[axis].max), squared);
    for (const [, table] of withWrittenPositions(tables))
      column(table, axis, "a coordinate", table.places[axis], squared);
  }
  const priced = [
    [tables.sites, problem.sites],
    [tables.existing, problem.existing],
    [tables.sources, sources],
    [sizeRows, problem.sizes],
  ] as const;
  for (const [table, columns] of priced) {
    for (const [role, values] of Object.entries(columns ?? {})) {
      if (table && role in PRICES)
        column(table, role as Role, PRICES[role as keyof typeof PRICES], values);
    }
  }
  for (const path of FACTORS) setting(path, `a \`${path}\``, settings.winner(path)?.value);
  for (const path of ["map.grid", "map.grid.file"]) {
    setting(path, "a setup cost", summaryOf(map.grid.setup).largestFinite);
  }
  const largestIn = (...all: (DistanceTable | null | undefined)[]): number =>
    largestFinite(all.flatMap((table) => Object.values(table ?? {})));
  setting("distances.file", "a distance", largestIn(problem.distances, sources?.distances));
  setting("distances.file", "a cost", largestIn(problem.pairCosts, sources?.pairCosts));
  const digits = ({ value, power }: Suspect): number =>
    power * Number(value.toExponential().split("e")[1]);
  return suspects.reduce((worst, suspect) => (digits(suspect) > digits(worst) ? suspect : worst));
}
