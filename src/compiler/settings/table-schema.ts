import { DECIMALS, DISTANCE_LAYOUTS, CHARSETS, SEPARATORS } from "../../data/types.ts";
import {
  block,
  choice,
  file,
  flag,
  formula,
  names,
  number,
  rangeOf,
  whole,
  type SchemaNode,
} from "./schema-node.ts";

const NAME_OR_NUMBER: readonly SchemaNode[] = [
  { type: "string", pattern: "." },
  { type: "integer", minimum: 1 },
];

export function column(meaning: string, guesses: string[] = [], more?: SchemaNode): SchemaNode {
  return {
    description: `The column that holds ${meaning}.`,
    anyOf: [...NAME_OR_NUMBER, { type: "boolean", const: false }],
    "x-accepts": "a header, a column number from 1, or `false` for none",
    "x-default": "Found by header",
    "x-guesses": guesses,
    ...more,
  };
}

/** A file gives such a column only when it is named, so that older files keep their meaning. */
const ON_REQUEST: SchemaNode = { "x-default": "None in a file; found by header in a table" };

export function text(description: string, example: string, more?: SchemaNode): SchemaNode {
  const accepts = { examples: [`"${example}"`], "x-accepts": "a text in quotes" };
  return { description, type: "string", pattern: ".", ...accepts, ...more };
}

export function columns(properties: Record<string, SchemaNode>): SchemaNode {
  return block("Which column holds what, where the headers do not say.", properties);
}

/** How to read a file, where that cannot be told from the file itself. */
export const READER_SETTINGS: Record<string, SchemaNode> = {
  sheet: {
    description: "The sheet of an XLSX or ODS workbook.",
    anyOf: NAME_OR_NUMBER,
    "x-accepts": "a sheet's name, or its number from 1",
    "x-default": "Detected",
    "x-guesses": ["tab", "worksheet"],
  },
  encoding: choice("The character encoding of a text file.", CHARSETS, {
    "x-default": "Detected",
    "x-guesses": ["charset"],
  }),
  separator: choice("What stands between the values of a row.", SEPARATORS, {
    "x-default": "Detected",
    "x-guesses": ["sep", "delimiter"],
  }),
  decimal: choice("The decimal mark. The other of the two may group thousands.", DECIMALS, {
    "x-default": "Detected",
    "x-guesses": ["decimal_mark"],
  }),
  header: {
    description: "The header's line. `true` is the first that is not empty; `false` means none.",
    anyOf: [{ type: "boolean" }, { type: "integer", minimum: 1 }],
    "x-accepts": "a line number from 1, `true` or `false`",
    "x-default": "Detected",
    "x-guesses": ["skip", "skiprows"],
  },
};

/** For the files that hold positions. */
export const GIS_SETTINGS: Record<string, SchemaNode> = {
  layer: {
    description: "The layer of a GeoPackage, a KML file or a zip of shapefiles.",
    anyOf: NAME_OR_NUMBER,
    "x-accepts": "a layer's name, or its number from 1",
    "x-default": "The only one that fits",
    "x-file-only": true,
  },
  crs: {
    description:
      "The coordinate system of a file that declares none, or the wrong one. Under `map.coordinates = lonlat` its positions are reprojected.",
    anyOf: NAME_OR_NUMBER,
    examples: ['"EPSG:25832"'],
    "x-accepts": "an EPSG code",
    "x-default": "As the file declares",
    "x-guesses": ["epsg", "srs", "srid", "projection"],
    "x-file-only": true,
  },
};

export const TABLE_SETTINGS: Record<string, SchemaNode> = {
  ...READER_SETTINGS,
  totals: {
    description: "Whether the last row is a totals row, which is left out.",
    type: "boolean",
    "x-default": "Detected",
    "x-guesses": ["footer"],
  },
};

/** The settings of a block of places: its file, how to read that, and its columns. */
function places(
  name: string,
  source: SchemaNode,
  more: Record<string, SchemaNode>,
): Record<string, SchemaNode> {
  return {
    file: source,
    ...TABLE_SETTINGS,
    ...GIS_SETTINGS,
    columns: columns({
      name: column("the names", ["id", "label"]),
      x: column("x, or the longitude", ["lon", "lng", "long", "longitude"]),
      y: column("y, or the latitude", ["lat", "latitude"]),
      position: column("both, as WKT or as `lat, lon`", ["wkt", "geometry", "location"], {
        "x-requires": [`${name}.file`],
      }),
      ...more,
    }),
  };
}

function likePoints(example: string): SchemaNode {
  return file("A file in any format that `points.file` reads.", example);
}

function where(row: "point" | "depot"): SchemaNode {
  const more = { "x-default": "All", "x-guesses": ["filter", "if", "only"] };
  return formula("Keep only the rows for which this holds.", [row], more);
}

const DEMAND = { type: "integer", minimum: 0, maximum: 1_000_000_000 } as const;

export const POINTS = block(
  "The delivery points: a table with the columns `name`, `x`, `y` and `demand`, a file, or random points. Without names they are 1, 2, …; without demand, each counts 1.",
  {
    ...places(
      "points",
      file(
        "A CSV, TSV, XLSX, ODS, GeoJSON, Shapefile, GeoPackage, KML, TSPLIB or CVRPLIB file of points.",
        "customers.csv",
      ),
      {
        demand: column("the demand", ["weight", "population"]),
        today: column(
          "the existing depot that serves the row today. Savings are then against that plan",
          ["depot", "current", "served_by"],
          ON_REQUEST,
        ),
        stop: column("the time that a vehicle spends there", ["service", "unload"], ON_REQUEST),
        earliest: column("the earliest start of its visit", ["opens", "ready"], ON_REQUEST),
        latest: column("the latest start of its visit", ["closes", "due"], ON_REQUEST),
      },
    ),
    random: block("Points drawn uniformly over `map.x` and `map.y`.", {
      count: whole("How many points to draw.", 1, { "x-guesses": ["n", "size", "number"] }),
      seed: whole("The same seed always gives the same points.", 0, { default: 1 }),
      demand: {
        description: "Each point's demand, drawn evenly from a range of whole numbers.",
        anyOf: [DEMAND, rangeOf(DEMAND)],
        default: 1,
        examples: ["1..5"],
        "x-accepts": "a whole number from 0 to 1,000,000,000, or a range of them",
      },
    }),
    where: where("point"),
    sum: flag(
      "Rows with one name, such as a customer's order lines, are one point with their demands added.",
      {
        default: false,
        "x-guesses": ["aggregate", "group", "group_by", "merge"],
      },
    ),
    first: whole("Keep only the first so many points.", 1, {
      "x-default": "All",
      "x-guesses": ["count", "limit", "head", "take"],
    }),
    scale: number(
      "Multiplies every demand, as for a year of growth. Its formula may use the point's columns.",
      {
        "x-knows": ["point"],
        exclusiveMinimum: 0,
        default: 1,
        "x-guesses": ["factor", "growth", "multiplier"],
      },
    ),
  },
  { "x-rows": "table", "x-guesses": ["customers", "clients", "demand", "cities", "nodes"] },
);

const DEPOT_COLUMNS = {
  setup: column("each one's own setup cost", ["cost"]),
  max_load: column("each one's own load limit", ["capacity"]),
  min_load: column("each one's own least load", [], ON_REQUEST),
  handling: column("each one's cost for a unit of load", ["unit_cost", "variable"], ON_REQUEST),
};

export const SITES = block(
  "Candidate sites: a table or file with the columns `name`, `x`, `y` and, if wanted, `setup`, `max_load`, `min_load` and `handling`.",
  { ...places("sites", likePoints("sites.csv"), DEPOT_COLUMNS), where: where("depot") },
  { "x-rows": "table", "x-guesses": ["candidates", "locations"] },
);

export const EXISTING = block(
  "Depots that already stand, with the columns of `sites`. They count as depots, and pay no setup unless given one. One with a `closing` cost may be closed.",
  {
    ...places("existing", likePoints("depots.csv"), {
      ...DEPOT_COLUMNS,
      closing: column("the cost of closing each, negative for a sale", ["close"], ON_REQUEST),
    }),
    planned: names(
      "Those that are decided on but do not stand yet. They are reported as new, and no saving is measured against them.",
      "sites",
      { "x-default": "None" },
    ),
  },
  { "x-rows": "table", "x-guesses": ["fixed", "current"] },
);

export const SOURCES = block(
  "The plants or ports that every depot's load comes from: a table or file with the columns `name`, `x`, `y` and, if wanted, `supply` and `price`.",
  places("sources", likePoints("plants.csv"), {
    supply: column("the most that each can deliver", ["capacity"]),
    price: column("the price of a unit at each", ["cost"]),
  }),
  { "x-rows": "table", "x-guesses": ["plants", "factories", "suppliers"] },
);

export const SIZES = block(
  "The sizes of which each new depot takes one: a table or file with the columns `name`, `max_load`, `setup`, `handling` and `max_modules`. A `site` column gives a site or an existing depot sizes of its own.",
  {
    file: file("A table with a row for each size.", "sizes.csv"),
    ...TABLE_SETTINGS,
    columns: columns({
      name: column("the names", ["size"]),
      site: column("the one site or existing depot that has the size", ["depot"]),
      max_load: column("each size's load limit", ["capacity"]),
      setup: column("what each size adds to the setup cost", ["cost"]),
      handling: column("what each size adds to the cost of a unit of load"),
      max_modules: column("how many of each size a depot may take"),
    }),
  },
  { "x-rows": "table", "x-guesses": ["capacities", "levels", "steps", "tiers"] },
);

export const DISTANCES = block(
  "Distances by name, such as road distances, in place of computed ones. A missing pair cannot be used. Places then need no positions.",
  {
    file: file("A table with a row for each pair of a site and a point, or a matrix.", "roads.csv"),
    ...TABLE_SETTINGS,
    layout: choice("Whether the file has a row for each pair, or is a matrix.", DISTANCE_LAYOUTS, {
      "x-default": "Detected",
      "x-guesses": ["format", "shape"],
    }),
    rows: choice("What a matrix's rows are, or a list's first column.", ["sites", "points"], {
      "x-default": "Found by name",
      "x-guesses": ["transpose"],
    }),
    symmetric: flag("Whether a pair that is given in one direction holds in both.", {
      "x-default": "`true` for a network, and if no pair is given in both directions",
      "x-guesses": ["undirected", "directed", "mirror"],
    }),
    network: flag("The rows are the roads of a network, and distances are the shortest paths.", {
      default: false,
      "x-guesses": ["edges", "graph"],
    }),
    credit: text(
      "Whose data the distances come from, for reports to say.",
      "© OpenStreetMap contributors",
      {
        "x-default": "None",
        "x-guesses": ["attribution"],
      },
    ),
    columns: columns({
      site: column("the name of the site or existing depot", ["from", "origin", "depot"]),
      point: column("the name of the point or source", ["to", "destination"]),
      distance: column("the distance", ["length"]),
      time: column("the time, which vehicles then take in place of their `pace`", ["duration"], {
        "x-default": "None",
      }),
      cost: column(
        "the cost of carrying a unit (under `per_point`, the whole point). It replaces the distance in costs, but not in limits",
        ["price", "rate"],
        { "x-default": "None" },
      ),
    }),
  },
);
