import { counted, listed } from "../diagnostics/wording.ts";
import { COST_PARTS } from "../model/parts.ts";
import { goalWords } from "../report/plan/goals.ts";
import { writtenShare } from "../results/rounding.ts";
import { figure, NO_FIGURE, percent, signedPercent } from "../report/tables/numbers.ts";
import { left, right, type TextTable } from "../report/tables/table.ts";
import { bulleted, type Passage } from "./passages.ts";
import { causePhrases } from "../results/causes/causes.ts";
import type { DepotState, PlanDifference, PlanFigures, Share } from "./difference.ts";
import { tourPhrase } from "./tours.ts";

const SERVICE = ["demand", "served", "covered", "mean_distance", "longest_distance"] as const;
const QUANTITIES = ["cost", "money", ...COST_PARTS, ...SERVICE, "bound"] as const;
const FIGURES = [
  "minimize",
  "maximize",
  ...QUANTITIES,
  "gap",
  "depots",
  "feasible",
  "status",
  "effort",
] as const;
type Figure = (typeof FIGURES)[number];

const LABELS: Partial<Record<Figure, string>> = {
  unserved: "cost of unserved",
  mean_distance: "mean distance, by demand",
  longest_distance: "longest distance",
};
const MOST_NAMES = 12;

export function tellPlans(difference: PlanDifference): Passage[] {
  const { opened, closed, moved, resized, resupplied, reassigned, redivided } = difference;
  const table = figureTable(difference);
  const points = reassigned.reduce((count, flow) => count + flow.points.length, redivided.length);
  const counts = `${opened.length} opened, ${closed.length} closed, ${moved.length} moved`;
  const moves = moved.map((pair) => {
    const [old, now] = placesApart(pair.old, pair.new);
    return [`from ${old} to ${now}`, ...sizeChanges(pair.old, pair.new)].join(", ");
  });
  const sizes = resized.map(
    (pair) => `at ${placeOf(pair.new)}: ${sizeChanges(pair.old, pair.new).join(", ")}`,
  );
  const flows = reassigned.map(
    (flow) => `from ${placeOf(flow.from)} to ${placeOf(flow.to)}: ${names(flow.points)}`,
  );
  const supplies = resupplied.map(
    (pair) => `at ${placeOf(pair.new)}: ${suppliesOf(pair.old)} → ${suppliesOf(pair.new)}`,
  );
  const shares = redivided.map(
    (change) => `${change.point}: ${sharesPhrase(change.old)} → ${sharesPhrase(change.new)}`,
  );
  const oneSided = Object.entries({ new: difference.points_added, old: difference.points_removed })
    .filter(([, list]) => list.length > 0)
    .map(([side, list]) => `in the ${side}: ${names(list)}`);
  return [
    ...bulleted("Causes", causePhrases(difference.causes)),
    ...(table.rows.length > 0 ? [{ table }] : []),
    ...bulleted("Periods and futures", (difference.subplans ?? []).map(subplanPhrase)),
    ...bulleted("Depots opened", opened.map(depotPhrase)),
    ...bulleted("Depots closed", closed.map(depotPhrase)),
    ...bulleted("Depots moved", moves),
    ...bulleted("Depots resized", sizes),
    ...bulleted("Supplies changed", supplies),
    ...bulleted("Points reassigned", flows),
    ...bulleted("Points split or unserved", shares),
    ...bulleted("Tours removed", difference.tours_removed?.map(tourPhrase) ?? []),
    ...bulleted("Tours added", difference.tours_added?.map(tourPhrase) ?? []),
    ...bulleted("Points in one plan only", oneSided),
    { sentence: `Depots: ${counts}. ${counted(points, "point")} reassigned.` },
  ];
}

/** The parts are after their weights, as in the terminal and the report. */
function figureTable(difference: PlanDifference): TextTable {
  const [old, now] = [difference.old, difference.new].map(
    (side) => side && { ...side, ...side.weighted, ...unnegated(side) },
  );
  const goals = [old, now]
    .filter((side) => side?.cost !== undefined)
    .map((side) => goalWords(side!));
  const isSameGoal = new Set(goals).size < 2;
  const labels = { ...LABELS, cost: isSameGoal ? (goals[0]?.name ?? "cost") : "value of the goal" };
  const shown = (side: PlanFigures | null, key: Figure): string => {
    const value =
      side?.[key] ??
      (key === "minimize" && side?.cost !== undefined && !side.maximize ? "cost" : NO_FIGURE);
    if (typeof value !== "number") return `${value}`;
    return key === "gap" ? percent(value) : figure(value, 10);
  };
  const change = (key: string): string => {
    if (!isSameGoal && (key === "cost" || key === "bound")) return "";
    const cost = QUANTITIES.find((name) => name === key);
    const [before, after] = [old, now].map((side) => (cost && side?.[cost]) ?? null);
    return before === null || after === null
      ? ""
      : signedPercent(writtenShare(after - before, before));
  };
  return {
    title: "Figures that changed",
    columns: [left("figure"), right("old"), right("new"), right("change")],
    rows: [
      ...FIGURES.filter((key) => (old?.[key] ?? null) !== (now?.[key] ?? null)).map((key) => [
        labels[key] ?? key,
        shown(old, key),
        shown(now, key),
        change(key),
      ]),
      ...ownRows(old, now).filter(([label]) => label !== labels.cost),
    ],
  };
}

/** People read a goal that is maximized under its own sign. */
function unnegated({ maximize, cost, bound }: PlanFigures): Partial<PlanFigures> {
  return maximize ? { cost: cost && -cost, bound: bound && -bound } : {};
}

/** The user's costs and measures that changed. */
function ownRows(...sides: (PlanFigures | null)[]): string[][] {
  const [old, now] = sides.map(
    (side) => new Map(Object.entries({ ...side?.costs, ...side?.measures })),
  );
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((label) => {
    const [before, after] = [old.get(label), now.get(label)];
    const change =
      before === undefined || after === undefined
        ? ""
        : signedPercent(writtenShare(after - before, before));
    return before === after ? [] : [[label, figure(before, 10), figure(after, 10), change]];
  });
}

function depotPhrase(depot: DepotState): string {
  const load = depot.load === undefined ? "" : `, load ${figure(depot.load)}`;
  const size = depot.size === undefined ? "" : `, size ${depot.size}`;
  return `at ${placeOf(depot)}: ${counted(depot.points, "point")}${load}${size}`;
}

function suppliesOf({ supplies = {} }: DepotState): string {
  const drawn = Object.entries(supplies).map(([name, amount]) => `${figure(amount)} from ${name}`);
  return listed(drawn) || "nothing";
}

function sharesPhrase(shares: readonly Share[]): string {
  const phrases = shares.map(({ depot, amount }) => {
    const who = depot ? `from ${placeOf(depot)}` : "unserved";
    return `${amount === null ? "all" : figure(amount)} ${who}`;
  });
  return listed(phrases);
}

function sizeChanges(old: DepotState, now: DepotState): string[] {
  const followsLoad = old.capacity === old.load && now.capacity === now.load;
  const amounts = (followsLoad ? (["load"] as const) : (["load", "capacity"] as const))
    .filter((key) => old[key] !== now[key])
    .map((key) => `${key} ${figure(old[key])} → ${figure(now[key])}`);
  const [before, after] = [old, now].map(({ size }) => size ?? NO_FIGURE);
  return before === after ? amounts : [`size ${before} → ${after}`, ...amounts];
}

function placeOf({ site, x, y }: DepotState): string {
  return site ?? `(${figure(x)}, ${figure(y)})`;
}

/** With every digit, where the usual way would show no move. */
function placesApart(old: DepotState, now: DepotState): string[] {
  const places = [old, now].map(placeOf);
  if (places[0] !== places[1]) return places;
  return [old, now].map(({ site = "", x, y }) => `${site} (${x}, ${y})`.trimStart());
}

function names(list: readonly string[]): string {
  const more = list.length - MOST_NAMES;
  return list.slice(0, MOST_NAMES).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function subplanPhrase(change: NonNullable<PlanDifference["subplans"]>[number]): string {
  const words = [
    `${figure(change.old)} → ${figure(change.new)}`,
    ...change.opened.map((depot) => `with ${placeOf(depot)}`),
    ...change.closed.map((depot) => `without ${placeOf(depot)}`),
    ...change.resized.map((pair) => `${placeOf(pair.new)} as ${pair.new.size}`),
  ];
  return `${change.label}: ${words.join(", ")}`;
}
