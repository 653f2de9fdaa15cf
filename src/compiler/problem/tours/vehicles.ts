import { numberedNames, type Numbers } from "../../../data/index.ts";
import { minutesOf } from "../../../data/table/clock.ts";
import { VEHICLE_ROLES } from "../../../data/types.ts";
import type { SourceRange } from "../../../diagnostics/diagnostic.ts";
import { quoted, rounded } from "../../../diagnostics/wording.ts";
import type { Vehicle } from "../../../model/tours.ts";
import { abandon } from "../../abandon.ts";
import type { Context } from "../../context.ts";
import { settingsIn } from "../../settings/catalog.ts";
import type { InlineRows } from "../../settings/layer.ts";
import type { Settings } from "../../settings/settings.ts";
import type { TableShape } from "../inline-header.ts";
import { readInlineTable } from "../inline-table.ts";
import type { Listing } from "../listing.ts";
import { readFile } from "../read-file.ts";

type VehicleRole = (typeof VEHICLE_ROLES)[number];

const SHAPE: TableShape = {
  roles: ["name", ...VEHICLE_ROLES],
  example: "name max_load setup",
  required: () => [],
};

const PATHS = ["vehicles", ...settingsIn(["vehicles"]).map(({ path }) => path)];

interface VehicleRows extends Partial<Pick<Listing, "rangeOf">> {
  readonly names: readonly string[];
  readonly numbers: Numbers;
}

const ONE_KIND: VehicleRows = { names: ["vehicle"], numbers: {} };

/** Where the scenario asks for tours; undefined if it does not. */
export function vehiclesRange(settings: Settings): SourceRange | undefined {
  const given = PATHS.map((path) => settings.winner(path)).find(Boolean);
  return settings.blockRange("vehicles") ?? given?.nameRange();
}

/** Null if the scenario has none. */
export async function readVehicles(
  context: Context,
  settings: Settings,
): Promise<readonly Vehicle[] | null> {
  if (!vehiclesRange(settings)) return null;
  const rows = await readRows(context, settings);
  const common = VEHICLE_ROLES.map((role) =>
    settings.get<number | string | undefined>(`vehicles.${role}`),
  );
  return context.memo.once([rows, "vehicles", ...common], () => {
    const vehicles = rows.names.map((name, row): Vehicle => {
      const valueOf = (role: VehicleRole, otherwise = Infinity): number => {
        const [own = NaN, value = otherwise] = [
          rows.numbers[role]?.[row],
          common[VEHICLE_ROLES.indexOf(role)],
        ];
        return !Number.isNaN(own) ? own : typeof value === "string" ? minutesOf(value) : value;
      };
      return {
        name,
        maxLoad: valueOf("max_load"),
        setup: valueOf("setup"),
        perDistance: valueOf("per_distance"),
        count: valueOf("count"),
        pace: valueOf("pace"),
        stop: valueOf("stop"),
        maxDuration: valueOf("max_duration"),
        earliest: valueOf("earliest", -Infinity),
        latest: valueOf("latest"),
      };
    });
    checkVehicles(context, settings, rows, vehicles);
    return vehicles;
  });
}

async function readRows(context: Context, settings: Settings): Promise<VehicleRows> {
  const inline = settings.given<InlineRows>("vehicles");
  if (inline) {
    return context.memo.once([inline, JSON.stringify(settings.block("vehicles.columns"))], () => {
      const { count, texts, numbers, rangeOf } = readInlineTable(context, settings, inline, SHAPE);
      return { names: texts.name ?? numberedNames(count), numbers, rangeOf };
    });
  }
  if (settings.given("vehicles.file"))
    return readFile(context, settings, "vehicles", {}, (request) =>
      context.files.vehicles(request),
    );
  return settings.inDoubt("vehicles") ? abandon() : ONE_KIND;
}

function checkVehicles(
  { diagnostics }: Context,
  settings: Settings,
  { names, numbers, rangeOf }: VehicleRows,
  vehicles: readonly Vehicle[],
): void {
  const rangeAt = (row: number, role: VehicleRole): SourceRange =>
    Number.isNaN(numbers[role]?.[row] ?? NaN)
      ? settings.winner(`vehicles.${role}`)!.valueRange()
      : rangeOf!(row, role);
  const refuse = (row: number, role: VehicleRole, fault: string, help: string): never =>
    diagnostics.refuse("invalid-vehicle", {
      message: `\`${role}\` of ${rangeOf ? quoted(names[row]) : "the vehicles"} ${fault}`,
      range: rangeAt(row, role),
      help,
    });
  vehicles.forEach(({ name, setup, count, pace, earliest, latest }, row) => {
    if (names.indexOf(name) < row) {
      diagnostics.refuse("invalid-vehicle", {
        message: `there are two kinds of vehicle named ${quoted(name)}`,
        range: rangeOf!(row, "name"),
        related: [{ range: rangeOf!(names.indexOf(name), "name"), message: "the first is here" }],
        help: "A plan says by name which drives a tour. For several of one kind, give it a `count`.",
      });
    }
    if (setup < 0) refuse(row, "setup", "is negative", "It is the cost of a tour, from 0.");
    if (pace === 0) refuse(row, "pace", "is 0", "It is the time for a unit of distance, above 0.");
    if (count < Infinity && !Number.isInteger(count))
      refuse(row, "count", "is no whole number", "It is the most tours from one depot.");
    if (latest < earliest)
      refuse(
        row,
        "latest",
        `is ${rounded(latest)}, before its \`earliest\` of ${rounded(earliest)}`,
        PAST_MIDNIGHT,
      );
  });
  if (vehicles.every(({ count }) => count === 0))
    refuse(
      0,
      "count",
      "is 0, which leaves no vehicle at all",
      "Raise it, or leave it out for no limit.",
    );
  for (const role of VEHICLE_ROLES) {
    const entry = settings.winner(`vehicles.${role}`);
    if (!entry || !numbers[role] || numbers[role].includes(NaN)) continue;
    diagnostics.warning("unused-setting", {
      message: `\`${entry.path}\` has no effect, as every kind of vehicle has its own`,
      range: entry.nameRange(),
      help: "It fills the table's empty cells. Change the column, or remove the setting.",
    });
  }
}

export const PAST_MIDNIGHT = "Past midnight, go on counting: 02:00 on the next day is `26:00`.";
