import { LIMITS } from "../../limits.ts";
import {
  block,
  choice,
  file,
  flag,
  number,
  rangeOf,
  whole,
  type SchemaNode,
} from "./schema-node.ts";
import { GIS_SETTINGS, READER_SETTINGS } from "./table-schema.ts";

function extent(description: string, guesses: string[]): SchemaNode {
  return {
    description,
    ...rangeOf({ type: "number" }),
    examples: ["0..100"],
    "x-accepts": "a range without a step",
    "x-default":
      "The raster's extent, else the box around all points, sites, existing depots and sources",
    "x-compound": true,
    "x-guesses": guesses,
  };
}

function cellNumbers(description: string): SchemaNode {
  const index = { type: "integer", minimum: 1 } as const;
  const one = [index, rangeOf(index, index)];
  return {
    description,
    anyOf: [...one, { type: "array", minItems: 1, items: { anyOf: one } }],
    examples: ["3..5"],
    "x-accepts": "a whole number from 1, a range or a list",
    "x-default": "All",
    "x-compound": true,
  };
}

const GRID = block(
  "The setup cost of each cell, spread evenly over the map: rows of costs with the north row first and `X` for a forbidden cell, a file, or a size.",
  {
    file: file("An ESRI ASCII raster or a CSV matrix. NODATA cells are forbidden.", "land.asc"),
    ...READER_SETTINGS,
    rows: whole("The rows of a uniform grid at `costs.setup`.", 1, { "x-default": "1" }),
    columns: whole("The columns of a uniform grid at `costs.setup`.", 1, {
      "x-default": "1",
      "x-guesses": ["cols"],
    }),
  },
  { "x-rows": "grid", "x-guesses": ["raster", "cells"] },
);

const FORBID = block(
  "Cells of the grid where no depot may stand. Repeat the block for each area.",
  {
    rows: cellNumbers("The rows to forbid, counted from 1 in the north."),
    columns: cellNumbers("The columns to forbid, counted from 1 in the west."),
    file: file("A GIS file. Every cell that a polygon overlaps is forbidden.", "lakes.geojson"),
    ...GIS_SETTINGS,
  },
  { "x-labelled": true, "x-noun": "forbidden area", "x-guesses": ["exclude", "forbidden"] },
);

const OUTLINE = block(
  "Borders to draw on maps, in place of the built-in coasts and countries. They change no plan.",
  { file: file("A GIS file of lines or polygons.", "districts.geojson"), ...GIS_SETTINGS },
  { "x-guesses": ["borders", "boundary", "background", "basemap"] },
);

export const MAP = block("Where depots may stand, and how distance is measured.", {
  coordinates: choice(
    "Under `lonlat`, x is longitude, y is latitude, and distances are in km.",
    ["plane", "lonlat"],
    { default: "plane", "x-guesses": ["crs", "projection", "coords"] },
  ),
  x: extent("Where depots may stand, from west to east.", ["width", "longitude", "lon"]),
  y: extent("Where depots may stand, from south to north.", ["height", "latitude", "lat"]),
  distance: choice("How distance is measured.", ["manhattan", "euclidean", "great_circle"], {
    "x-default": "`manhattan`; `great_circle` under `lonlat`",
    "x-guesses": ["metric"],
  }),
  rounding: choice(
    "Rounds each distance to a whole number.",
    ["none", "floor", "nearest", "ceil"],
    {
      default: "none",
      "x-guesses": ["round"],
    },
  ),
  detour: number("Road length for each unit of computed distance.", {
    exclusiveMinimum: 0,
    default: 1,
    "x-usual": { min: 1 },
    "x-guesses": ["circuity"],
  }),
  grid: GRID,
  forbid: FORBID,
  outline: OUTLINE,
  forbidden_cost: number("The setup cost of a forbidden cell during a swarm search.", {
    minimum: 0,
    "x-default": "Above any saving",
  }),
});

function depotCount(description: string, more: SchemaNode): SchemaNode {
  return whole(description, 1, { maximum: LIMITS.depots, ...more });
}

function depotLimit(description: string, guesses: string[] = []): SchemaNode {
  return number(description, { minimum: 0, "x-default": "None", "x-guesses": guesses });
}

export const DEPOTS = block(
  "How many depots there are, where they may stand, and their limits.",
  {
    min: depotCount("The fewest depots, existing ones included.", {
      default: 1,
      "x-guesses": ["minimum"],
    }),
    max: depotCount(
      "The most depots, existing ones included. The optimizers need this or `count`.",
      {
        "x-default": "Any number",
        "x-guesses": ["maximum"],
      },
    ),
    count: depotCount("Exactly this many depots: sets both `min` and `max`.", {
      "x-guesses": ["number", "n", "p", "k"],
    }),
    placement: choice(
      "Where new depots stand. A site or point takes one depot at most.",
      ["anywhere", "points", "sites"],
      { "x-default": "`sites` if there are any, else `anywhere`", "x-guesses": ["location"] },
    ),
    min_load: depotLimit("The least demand that each depot must serve."),
    max_load: depotLimit("The most demand that a depot may serve.", ["capacity", "max_capacity"]),
    max_distance: depotLimit("The farthest that a point may be from its depot.", [
      "radius",
      "range",
      "reach",
    ]),
    split: flag("A point's demand may be divided between depots.", {
      default: false,
      "x-guesses": ["multi_source", "fractional", "divisible"],
    }),
    budget: number("The most that the `setup` part may be, before weights.", {
      "x-default": "None",
      "x-guesses": ["max_setup", "max_cost", "investment"],
    }),
    min_spacing: depotLimit(
      "The least distance on the map between a new depot and any other open one.",
      ["spacing", "min_distance", "separation"],
    ),
  },
  { "x-guesses": ["facilities", "warehouses", "centers", "centres"] },
);

const SOURCE_PATHS = ["sources", "sources.file"];

export const COSTS = block("What transport, building and running a depot cost.", {
  transport: choice(
    "`per_demand` multiplies each distance by the point's demand.",
    ["per_point", "per_demand"],
    { default: "per_point" },
  ),
  setup: number("The setup cost of a depot where no grid or site gives one.", {
    default: 0,
    "x-usual": { min: 0 },
    "x-guesses": ["fixed", "opening", "construction"],
  }),
  operating: block("A depot of capacity c costs cubic·c³ + quadratic·c² + linear·c to run.", {
    cubic: number("The factor of c³; the paper's a1.", { default: 0, "x-guesses": ["a1"] }),
    quadratic: number("The factor of c²; the paper's a2.", { default: 0, "x-guesses": ["a2"] }),
    linear: number("The factor of c; the paper's a3.", { default: 0, "x-guesses": ["a3"] }),
  }),
  inbound: number("The cost of carrying a unit from a source for a unit of distance.", {
    minimum: 0,
    default: 1,
    "x-requires": SOURCE_PATHS,
    "x-guesses": ["trunk", "supply"],
  }),
  unserved: number("The price of a unit of demand that no depot serves. It takes no weight.", {
    minimum: 0,
    "x-default": "All demand must be served",
    "x-guesses": ["unmet", "shortage", "lost_sales", "penalty"],
  }),
});

export const WEIGHTS = block("How much each part counts in the total cost.", {
  transport: number("The weight of the transport cost.", { minimum: 0, default: 1 }),
  setup: number("The weight of the setup cost.", { minimum: 0, default: 1 }),
  operating: number("The weight of the operating cost.", { minimum: 0, default: 1 }),
  inbound: number("The weight of the cost of supplying depots from sources.", {
    minimum: 0,
    default: 1,
    "x-requires": SOURCE_PATHS,
  }),
  vehicles: number("The weight of the vehicles' setup costs.", { minimum: 0, default: 1 }),
  penalty: number("The cost of a unit of violation during a swarm search.", {
    minimum: 0,
    "x-default": "Above any saving",
  }),
});
