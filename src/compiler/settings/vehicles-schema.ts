import { block, file, number, whole, type SchemaNode } from "./schema-node.ts";
import { column, columns, TABLE_SETTINGS } from "./table-schema.ts";

const NO_LIMIT = { "x-default": "No limit" };

/** A number, or a clock time, which is so many minutes. */
function time(description: string, example: string, more: SchemaNode): SchemaNode {
  return {
    description,
    anyOf: [
      { type: "number", minimum: 0 },
      { type: "string", pattern: String.raw`^\d+:[0-5]\d(:[0-5]\d)?$` },
    ],
    examples: [example],
    "x-accepts": "a number from 0, or hours and minutes",
    ...more,
  };
}

export const VEHICLES = block(
  "The vehicles that serve the points on tours. Settings describe one kind. A table or file has a row for each kind and these settings as its columns; the settings then fill its empty cells.",
  {
    max_load: number("The most demand on one tour.", {
      minimum: 0,
      ...NO_LIMIT,
      "x-guesses": ["capacity", "load", "payload"],
    }),
    setup: number("The cost of a tour. These make up the part `vehicles`.", {
      minimum: 0,
      default: 0,
      "x-guesses": ["cost", "fixed", "fixed_cost"],
    }),
    per_distance: number("The cost of a unit of a tour's length.", {
      minimum: 0,
      default: 1,
      "x-guesses": ["per_km", "per_mile", "rate"],
    }),
    count: whole("The most tours of this kind from one depot.", 0, {
      ...NO_LIMIT,
      "x-guesses": ["number", "max", "available"],
    }),
    pace: number("The time for a unit of distance, unless `distances.columns.time` gives times.", {
      exclusiveMinimum: 0,
      default: 1,
      "x-guesses": ["speed"],
    }),
    stop: time("The time at a point that has none of its own.", "5", {
      default: 0,
      "x-guesses": ["service", "service_time", "unload"],
    }),
    max_duration: time("The longest time from leaving to returning, waiting included.", "480", {
      ...NO_LIMIT,
      "x-guesses": ["duration", "shift", "max_time"],
    }),
    earliest: time("When a tour may leave.", "08:30", { ...NO_LIMIT, "x-guesses": ["start"] }),
    latest: time("When a tour must be back.", "18:00", { ...NO_LIMIT, "x-guesses": ["end"] }),
    file: file("A table with a row for each kind of vehicle.", "vehicles.csv"),
    ...TABLE_SETTINGS,
    columns: columns({
      name: column("the names", ["vehicle", "type"]),
      max_load: column("each kind's load limit", ["capacity"]),
      setup: column("each kind's cost of a tour", ["cost"]),
      per_distance: column("each kind's cost of a unit of distance"),
      count: column("the most tours of each kind from one depot"),
      pace: column("each kind's time for a unit of distance"),
      stop: column("each kind's time at a point"),
      max_duration: column("each kind's longest tour in time"),
      earliest: column("when each kind may leave"),
      latest: column("when each kind must be back"),
    }),
  },
  { "x-rows": "table", "x-guesses": ["vehicle", "fleet", "vans", "trucks", "tours", "routes"] },
);
