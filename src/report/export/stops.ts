// Each tour stop by stop, for whoever drives it.
import type { PointRow } from "../../results/documents.ts";
import { written } from "../../results/rounding.ts";
import type { PlanView } from "../plan/view.ts";
import { clockTime } from "../plan/tours.ts";
import { longitude } from "./positions.ts";
import { sheetOf, type Sheet } from "./sheet.ts";

/** With more depots than this, their stops share one sheet. */
const MOST_SHEETS = 200;
const LONGEST_SHEET_NAME = 27;

export interface Stop {
  /** All three count from 1. The depot is stop 0 of each tour, and its last. */
  readonly depot: number;
  readonly tour: number;
  readonly stop: number;
  readonly vehicle: string;
  readonly name: string;
  readonly x: number;
  readonly y: number;
  /** Undefined at the depot. */
  readonly demand?: number;
  /** When the vehicle arrives or, at first, leaves. */
  readonly time: number;
  /** What it carries on from here. */
  readonly aboard: number;
}

/** By depot and tour. Empty for a plan without tours. */
export function stopsOf({ plan, rows = [] }: PlanView): Stop[][][] {
  if (plan.parts.vehicles === undefined) return [];
  const rowOf = new Map<string, PointRow>();
  for (const row of rows) rowOf.set(row[0], row);
  return plan.depots.map(({ routes = [], site, x, y }, index) =>
    routes.map(({ vehicle, points, load, start, duration, arrivals }, tour) => {
      const common = { depot: index + 1, tour: tour + 1, vehicle };
      const home = { ...common, name: site ?? `depot ${index + 1}`, x, y };
      let aboard = load;
      const visits = points.map((name, at): Stop => {
        const [, x, y, demand] = rowOf.get(name)!;
        aboard = at === points.length - 1 ? 0 : written(aboard - demand);
        return { ...common, stop: at + 1, name, x, y, demand, time: arrivals[at], aboard };
      });
      return [
        { ...home, stop: 0, time: start, aboard: load },
        ...visits,
        { ...home, stop: points.length + 1, time: written(start + duration), aboard: 0 },
      ];
    }),
  );
}

export function stopSheets(view: PlanView): Sheet[] {
  const byDepot = stopsOf(view).map((tours) => tours.flat());
  const x = view.isGlobe ? longitude : Number;
  const hasClock = byDepot.some((stops) => stops.some(({ stop, time }) => stop === 0 && time > 0));
  const sheet = (name: string, stops: readonly Stop[]): Sheet =>
    sheetOf<Stop>(name, stops, [
      ...(["depot", "tour", "vehicle", "stop", "name"] as const).map(
        (key) => [key, (stop: Stop) => stop[key]] as const,
      ),
      ["x", (stop) => x(stop.x)],
      ...(["y", "demand", "aboard", "time"] as const).map(
        (key) => [key, (stop: Stop) => stop[key]] as const,
      ),
      hasClock && ["clock", ({ time }) => clockTime(time)],
    ]);
  if (byDepot.length > MOST_SHEETS) return [sheet("Stops", byDepot.flat())];
  return byDepot.map((stops, depot) =>
    sheet(sheetName(`Stops ${depot + 1} ${view.plan.depots[depot].site ?? ""}`), stops),
  );
}

/** Only what every spreadsheet allows in one, with room for a page's number. */
function sheetName(text: string): string {
  const plain = text.replace(/[^\p{L}\p{M}\p{N}.()-]+/gu, " ").slice(0, LONGEST_SHEET_NAME);
  return plain.replace(/[\ud800-\udbff]$/, "").trim();
}
