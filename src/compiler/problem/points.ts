import { counted, grouped, quoted, rounded } from "../../diagnostics/wording.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import type { Points } from "../../model/problem.ts";
import { abandon } from "../abandon.ts";
import type { Context } from "../context.ts";
import { numberedNames, type Extent } from "../../data/index.ts";
import { visitsIn } from "../../data/visits.ts";
import { rowsWhere, valuesByRow } from "../formula/by-row.ts";
import type { FormulaValue, RangeValue } from "../settings/layer.ts";
import type { Given, Settings } from "../settings/settings.ts";
import { withCells } from "./cells.ts";
import { readInlinePlaces } from "./inline-places.ts";
import { refuseMissing } from "./missing.ts";
import { randomPoints } from "./random-points.ts";
import { readFile, type Geography } from "./read-file.ts";
import { listed, type Listing } from "./listing.ts";
import { summed } from "./sum.ts";

export const POINT_SOURCES = ["points", "points.file", "points.random.count", "distances.file"];

/** Null if the distance table is to name them. `randomExtent` is asked for only if the points are random. */
export async function buildPoints(
  context: Context,
  settings: Settings,
  geography: Geography,
  randomExtent: () => Extent,
): Promise<Listing<Points> | null> {
  const { files, memo } = context;
  const inline = readInlinePlaces(context, settings, "points", geography);
  if (inline) {
    return memo.once([inline], () => {
      const { demand = new Float64Array(inline.places.names.length).fill(1) } = inline.numbers;
      return { ...inline, places: { ...inline.places, demand, ...visitsIn(inline.numbers) } };
    });
  }
  if (settings.given("points.file")) {
    const read = await readFile(context, settings, "points", geography, (request) =>
      files.points(request),
    );
    return memo.once([read], () => listed(read.points, read));
  }
  if (settings.given("points.random.count")) return drawPoints(context, settings, randomExtent);

  const partial = settings.given("points.random.seed") ?? settings.given("points.random.demand");
  const range = settings.blockRange("points.random") ?? partial?.nameRange();
  if (!range && settings.given("distances.file") && !settings.inDoubt("points")) return null;
  return refuseMissing(
    context,
    settings,
    "points",
    range
      ? {
          message: "`points.random` has no `count`",
          range,
          help: "Say how many points to draw, as in `count = 100`.",
        }
      : {
          message: "the scenario has no points",
          help: 'Give `points { … }` a table with the header `name x y demand`, or `file = "customers.csv"`.',
        },
  );
}

function drawPoints(context: Context, settings: Settings, extent: () => Extent): Listing<Points> {
  const { memo, diagnostics } = context;
  const { value: count, valueRange } = settings.given<number>("points.random.count")!;
  if (count > LIMITS.places) {
    const excess = { subject: "`points.random`", count, limit: LIMITS.places, unit: "points" };
    diagnostics.add(pastLimit({ ...excess, help: "Draw fewer.", range: valueRange() }));
    abandon();
  }
  const given = settings.get<number | RangeValue>("points.random.demand");
  const demand =
    typeof given === "number" ? { min: given, max: given } : { min: given.from, max: given.to };
  const draw = { count, seed: settings.get("points.random.seed"), demand, ...extent() };
  return memo.once(["random points", JSON.stringify(draw)], () => {
    const varied = settings.strongest("points.random.seed", "points.random.count")!;
    context.reserve("random points", 3 * count, varied.valueRange());
    const names = memo.once(["numbered names", count], () => {
      context.reserve("numbered names", 4 * count, valueRange());
      return numberedNames(count);
    });
    return { places: randomPoints(draw, names), lonlat: false, random: true, rangeOf: valueRange };
  });
}

/** The points that `points.where` keeps. Of rows that are added up, it chooses among the rows. */
export function pointsWhere(
  context: Context,
  settings: Settings,
  all: Listing<Points>,
): Listing<Points> {
  if (all.lines === undefined) return rowsWhere(context, settings, "points", all);
  const lines = rowsWhere(context, settings, "points", all.lines);
  return withCells(context, settings, "points", summed(context, lines, true));
}

/** The points that `points.first` keeps. They share their numbers with the whole table. */
export function firstPoints(context: Context, settings: Settings, all: Points): Points {
  const first = settings.given<number>("points.first");
  const total = all.names.length;
  if (first === undefined || first.value === total) return all;
  const count = first.value;
  if (count > total) {
    context.diagnostics.refuse("too-few-points", {
      message: `\`points.first\` asks for ${grouped(count)}, but the scenario has only ${counted(total, "point")}`,
      range: first.valueRange(),
      help: `Use ${grouped(total)} at most, or leave it out to keep them all.`,
    });
  }
  return context.memo.once([all, count], () => {
    context.reserve("first points", count, first.valueRange());
    return {
      names: all.names.slice(0, count),
      x: all.x.subarray(0, count),
      y: all.y.subarray(0, count),
      demand: all.demand.subarray(0, count),
      ...visitsIn(all, (column) => column.subarray(0, count)),
    };
  });
}

/** The kept points, which are the first of the listing, with their demand times `points.scale`. */
export function scaledPoints(
  context: Context,
  settings: Settings,
  points: Points,
  listing: Listing,
): Points {
  const scale = settings.given<number | FormulaValue>("points.scale");
  if (scale === undefined || scale.value === 1) return points;
  const { names, demand } = points;
  const factors =
    typeof scale.value === "number"
      ? scale.value
      : valuesByRow(context, settings, scale as Given<FormulaValue>, listing, names.length);
  return context.memo.once([points, "scale", factors], () => {
    context.reserve("scaled demand", demand.length, scale.valueRange());
    const factorAt = (row: number): number =>
      typeof factors === "number" ? factors : factors[row];
    const falling = demand.findIndex((_, row) => factorAt(row) < 0);
    if (falling >= 0) {
      context.diagnostics.refuse("invalid-value", {
        message: `\`points.scale\` is ${rounded(factorAt(falling))} for the point ${quoted(names[falling])}`,
        range: scale.valueRange(),
        related: [{ range: listing.rangeOf(falling), message: "the row is here" }],
        help: "No demand can be negative. Keep it from that with `max(…, 0)`.",
      });
    }
    return { ...points, demand: demand.map((amount, row) => tidy(amount * factorAt(row))) };
  });
}

/** 30 times 1.1 is 33, as on paper, and not 33.00000000000001. */
function tidy(product: number): number {
  const short = Math.round(product * 1e6) / 1e6;
  return Math.abs(short - product) <= 2 * Number.EPSILON * product ? short : product;
}
