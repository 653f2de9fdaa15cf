import type { Diagnostic, SourceRange } from "../diagnostics/diagnostic.ts";
import type { Coordinates, Grid, Interval, Places, Points, Sites } from "../model/problem.ts";
import type { RoutingProblem } from "./benchmarks/routing-problem.ts";
import type { Charset } from "./text/charsets.ts";

/** How the compiler reaches files. A method that fails rejects with the reason in plain words. */
export interface FileHost {
  /** The path of a file that a scenario names. */
  resolve(scenarioFile: string, path: string): string;
  /** The stamp changes whenever the content does. */
  stat(path: string): Promise<{ readonly size: number; readonly stamp: string }>;
  read(path: string): Promise<Uint8Array>;
}

export { CHARSETS } from "./text/charsets.ts";
export const SEPARATORS = ["comma", "semicolon", "tab", "space", "pipe"] as const;
export const DECIMALS = ["point", "comma"] as const;

export const DISTANCE_LAYOUTS = ["pairs", "matrix"] as const;

export type Separator = (typeof SEPARATORS)[number];
export type Decimal = (typeof DECIMALS)[number];

type PlanningRole =
  "max_modules" | "handling" | "min_load" | "closing" | "supply" | "price" | "cost";

/** A point's columns that only tours use. */
export const VISIT_ROLES = ["stop", "earliest", "latest"] as const;
export const VEHICLE_ROLES = [
  "max_load",
  "setup",
  "per_distance",
  "count",
  "pace",
  "max_duration",
  ...VISIT_ROLES,
] as const;

/** What a column holds. `position` is x and y in one cell. */
export type Role =
  | PlanningRole
  | (typeof VEHICLE_ROLES)[number]
  | "time"
  | "name"
  | "x"
  | "y"
  | "position"
  | "demand"
  | "today"
  | "setup"
  | "max_load"
  | "site"
  | "point"
  | "distance";

/** A header, a column number from 1, or `false` for "use no column for this". */
export type ColumnChoice = string | number | false;

/** A block's settings, named as in the scenario. What is left out is found from the file. */
export interface FileSettings {
  readonly encoding?: Charset;
  readonly separator?: Separator;
  readonly decimal?: Decimal;
  /** A name, or a number from 1. */
  readonly sheet?: string | number;
  /** Of a GIS file, likewise. */
  readonly layer?: string | number;
  /** The coordinate system, as `EPSG:25832` or 25832. It wins over what the file declares. */
  readonly crs?: string | number;
  readonly layout?: (typeof DISTANCE_LAYOUTS)[number];
  /** Whether the rows of a distance table are the edges of a network. */
  readonly network?: boolean;
  /** The header's line, from 1; `true` for the first that is not empty; `false` for none. */
  readonly header?: number | boolean;
  /** Whether the last row is a totals row. */
  readonly totals?: boolean;
  /** Rows may share a name, as they are to be added up. */
  readonly sum?: boolean;
  readonly columns?: Readonly<Partial<Record<Role, ColumnChoice>>>;
}

/** What decides how a file is read. */
export interface FileQuery {
  /** Such as `points` or `map.grid`, to name settings in messages. */
  readonly block: string;
  /** As `FileHost.resolve` gives it. */
  readonly path: string;
  readonly settings: FileSettings;
  /** The map's, where the scenario is known. */
  readonly coordinates?: Coordinates;
  /** A table gives the distances, so places without x and y are read, with NaN for both. */
  readonly positionsOptional?: boolean;
  /** The columns that formulas name. They are read as well, where the table has them. */
  readonly own?: readonly string[];
  /** The scenario has vehicles, so columns that look like times of visits are pointed out. */
  readonly hasTours?: boolean;
}

export interface FileRequest extends FileQuery {
  /** Where a setting of the block stands in the scenario: `file`, `sheet`, `columns.x`, … */
  readonly locate?: (setting: string) => SourceRange | undefined;
}

/** There is a value unless there is an error. */
export interface Reading<T> {
  readonly value?: T;
  readonly diagnostics: readonly Diagnostic[];
}

interface Located {
  /** Where a row (from 0), or one of its values, stands in the file. */
  rangeOf(row: number, role?: Role): SourceRange;
}

/** A coordinate system. Under `lonlat`, positions have already been turned from it into degrees. */
export interface System {
  /** Such as `EPSG:27700 (OSGB36 / British National Grid)`. */
  readonly name: string;
  /** The same for one system however it is spelt, and for all that count in degrees. */
  readonly id: string;
  readonly kind: "geographic" | "projected" | "web-mercator";
}

interface Declared {
  /** What the file, or its `crs` setting, declares. */
  readonly system?: System;
}

/** Columns as a `columns` block would name them. */
export type ColumnNames = Readonly<Partial<Record<Role, string | number>>>;

/** A column that a formula names. */
export interface OwnColumn {
  /** Empty for an empty cell. */
  readonly textAt: (row: number) => string;
  readonly rangeOf: (row: number) => SourceRange;
  /** NaN for a cell that is empty, or holds text. */
  readonly numbers: () => Reading<Float64Array>;
  /** The column of which this is some rows. */
  readonly whole?: { readonly count: number; readonly textAt: (row: number) => string };
}

export interface OwnTable {
  readonly headers: readonly string[];
  /** By the names that were asked for. */
  readonly columns: ReadonlyMap<string, OwnColumn>;
}

export interface ColumnsRead extends Located {
  readonly own?: OwnTable;
  readonly columns: ColumnNames;
  /** Columns that are not read until `columns` names them, but whose headers say what they hold. */
  readonly offered: ColumnNames;
}

export interface PlaceTable extends ColumnsRead, Declared {
  /** Whether the file itself says that its positions are longitudes and latitudes. */
  readonly lonlat: boolean;
  /** No column gives names, so the rows are called 1, 2, … */
  readonly numbered: boolean;
}

/** The number columns that were read. NaN stands for an empty cell. */
export type Numbers = Readonly<Partial<Record<Role, Float64Array>>>;

export interface SpareColumn {
  readonly column: string | number;
  /** Whether its header suggests demand without saying so, as `Population` does. */
  readonly likely: boolean;
}

export interface PointTable extends PlaceTable {
  /** Under `sum`, names may repeat. */
  readonly points: Points;
  /** The depot that serves each row today; empty where the row does not say. */
  readonly today?: readonly string[];
  /** Where no demand was found: the number columns that are not used, the likeliest first. */
  readonly spareColumns: readonly SpareColumn[];
}

export interface SiteTable extends PlaceTable {
  readonly sites: Sites;
  /** `handling`, `min_load` and, of existing depots, `closing`. */
  readonly extra: Numbers;
}

export interface SourceTable extends PlaceTable {
  /** NaN means that the row gives no value. */
  readonly sources: Places & { readonly supply: Float64Array; readonly price: Float64Array };
}

export interface SizeTable extends ColumnsRead {
  /** They may repeat. */
  readonly names: readonly string[];
  /** Empty for a size that any site may take. */
  readonly site?: readonly string[];
  /** `max_load`, `setup`, `handling` and `max_modules`. */
  readonly numbers: Numbers;
}

/** A row for each pair. `site` and `point` index the lists of names. */
export interface DistancePairs extends ColumnsRead {
  readonly siteNames: readonly string[];
  readonly pointNames: readonly string[];
  readonly site: Uint32Array;
  readonly point: Uint32Array;
  /** Infinity where the file says that there is no route. */
  readonly distance: Float64Array;
  readonly cost?: Float64Array;
  readonly time?: Float64Array;
  /**
   * In a matrix, `site` is the row and `point` the column, whichever they are in truth. `rows` is
   * what its corner says. The blank half of a triangle, and a blank diagonal, are no pairs.
   */
  readonly matrix?: { readonly rows?: "sites" | "points" };
  /** The header of a column that says which roads run one way. It is not read. */
  readonly directionHeader?: string;
}

/** A row of a plan that is given as a table. */
export interface Assignment {
  readonly point: string;
  /** A name or a position. Undefined for an empty cell. */
  readonly depot?: string | readonly [x: number, y: number];
  /** Of use only beside the point's other rows. */
  readonly amount: number;
}

export interface Extent {
  readonly x: Interval;
  readonly y: Interval;
}

export interface Raster extends Declared {
  readonly grid: Grid;
  /** A CSV matrix has none. */
  readonly extent?: Extent;
}

/** Rings of x, y, x, y, …: the outline first, then the holes. */
export type Polygon = readonly Float64Array[];

export interface Areas extends Declared {
  readonly polygons: readonly Polygon[];
}

export interface Outlines extends Declared {
  /** Lines, and the rings of polygons, as x, y, x, y, … */
  readonly lines: readonly Float64Array[];
}

/** The layouts of published test problems, by the name that `clap init --layout` takes. */
export const BENCHMARK_LAYOUTS = [
  "pmed",
  "pmedcap",
  "sjc",
  "cap",
  "holmberg",
  "delmaire",
  "avella",
  "ufllib",
  "covering",
  "prins",
  "cordeau",
  "solomon",
  "schneider",
  "cvrplib",
] as const;
export type BenchmarkLayout = (typeof BENCHMARK_LAYOUTS)[number];

/** One published test problem, as its file gives it. */
export interface Benchmark {
  readonly layout: BenchmarkLayout;
  readonly points: number;
  readonly x?: Float64Array;
  readonly y?: Float64Array;
  readonly demand?: Float64Array;
  /** How many depots open, where that is fixed. */
  readonly depots?: number;
  /** Of each site; without sites, depots stand on the points. */
  readonly setup?: Float64Array;
  /** Of each site or point. NaN where the file leaves it to the user. */
  readonly capacity?: Float64Array;
  /** What it costs a site to serve a point, both counted from 0. */
  readonly cost?: (site: number, point: number) => number;
  /** From, to and length. */
  readonly edges?: readonly Float64Array[];
  /** Of a problem with tours, all but the count of points. */
  readonly routing?: RoutingProblem;
}

export type Content = "table" | "raster" | "areas";
