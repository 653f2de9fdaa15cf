// What a plan's tours come to: the vehicles that it needs, and where.
import { counted, listed } from "../../diagnostics/wording.ts";
import { groupBy } from "../../results/axes.ts";
import type { DepotRecord } from "../../results/documents.ts";
import { columnFormat } from "../tables/numbers.ts";
import { left, right, type TextTable } from "../tables/table.ts";
import { distanceText, inUnits } from "../units.ts";
import { depotName } from "./landmarks.ts";
import type { PlanView } from "./view.ts";

type Routes = NonNullable<DepotRecord["routes"]>;

const MOST_NAMED = 8;

/** As in `3`, or `2 van + 1 truck` where the plan has several kinds. Undefined for a plan without tours. */
export function vehiclesOf({ plan }: PlanView, routes: Routes = []): string | undefined {
  if (plan.parts.vehicles === undefined) return undefined;
  const kinds = new Set(
    plan.depots.flatMap((depot) => depot.routes?.map(({ vehicle }) => vehicle) ?? []),
  );
  if (kinds.size < 2 || routes.length === 0) return `${routes.length}`;
  const byKind = groupBy(routes, ({ vehicle }) => vehicle);
  return byKind
    .map((same) => `${same.length} ${same[0].vehicle}`)
    .sort((a, b) => parseInt(b) - parseInt(a))
    .join(" + ");
}

export function allRoutes({ plan }: PlanView): Routes {
  return plan.depots.flatMap(({ routes = [] }) => routes);
}

export function tourFacts(
  view: PlanView,
): Record<string, { label: string; value: string; detail?: string }> {
  const routes = allRoutes(view);
  const value = vehiclesOf(view, routes);
  if (value === undefined) return {};
  const { depots } = view.plan;
  const each = depots.map(
    ({ routes: own, site }, index) => `${vehiclesOf(view, own)} at ${site ?? `depot ${index + 1}`}`,
  );
  const length = routes.reduce((sum, { distance }) => sum + distance, 0);
  return {
    vehicles: {
      label: "vehicles",
      value,
      detail: depots.length > 1 && depots.length <= MOST_NAMED ? `(${listed(each)})` : undefined,
    },
    driven: {
      label: "driven",
      value: distanceText(length, view.units, 6),
      detail: `on ${counted(routes.length, "tour")}`,
    },
  };
}

/** Minutes as `08:30`. */
export function clockTime(minutes: number): string {
  const whole = Math.round(Math.abs(minutes));
  const digits = [Math.floor(whole / 60), whole % 60].map((part) => `${part}`.padStart(2, "0"));
  return `${minutes < 0 && whole > 0 ? "-" : ""}${digits.join(":")}`;
}

/** A row for each tour. */
export function toursTable(view: PlanView): TextTable {
  const { plan, units } = view;
  const routes = allRoutes(view);
  const [load, distance, duration, start] = (
    ["load", "distance", "duration", "start"] as const
  ).map((key) => {
    const format = columnFormat(
      routes.map((route) => route[key]),
      4,
    );
    return (route: Routes[number]): string => format(route[key]);
  });
  const mixed = routes.some(({ vehicle }) => vehicle !== routes[0].vehicle);
  const hasStarts = routes.some((route) => route.start !== 0);
  const order = ({ points }: Routes[number]): string =>
    (points.length > 5 ? [...points.slice(0, 3), "…", points.at(-1)] : points).join(", ");
  return {
    title: "Tours",
    columns: [
      left("depot"),
      right("tour"),
      ...(mixed ? [left("vehicle")] : []),
      right("stops"),
      right(inUnits("load", units.demand)),
      right(inUnits("length", units.distance)),
      ...(hasStarts ? [right("leaves")] : []),
      right("duration"),
      left("order"),
    ],
    rows: plan.depots.flatMap(({ routes: own = [], site }, depot) =>
      own.map((route, tour) => [
        depotName(depot, site),
        `${tour + 1}`,
        ...(mixed ? [route.vehicle] : []),
        `${route.points.length}`,
        load(route),
        distance(route),
        ...(hasStarts ? [view.hasClock ? clockTime(route.start) : start(route)] : []),
        duration(route),
        order(route),
      ]),
    ),
  };
}
