import { COST_PARTS } from "../../model/parts.ts";
import type { DepotRecord, PlanDocument } from "../../results/documents.ts";
import { written } from "../../results/rounding.ts";
import { answerOf } from "../plan/answer.ts";
import { placesOf } from "../plan/landmarks.ts";
import { serviceByDepot, sharesOf, type Share } from "../plan/shares.ts";
import { isOnMoney, type GoalWords } from "../plan/goals.ts";
import { allRoutes } from "../plan/tours.ts";
import { isExisting, ownParts, positionOf, type PlanView } from "../plan/view.ts";
import { longitude } from "./positions.ts";
import { isBlank, sheetOf, type Field, type Sheet, type SheetColumn } from "./sheet.ts";
import { stopSheets, stopsOf } from "./stops.ts";
import { subviewsOf } from "../plan/timeline.ts";

/** The title and the proof, of a plan file or of a cell. */
export type Heading = Pick<PlanDocument, "scenario" | "status" | "bound" | "gap" | "goals">;

/** A sheet's rows for each period and future in turn, which its last columns name. */
function forEachSubplan(view: PlanView, sheetOf: (own: PlanView) => Sheet): Sheet {
  if (view.plan.subplans === undefined) return sheetOf(view);
  const views = subviewsOf(view);
  const sheets = views.map(sheetOf);
  const columns = [...new Set(sheets.flatMap((sheet) => sheet.columns))];
  const labels = (["period", "future"] as const).filter((key) => views[0].plan[key] !== undefined);
  function* rows(): Generator<Field[]> {
    for (const [at, sheet] of sheets.entries()) {
      const places = columns.map((column) => sheet.columns.indexOf(column));
      for (const row of sheet.rows)
        yield [...places.map((place) => row[place]), ...labels.map((key) => views[at].plan[key])];
    }
  }
  return { name: sheets[0].name, columns: [...columns, ...labels], rows: rows() };
}

export function assignmentsSheet(view: PlanView): Sheet {
  const isDivided = view.isSplit || view.plan.subplans?.some(({ unserved }) => unserved) === true;
  return forEachSubplan({ ...view, isSplit: isDivided }, sharesSheet);
}

/** A row for each point, or for each share of one that is split. New columns go at the end. */
function sharesSheet(view: PlanView): Sheet {
  const { depots, unserved } = view.plan;
  const x = view.isGlobe ? longitude : Number;
  const ofDepot =
    (fieldOf: (depot: DepotRecord) => Field) =>
    ({ depot }: Share): Field =>
      depot === undefined ? undefined : fieldOf(depots[depot]);
  const stops = new Map(
    stopsOf(view)
      .flat(2)
      .flatMap((stop) => (stop.demand === undefined ? [] : [[stop.name, stop]])),
  );
  return sheetOf<Share>("Assignments", sharesOf(view), [
    ["name", ({ row }) => row[0]],
    ["x", ({ row }) => x(row[1])],
    ["y", ({ row }) => row[2]],
    ["demand", ({ row }) => row[3]],
    ["distance", ({ distance }) => distance],
    ["depot", ({ depot }) => (depot === undefined ? undefined : depot + 1)],
    ["depot_site", ofDepot(({ site }) => site)],
    ["depot_x", ofDepot((depot) => x(depot.x))],
    ["depot_y", ofDepot((depot) => depot.y)],
    (view.isSplit || unserved !== undefined) && ["amount", ({ amount }) => amount],
    view.within !== undefined && ["covered", ({ covered }) => covered],
    depots.some(({ size }) => size !== undefined) && ["depot_size", ofDepot(({ size }) => size)],
    ...(stops.size > 0 ? (["tour", "vehicle", "stop", "time"] as const) : []).map(
      (key): SheetColumn<Share> => [
        key === "time" ? "arrival" : key,
        ({ row }) => stops.get(row[0])?.[key],
      ],
    ),
    depots.some(({ modules }) => modules) && ["depot_modules", ofDepot(({ modules }) => modules)],
  ]);
}

export function planSheets(heading: Heading, view: PlanView): Sheet[] {
  return [
    summarySheet(heading, view),
    forEachSubplan(view, depotsSheet),
    assignmentsSheet(view),
    forEachSubplan(view, flowsSheet),
    ...stopSheets(view),
  ];
}

function summarySheet(
  { scenario, status, bound, gap, goals = [] }: Heading,
  view: PlanView,
): Sheet {
  const { plan, units, goal, weights } = view;
  const { service } = plan;
  const unit = goal.unit && units[goal.unit];
  const rows: Field[][] = [
    ["scenario", scenario],
    ["decision", answerOf(view).decision],
    ["goal", aimOf(goal)],
    ["second goal", view.secondGoal && aimOf(view.secondGoal)],
    ["status", status],
    ["feasible", plan.feasible],
    isOnMoney(plan) ? [] : [goal.name, goal.sign * plan.cost + 0, unit],
    ["cost", plan.money ?? plan.cost, units.money],
    ["bound", bound && goal.sign * bound, unit],
    ["bound of the second goal", goals[1]?.bound && view.secondGoal!.sign * goals[1].bound],
    ["gap", gap, "share of the goal's value"],
    ["depots", plan.depots.length],
    ["tours", plan.parts.vehicles === undefined ? undefined : allRoutes(view).length],
    ["closed depots", plan.closed?.length],
    ...COST_PARTS.flatMap((part) => {
      const [own, weight] = [plan.parts[part], weights[part]];
      if (own === undefined || weight === 1) return [[part, own, units.money]];
      return [
        [part, written(own * weight), units.money],
        [`${part} unweighted`, own, `before its weight of ${weight}`],
      ];
    }),
    ...ownParts(plan).map(([label, money]) => [label, money, units.money]),
    ...Object.entries(plan.measures ?? {}).filter(([label]) => label !== goal.name),
    ["demand", service?.demand, units.demand],
    ["served", service?.served, units.demand],
    ["covered", service?.covered, units.demand],
    ["covered within", view.within, units.distance],
    ["mean distance, weighted by demand", service?.mean_distance, units.distance],
    ["longest distance", service?.longest_distance, units.distance],
    ["distances", view.credit],
    ...(plan.violations ?? []).map(({ message }) => ["violation", message]),
  ];
  const filled = rows.filter(([, value]) => value !== undefined && value !== null);
  return { name: "Summary", columns: ["figure", "value", "unit"], rows: filled };
}

function aimOf({ sign, name }: GoalWords): string {
  return `${sign > 0 ? "least" : "most"} ${name}`;
}

/** After their weights, as everywhere else. Where a weight is not 1, the stored part follows at the end. */
function partsAt(depot: DepotRecord, weights: PlanView["weights"]): Record<string, Field> {
  const own = new Map<string, unknown>(Object.entries(depot));
  const parts = COST_PARTS.map(
    (part) => [part, own.get(part) as number | undefined, weights[part]] as const,
  );
  return Object.fromEntries([
    ...parts.map(([part, value, weight]) => [part, value && written(value * weight)]),
    ...parts.flatMap(([part, value, weight]) =>
      weight === 1 ? [] : [[`${part}_unweighted`, value]],
    ),
  ]);
}

function depotsSheet(view: PlanView): Sheet {
  const x = view.isGlobe ? longitude : Number;
  const [places, service] = [placesOf(view), serviceByDepot(view)];
  const open = view.plan.depots.map((depot, i) => ({
    depot: i + 1,
    site: depot.site,
    place: places[i],
    status: isExisting(view, depot) ? "existing" : "new",
    size: depot.size,
    modules: depot.modules,
    x: x(depot.x),
    y: depot.y,
    points: depot.points.length,
    load: depot.load,
    capacity: depot.capacity,
    max_load: depot.max_load,
    covered: view.within === undefined ? undefined : written(service[i].covered),
    mean_distance_by_demand: written(service[i].meanDistance),
    mean_distance_per_point: depot.mean_distance,
    longest_distance: depot.longest_distance,
    tours: depot.routes?.length,
    ...partsAt(depot, view.weights),
  }));
  const closed = (view.plan.closed ?? []).map((site) => {
    const at = positionOf(view, "closed", site);
    return { site, status: "closed", x: at && x(at[0]), y: at?.[1] };
  });
  const rows: Record<string, Field>[] = [...open, ...closed];
  const columns = Object.keys(rows[0] ?? { depot: 0 }).map(
    (key): SheetColumn<Record<string, Field>> =>
      (rows.length === 0 || rows.some((row) => !isBlank(row[key]))) && [key, (row) => row[key]],
  );
  return sheetOf("Depots", rows, columns);
}

/** Every movement of goods: from sources to depots, and from depots to points. */
function flowsSheet(view: PlanView): Sheet {
  const { depots } = view.plan;
  const nameOf = (depot: number): string => depots[depot].site ?? `depot ${depot + 1}`;
  function* rows(): Generator<Field[]> {
    for (const [depot, { supplies = {} }] of depots.entries()) {
      for (const [source, amount] of Object.entries(supplies))
        yield ["supply", source, nameOf(depot), depot + 1, amount];
    }
    for (const { row, depot, amount, distance } of sharesOf(view)) {
      if (depot !== undefined)
        yield ["delivery", nameOf(depot), row[0], depot + 1, amount, distance];
    }
  }
  return {
    name: "Flows",
    columns: ["kind", "from", "to", "depot", "amount", "distance"],
    rows: rows(),
  };
}
