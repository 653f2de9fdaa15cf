import { COST_PARTS, type CostPart } from "../../model/parts.ts";
import type { DepotRecord } from "../../results/documents.ts";
import { longitude } from "../export/positions.ts";
import { depotName, placesOf } from "../plan/landmarks.ts";
import { named, serviceByDepot } from "../plan/shares.ts";
import { allRoutes, toursTable, vehiclesOf } from "../plan/tours.ts";
import { isExisting, pricedParts, type PlanView } from "../plan/view.ts";
import { inUnits } from "../units.ts";
import { columnFormat, figure, fixed, NO_FIGURE } from "./numbers.ts";
import { left, right, type Column, type TextTable } from "./table.ts";
import { sizeOfRecord } from "../../results/records/names.ts";

interface DepotColumn extends Column {
  readonly entries: readonly string[];
  readonly total: string;
}

/**
 * A row for each depot and one of totals. `listPoints` names the points, as the paper's Table 4. An
 * export is `whole`: it keeps the positions and parts that a reader can do without.
 */
export function planTable(view: PlanView, { listPoints = false, whole = false } = {}): TextTable {
  const { plan, units, goal, weights } = view;
  const { depots, service } = plan;
  const texts = (column: Column, entries: readonly (string | undefined)[]): DepotColumn | false =>
    entries.some((text) => text !== undefined) && {
      ...column,
      entries: entries.map((text) => text ?? NO_FIGURE),
      total: "",
    };
  const numbers = (
    heading: string,
    values: readonly number[],
    total?: number,
    digits = 6,
  ): DepotColumn => {
    const format = columnFormat(total === undefined ? values : [...values, total], digits);
    return {
      ...right(heading),
      entries: values.map(format),
      total: total === undefined ? "" : format(total),
    };
  };
  const summed = (heading: string, values: readonly number[]): DepotColumn =>
    numbers(
      heading,
      values,
      values.reduce((sum, value) => sum + value, 0),
    );
  const each = <Key extends keyof DepotRecord>(key: Key): DepotRecord[Key][] =>
    depots.map((depot) => depot[key]);

  const places = placesOf(view);
  const byDepot = view.rows && serviceByDepot(view);
  const mean = byDepot?.map(({ meanDistance }) => meanDistance) ?? each("mean_distance");
  // A site's name says where it is; the position is then for exports.
  const isLoose = depots.some(({ site, x }) => site === undefined || (whole && Number.isFinite(x)));
  const priced = pricedParts(view);
  const parts = COST_PARTS.filter((part) => part !== "unserved").filter((part) =>
    whole ? part in plan.parts : priced.has(part),
  );
  // Where costs are money, they should add up to the plan's; the paper gives them before weights.
  const scale = (part: CostPart): number => (units.money ? weights[part] : 1);
  const costs = (part: (typeof parts)[number]): DepotColumn => {
    const values = each(part).map((value) => (value ?? 0) * scale(part));
    return numbers(
      scale(part) === weights[part] ? part : `${part} unweighted`,
      values,
      plan.parts[part]! * scale(part),
      units.money ? 3 : 6,
    );
  };
  const points = new Set(
    depots.flatMap((depot) => (depot.amounts ? Object.keys(depot.amounts) : [])),
  );
  const columns = [
    { ...left("depot"), entries: depots.map((_, index) => `${index + 1}`), total: "all" },
    texts(
      left("site"),
      depots.map((depot, i) => siteOf(view, depot) ?? places[i]),
    ),
    texts(left("size"), depots.map(sizeOfRecord)),
    isLoose &&
      numbers(
        "x",
        each("x").map((x) => (view.isGlobe ? longitude(x) : x)),
        undefined,
        7,
      ),
    isLoose && numbers("y", each("y"), undefined, 7),
    numbers(
      "points",
      depots.map((depot) => depot.points.length),
      depots.reduce(
        (sum, depot) => sum + depot.points.length - Object.keys(depot.amounts ?? {}).length,
        points.size,
      ),
    ),
    plan.parts.vehicles !== undefined && {
      ...right("tours"),
      entries: depots.map(({ routes }) => vehiclesOf(view, routes)!),
      total: vehiclesOf(view, allRoutes(view))!,
    },
    summed(inUnits("load", units.demand), each("load")),
    depots.some(({ load, capacity }) => load !== capacity) && summed("capacity", each("capacity")),
    texts(right("of limit"), depots.map(shareOfLimit)),
    byDepot !== undefined &&
      view.within !== undefined &&
      summed(
        "covered",
        byDepot.map(({ covered }) => covered),
      ),
    numbers(inUnits("mean dist", units.distance), mean, byDepot && service?.mean_distance, 3),
    numbers("longest", each("longest_distance"), service?.longest_distance, 3),
    ...parts.map(costs),
    listPoints && texts(left("serves"), depots.map(servedBy)),
  ].filter((column) => column !== false);

  const closing = plan.parts.setup - depots.reduce((sum, { setup }) => sum + setup, 0);
  const notes = [
    `Mean distances are ${byDepot ? "weighted by demand" : "per point, whatever its demand"}.`,
    parts.some((part) => weights[part] !== scale(part)) && "Costs are before weights.",
    plan.closed &&
      parts.includes("setup") &&
      `The total setup includes ${figure(closing * scale("setup"), 6)} for closing.`,
  ];
  return {
    title: `${plan.feasible ? "Plan" : "Infeasible plan"} with ${goal.phrase(goal.text(plan.cost, units))}`,
    columns: columns.map(({ heading, align }) => ({ heading, align })),
    rows: [
      ...depots.map((_, row) => columns.map(({ entries }) => entries[row])),
      columns.map(({ total }) => total),
    ],
    note: notes.filter(Boolean).join(" "),
    hasTotals: true,
  };
}

/** What a plan has besides its depots; a table is left out if it would be empty. */
export function flowTables(view: PlanView): TextTable[] {
  const { plan, units } = view;
  const name = (index: number): string => depotName(index, plan.depots[index].site);
  const table = (
    title: string,
    headings: string[],
    rows: (readonly [number, ...string[]])[],
  ): TextTable => {
    const format = columnFormat(rows.map(([amount]) => amount));
    return {
      title,
      columns: [...headings.map(left), right(inUnits("amount", units.demand))],
      rows: rows.map(([amount, ...names]) => [...names, format(amount)]),
    };
  };
  const flows = (key: "supplies" | "amounts"): (readonly [number, string, string])[] =>
    plan.depots
      .flatMap((depot, i) =>
        Object.entries(depot[key] ?? {}).map(
          ([other, amount]) => [amount, other, name(i)] as const,
        ),
      )
      .sort(([, a], [, b]) => (a < b ? -1 : Number(a > b)));
  const unserved = Object.entries(plan.unserved ?? {}).map(
    ([point, amount]) => [amount, point] as const,
  );
  return [
    toursTable(view),
    table("Supplies", ["source", "depot"], flows("supplies")),
    table("Points that a depot serves in part", ["point", "depot"], flows("amounts")),
    table(
      "Unserved demand",
      ["point"],
      unserved.sort(([a], [b]) => b - a),
    ),
  ].filter(({ rows }) => rows.length > 0);
}

function siteOf(view: PlanView, depot: DepotRecord): string | undefined {
  return isExisting(view, depot) ? `${depot.site} (existing)` : depot.site;
}

function shareOfLimit({ load, max_load: limit }: DepotRecord): string | undefined {
  return limit ? `${fixed((100 * load) / limit, 1)}%` : undefined;
}

function servedBy({ points, amounts }: DepotRecord): string {
  return points
    .map((name) => (named(amounts, name) === undefined ? name : `${name} (part)`))
    .join(", ");
}
