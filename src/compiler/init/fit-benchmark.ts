// A published test problem as a scenario and plain tables, under the rules of its source.

import type { Benchmark, BenchmarkLayout } from "../../data/index.ts";
import { failure } from "../../diagnostics/errors.ts";
import { quote } from "../../grammar/strings.ts";
import type { Draft } from "./draft.ts";
import { fitRouting } from "./fit-routing.ts";
import { assumption, type Fit, type NewTable } from "./fit.ts";

const SOURCES: Record<BenchmarkLayout, string> = {
  pmed: "OR-Library's p-median problems",
  pmedcap: "OR-Library's capacitated p-median problems",
  sjc: "Lorena and Senne's capacitated p-median problems",
  cap: "OR-Library's warehouse location problems",
  holmberg: "Holmberg's and Yang's single-source problems",
  delmaire: "Delmaire's single-source problems",
  avella: "Avella and Boccia's problems",
  ufllib: "UflLib's simple problems",
  covering: "Máximo's maximal covering problems",
  prins: "the location-routing problems of Prins, Tuzun or Barreto",
  cordeau: "Cordeau's routing problems with several depots",
  solomon: "Solomon's routing problems with time windows",
  schneider: "Schneider and Löffler's location-routing problems",
  cvrplib: "CVRPLIB's routing problems",
};

/** The covering problems are measured on a sphere of 6,378.1 km, and clap's has 6,371.0088. */
const COVERING_DETOUR = "1.0011130419";
const COVERING_KM = "0.4";

export function chooseProblem(
  problems: readonly Benchmark[],
  path: string,
  instance: number | undefined,
): Benchmark {
  const problem = problems[(instance ?? (problems.length === 1 ? 1 : 0)) - 1];
  if (problem) return problem;
  const holds = `\`${path}\` holds ${problems.length === 1 ? "one problem" : `${problems.length} problems`}`;
  throw failure(
    "ambiguous-layout",
    instance === undefined ? holds : `${holds}, and none has the number ${instance}`,
    "Choose one by its number from 1, as in `--instance 1`.",
  );
}

type Columns = Record<string, ArrayLike<string | number> | undefined>;

function csvOf(columns: Columns): string {
  const given = Object.entries(columns).filter(
    (entry): entry is [string, ArrayLike<string | number>] => entry[1] !== undefined,
  );
  const rows = Array.from(given[0][1], (_, row) => given.map(([, values]) => values[row]).join());
  return `${given.map(([header]) => header).join()}\n${rows.join("\n")}\n`;
}

const named = (prefix: string, length: number): string[] =>
  Array.from({ length }, (_, at) => `${prefix}${at + 1}`);

/** `stem` starts the names of the tables. */
export function fitBenchmark(draft: Draft, problem: Benchmark, stem: string): Fit {
  const { layout, points, x, y, demand, setup, cost, edges } = problem;
  const tables: NewTable[] = [];
  const addTable = (block: string, columns: Columns, comment?: string): void => {
    tables.push({ name: `${stem}.${block}.csv`, text: csvOf(columns) });
    draft.set(`${block}.file`, quote(tables.at(-1)!.name), comment);
    // Among so many small whole numbers, a last row that adds up is chance.
    if (block !== "distances") draft.set(`${block}.totals`, "false");
    if (/\.\d{3}(?!\d)/.test(tables.at(-1)!.text)) draft.set(`${block}.decimal`, "point");
  };
  const assumptions = [
    assumption(
      `the file is read as one of ${SOURCES[layout]}`,
      layout === "cvrplib"
        ? "For its points alone, without tours, say how many depots there are, as in `--set depots.count=5`."
        : `If that is wrong, give another layout than \`${layout}\` to \`--layout\`, or \`table\` for a plain table.`,
    ),
  ];
  if (problem.routing) {
    fitRouting(draft, problem.routing, addTable);
    return {
      points,
      hasDemand: true,
      coordinates: "plane",
      assumptions,
      tables,
      hasFreeCount: true,
    };
  }
  const limits = capacityOf(draft, problem, assumptions);

  // Site 1 is not point 1, so their names differ.
  const pointNames = named(setup ? "p" : "", points);
  const position = layout === "covering" ? { lon: x, lat: y } : { x, y };
  addTable("points", { name: pointNames, ...position, demand });
  if (setup && cost) {
    const siteNames = named("s", setup.length);
    addTable("sites", { name: siteNames, setup, max_load: limits });
    const pairs = <T>(value: (site: number, point: number) => T): T[] =>
      siteNames.flatMap((_, site) => pointNames.map((_, point) => value(site, point)));
    const columns = {
      site: pairs((site) => siteNames[site]),
      point: pairs((_, point) => pointNames[point]),
      distance: pairs(cost),
    };
    addTable(
      "distances",
      columns,
      `The cost of serving ${layout === "avella" ? "one unit of demand" : "the whole point"} stands as the distance.`,
    );
  } else if (limits) addTable("sites", { name: pointNames, x, y, max_load: limits });
  else draft.set("depots.placement", "points");
  if (edges) {
    const [from, to, distance] = [0, 1, 2].map((at) => edges.map((edge) => edge[at]));
    addTable("distances", { from, to, distance });
    draft.set(
      "distances.network",
      "true",
      "Each row is an edge, and distances are shortest paths.",
    );
    draft.set("distances.symmetric", "true");
  }

  if (problem.depots && !draft.has("depots.min", "depots.max"))
    draft.set("depots.count", String(problem.depots));
  if (layout === "pmedcap")
    draft.set("map.rounding", "floor", "The published optima round each distance down.");
  if (layout === "cap" && (limits || draft.has("depots.max_load")))
    draft.set(
      "depots.split",
      "true",
      "As in the published optima. With `false`, each point has one depot.",
    );
  if (layout === "covering") describeCovering(draft, assumptions);
  else if (layout !== "avella")
    draft.set(
      "costs.transport",
      "per_point",
      "Each point's distance counts once. Demand only fills the depots.",
    );
  const coordinates = layout === "covering" ? "lonlat" : "plane";
  return {
    points,
    hasDemand: demand !== undefined,
    coordinates,
    assumptions,
    tables,
    isPositionless: x === undefined,
    hasFreeCount: setup !== undefined,
  };
}

/** Sets a capacity that all places share, and gives the column of any that differ. */
function capacityOf(
  draft: Draft,
  { capacity }: Benchmark,
  assumptions: Fit["assumptions"][number][],
): Float64Array | undefined {
  if (capacity === undefined || capacity.every((value) => value === 0)) return undefined;
  if (capacity.some((value) => !Object.is(value, capacity[0]))) return capacity;
  if (!Number.isNaN(capacity[0])) draft.set("depots.max_load", String(capacity[0]));
  else if (!draft.has("depots.max_load"))
    assumptions.push(
      assumption(
        "the file leaves the capacity to you, so there is none",
        "Give one as in `--set depots.max_load=8000`.",
      ),
    );
  return undefined;
}

function describeCovering(draft: Draft, assumptions: Fit["assumptions"][number][]): void {
  draft.set("minimize", "uncovered");
  draft.set("map.detour", COVERING_DETOUR, "The source measures on a slightly larger sphere.");
  if (!draft.has("service.within") || !draft.has("depots.count", "depots.max")) {
    const message =
      "the file gives neither the reach nor the number of depots, so what is not set is a first guess";
    assumptions.push(
      assumption(message, "Give them as in `--set service.within=0.4 --set depots.count=50`."),
    );
  }
  draft.set("service.within", COVERING_KM, "In km.");
}
