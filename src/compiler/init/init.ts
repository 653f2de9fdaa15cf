// A first scenario, fitted to a data file. Every choice is written down, so that the scenario
// itself guesses nothing. It touches no disk: a web page runs it on dropped files.

import type { BenchmarkLayout, DataFiles, FileRequest, FileSettings } from "../../data/index.ts";
import { ClapError, failure } from "../../diagnostics/errors.ts";
import { Source } from "../../diagnostics/source.ts";
import { parseValue } from "../../grammar/parse.ts";
import { quote } from "../../grammar/strings.ts";
import type { Coordinates } from "../../model/problem.ts";
import { readOverrides } from "../bind/overrides.ts";
import { compileScenario } from "../compile.ts";
import { Context } from "../context.ts";
import { Diagnostics } from "../diagnostics.ts";
import { needsSolver } from "../experiments/needs-solver.ts";
import { lookupSetting } from "../settings/catalog.ts";
import { Settings } from "../settings/settings.ts";
import { depotCount, MOST_DEPOTS } from "./depot-count.ts";
import { Draft } from "./draft.ts";
import { chooseProblem, fitBenchmark } from "./fit-benchmark.ts";
import { fitAreas, fitRaster } from "./fit-map.ts";
import { fitPoints } from "./fit-points.ts";
import { fitDistances, holdsDistances, nameOtherColumns, OTHER_BLOCKS } from "./fit-tables.ts";
import { valueOf, type Fit, type Fitting } from "./fit.ts";

export interface InitRequest {
  readonly title: string;
  /** The scenario's name in the commands that its comment shows. */
  readonly fileName: string;
  /** Where the scenario will be, as the files in `set` count from there. By default `fileName`. */
  readonly path?: string;
  readonly files: DataFiles;
  /** Where the data file is, and how the scenario names it. */
  readonly data?: { readonly path: string; readonly written: string };
  readonly set: Readonly<Record<string, string | number | boolean>>;
  /** The layout of a published test problem, or `table` for a file that only looks like one. */
  readonly layout?: BenchmarkLayout | "table";
  /** Which of a file's test problems, from 1. */
  readonly instance?: number;
}

export interface FirstScenario extends Required<
  Pick<Fit, "assumptions" | "columns" | "spareColumns" | "tables">
> {
  /** Not yet formatted. */
  readonly text: string;
}

const EXAMPLE_POINTS = [
  "name x y demand",
  "Harbour 1 2 40",
  "Market 2 3 65",
  "Station 3 1 30",
  "Mill 7 8 25",
  "College 8 6 50",
  "Hilltop 9 9 15",
];

const EXPERIMENT = [
  "# For `clap run`. The paper's comparison takes 30 runs of 200_000 evaluations.",
  'experiment "optimizers" {',
  "runs = 5",
  "evaluations = 20_000",
  "}",
];

export async function initScenario(request: InitRequest): Promise<FirstScenario> {
  const { title, fileName, data, files } = request;
  const draft = new Draft();
  const settings = adoptOverrides(draft, request.set);
  const fit = data ? await fitData(draft, settings, request, data) : fitExample(draft, settings);
  const { columns = {}, spareColumns = [], tables = [], coordinates } = fit;
  const assumptions = [...fit.assumptions];
  for (const block of OTHER_BLOCKS) {
    const file = settings.optional<string>(`${block}.file`);
    if (file === undefined) continue;
    const path = files.host.resolve(request.path ?? fileName, file);
    const asked = {
      ...requestFor(block, path, draft, settings),
      coordinates: block === "distances" ? undefined : coordinates,
    };
    assumptions.push(...(await nameOtherColumns(draft, files, asked)));
  }
  describeMap(draft, fit);
  if (!draft.hasAny(/^vehicles\./)) describeCosts(draft, fit);
  // The draft's faults are reported once it is whole. A benchmark's tables are not saved yet.
  const source = new Source(request.path ?? fileName, draft.text(title, [], []));
  const { problem = null } =
    tables.length === 0 ? await compileScenario(source, { files, problemOnly: true }) : {};
  const context = new Context(source, new Diagnostics(), files);
  if (!fit.hasFreeCount) describeDepots(draft, depotCount(context, fit.points, problem));
  const argument = /^[\w.-]+$/.test(fileName) ? fileName : `"${fileName}"`;
  const opening = [
    `Find the best plan:      clap solve ${argument}`,
    `Then see ${fit.isPositionless ? "the report: " : "it on a map:"}    clap report ${argument}`,
  ];
  const hasCount = draft.has("depots.count", "depots.max");
  const suitsOptimizers =
    problem !== null &&
    hasCount &&
    needsSolver(context, problem).every(({ feature }) => feature === "unlimitedDepots");
  const text = draft.text(title, opening, suitsOptimizers ? EXPERIMENT : []);
  return { text, assumptions, columns, spareColumns, tables };
}

/** Checks the overrides, and puts them in the draft first, so that they win. */
function adoptOverrides(draft: Draft, set: InitRequest["set"]): Settings {
  const diagnostics = new Diagnostics();
  const layer = readOverrides(set, diagnostics);
  if (diagnostics.hasErrors) throw new ClapError(diagnostics.list());
  for (const [path, value] of Object.entries(set)) {
    if (value === undefined) continue;
    const text = String(value);
    const kind = parseValue(text)?.kind;
    const isSpelt =
      kind === "string" || (kind !== undefined && !lookupSetting(path.split("."))?.isFile);
    draft.set(path, isSpelt ? text : quote(text));
  }
  return new Settings([layer]);
}

function fitExample(draft: Draft, settings: Settings): Fit {
  if (!draft.has("points.file", "points.random.count")) {
    draft.table(
      "points",
      EXAMPLE_POINTS,
      'Where the customers are. Replace this table with your own, or with: file = "customers.csv"',
    );
  }
  return {
    hasDemand: true,
    coordinates: settings.get<Coordinates>("map.coordinates"),
    assumptions: [],
  };
}

function requestFor(block: string, path: string, draft: Draft, settings: Settings): FileRequest {
  return {
    block,
    path,
    coordinates: settings.optional<Coordinates>("map.coordinates"),
    positionsOptional: draft.has("distances.file"),
    hasTours: draft.hasAny(/^vehicles\./) || undefined,
    settings: {
      ...settings.block<FileSettings>(block),
      columns: settings.block(`${block}.columns`),
    },
  };
}

async function fitData(
  draft: Draft,
  settings: Settings,
  asked: InitRequest,
  data: NonNullable<InitRequest["data"]>,
): Promise<Fit> {
  const { files, layout, instance, fileName } = asked;
  const request = (block: string): FileRequest => requestFor(block, data.path, draft, settings);
  const fitting: Fitting = { draft, files, request, file: quote(data.written) };
  const namesColumns = draft.hasAny(/^points\.(columns\.|header)/);
  if (layout === "table") draft.set("points.header", "false");
  else if (layout !== undefined || !namesColumns) {
    const problems = valueOf(await files.benchmarks(request("points"), layout));
    // Whoever says how many depots a CVRPLIB file is to have wants its points, and not its one depot.
    const wantsPoints =
      problems[0]?.layout === "cvrplib" &&
      layout === undefined &&
      draft.hasAny(/^(depots\.|sites\.|minimize$)/);
    if (problems.length > 0 && !wantsPoints)
      return fitBenchmark(
        draft,
        chooseProblem(problems, data.path, instance),
        fileName.replace(/\.clap$/, ""),
      );
  }
  if (instance !== undefined)
    throw failure(
      "unknown-format",
      `\`${data.path}\` is no file of published test problems`,
      "Leave out `--instance`.",
    );
  const isForDistances = !draft.has("distances.file") && draft.hasAny(/^distances\./);
  if (isForDistances) return fitDistances(fitting);

  const content = await files.contentOf(request("points"));
  if (content === "raster") return fitRaster(fitting);
  if (content === "areas" && !namesColumns && !(await holdsDemand(fitting)))
    return fitAreas(fitting);
  try {
    return await fitPoints(
      layout === "table"
        ? { ...fitting, request: (block) => withoutHeader(request(block)) }
        : fitting,
    );
  } catch (error) {
    const lacksPositions =
      error instanceof ClapError &&
      error.diagnostics.some(({ code }) => code === "missing-column" || code === "no-header");
    if (!lacksPositions || draft.has("distances.file") || !(await holdsDistances(fitting)))
      throw error;
    return fitDistances(fitting);
  }
}

const withoutHeader = (request: FileRequest): FileRequest => ({
  ...request,
  settings: { ...request.settings, header: false },
});

/** Districts with their people are places to serve, and not areas to avoid. */
async function holdsDemand({ draft, files, request }: Fitting): Promise<boolean> {
  if (draft.has("points.file") || draft.hasAny(/^map\.forbid\./)) return false;
  const { value } = await files.points(request("points"));
  return (
    draft.hasAny(/^points\.(layer|crs)/) ||
    value?.columns.demand !== undefined ||
    value?.spareColumns[0]?.likely === true
  );
}

function describeMap(draft: Draft, { coordinates }: Fit): void {
  if (coordinates === "lonlat") {
    draft.set(
      "map.coordinates",
      "lonlat",
      "x is the longitude and y the latitude. Distances are in km, as the crow flies.",
    );
  } else if (!draft.has("distances.file")) {
    draft.set(
      "map.distance",
      "euclidean",
      "Straight lines; `manhattan` follows a street grid. If x and y are degrees, write `coordinates = lonlat` instead.",
    );
  }
}

function describeDepots(draft: Draft, count: number): void {
  if (draft.valueAt("minimize") === "depots") return;
  if (!draft.has("depots.max", "depots.min")) {
    draft.set(
      "depots.count",
      String(count),
      "A first guess. With `max` in its place and a setup cost, clap chooses how many.",
    );
  }
  if (!draft.has("depots.count")) draft.set("depots.max", String(Math.max(count, MOST_DEPOTS)));
  const ideas = {
    placement: "placement = points # stand on a point, not anywhere",
    max_load: "max_load = 1000 # the most demand that one depot serves",
    max_distance: "max_distance = 50 # the farthest that it delivers",
  };
  const isSettled = (name: string): boolean =>
    draft.has(`depots.${name}`) ||
    (name === "placement" && draft.has("sites.file", "distances.file"));
  draft.suggest(
    "depots",
    Object.entries(ideas).flatMap(([name, idea]) => (isSettled(name) ? [] : [idea])),
  );
}

function describeCosts(draft: Draft, { hasDemand }: Fit): void {
  if (hasDemand)
    draft.set(
      "costs.transport",
      "per_demand",
      "Distance times demand. `per_point` counts one trip to each point.",
    );
  else
    draft.set(
      "costs.transport",
      "per_point",
      "One trip to each point. `per_demand` multiplies each distance by the demand.",
    );
  if (!draft.has("costs.setup", "map.grid.file", "sites.file"))
    draft.suggest("costs", ["setup = 500 # what opening a depot costs, in the units of transport"]);
}
