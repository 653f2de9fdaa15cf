import { dirname, relative, resolve, sep } from "node:path";
import { hasErrors, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { ClapError, failure, UsageError, warning } from "../diagnostics/errors.ts";
import { counted, grouped, listed } from "../diagnostics/wording.ts";
import { besideScenario, withOutput } from "../files/output.ts";
import { LIMITS, pastLimit } from "../limits.ts";
import type { Problem } from "../model/problem.ts";
import { csvFields } from "../report/export/csv.ts";
import { BatchLog } from "../roads/batch-log.ts";
import { RoutingServer } from "../roads/http.ts";
import { roadTable, type RoadTable } from "../roads/index.ts";
import { localRouter } from "../roads/local.ts";
import { osrmRouter } from "../roads/osrm.ts";
import { placesOf } from "../roads/places.ts";
import { PROFILES, type Profile, type Router } from "../roads/router.ts";
import { valhallaRouter } from "../roads/valhalla.ts";
import { threadCount } from "../runtime/index.ts";
import { compileFile, type ScenarioOptions } from "./load-scenario.ts";

const CREDIT = "© OpenStreetMap contributors";

/** Give one of `osm`, `osrm` and `valhalla`. */
export interface DistancesOptions extends ScenarioOptions {
  /** The path of an OpenStreetMap extract, to route on this machine. */
  readonly osm?: string;
  /** The address of your own OSRM server. */
  readonly osrm?: string;
  /** The address of your own Valhalla server. */
  readonly valhalla?: string;
  /** `car` by default. */
  readonly profile?: Profile;
  /** By default `NAME.distances.csv` beside the scenario; `-` is standard output. */
  readonly out?: string;
  /** For `osm`; by default one for each core, and at most four. The table does not depend on it. */
  readonly workers?: number;
  /** Rejects, and keeps the finished batches for the next call. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: DistancesProgress) => void;
}

export type DistancesProgress =
  | { readonly stage: "tiles" }
  | { readonly stage: "routes"; readonly done: number; readonly pairs: number };

export interface DistancesResult {
  /** The path that was written. */
  readonly out: string;
  readonly rows: number;
  /** Pairs that were left out, as they have no route. */
  readonly unrouted: number;
  /** Pairs that were left out, as they are past the server's limit on distance or it gave them a length below 0. */
  readonly withheld: number;
  /** The lines that make the scenario use the table. */
  readonly lines: string;
}

/** Writes the road distance and time from each place where a depot may stand to each point and source, and for tours between all. */
export async function distances(path: string, options: DistancesOptions): Promise<DistancesResult> {
  const { signal, onWarning = () => {}, onProgress } = options;
  const connect = chooseRouter(options);
  const compiled = await compileFile(path, {
    set: options.set,
    problemOnly: true,
    ignore: ["distances"],
  });
  const { problem, diagnostics } = compiled;
  if (problem === null || hasErrors(diagnostics)) throw new ClapError(diagnostics);
  const places = placesOf(problem);
  const pairs = places.depots.length * (places.points.length + places.sources.length);
  if (pairs > LIMITS.distanceRows) {
    const help = "List fewer candidate `sites`, or merge points that lie close together.";
    const excess = {
      subject: "the table",
      count: pairs,
      limit: LIMITS.distanceRows,
      unit: "rows",
      help,
    };
    throw new ClapError([pastLimit(excess)]);
  }

  const out = options.out ?? besideScenario(path, ".distances.csv");
  const oldTable = compiled.ignoredFiles;
  const inputs = [
    path,
    ...compiled.dataFiles.filter((file) => !oldTable.includes(file)),
    options.osm ?? path,
  ];
  return withOutput(out, inputs, async (output) => {
    const log = new BatchLog(output.file && `${output.file}.journal`);
    const route = async (): Promise<RoadTable> =>
      roadTable(places, {
        router: await connect(),
        log,
        signal,
        onWarning,
        onProgress: (done, total) => onProgress?.({ stage: "routes", done, pairs: total }),
      });
    const table = await route().catch((error: unknown) => {
      if (!signal?.aborted) throw error;
      const help = output.file
        ? "Run the same command again: finished batches are kept."
        : undefined;
      throw failure("interrupted", "stopped before the table was whole", help);
    });
    if (table.routed === 0) {
      log.remove();
      throw failure(
        "no-routes",
        table.withheld > 0 ? "the server routed no pair" : "no pair has a route",
        "Check that the road data covers these places, and that longitude and latitude are not swapped.",
      );
    }
    await output.write(csvLines(table));
    log.remove();
    const { routed, withheld } = table;
    const unrouted = pairs - routed - withheld;
    if (unrouted > 0) onWarning(unroutedWarning(unrouted, pairs));
    const file = output.file === null ? besideScenario(path, ".distances.csv") : out;
    const lines = linesUsing(relative(dirname(resolve(path)), resolve(file)), problem);
    return { out, rows: routed, unrouted, withheld, lines };
  });
}

/** Faults in the options show at once; the costly part waits until the scenario is known to be sound. */
function chooseRouter(options: DistancesOptions): () => Promise<Router> {
  const { osm, osrm, valhalla, profile = "car", signal, onProgress, onWarning } = options;
  if ([osm, osrm, valhalla].filter((given) => given !== undefined).length !== 1) {
    throw new UsageError(
      "name one source of roads",
      "Give --osm FILE.osm.pbf, or your own server with --osrm URL or --valhalla URL.",
    );
  }
  if (!PROFILES.includes(profile)) {
    throw new UsageError(`there is no profile \`${profile}\``, `Use ${listed(PROFILES, "or")}.`);
  }
  const workers = threadCount(options.workers);
  if (osm !== undefined) {
    return () =>
      localRouter(osm, profile, {
        workers,
        signal,
        onBuild: () => onProgress?.({ stage: "tiles" }),
      });
  }
  if (valhalla !== undefined) {
    const router = valhallaRouter(new RoutingServer("--valhalla", valhalla, signal), profile);
    return async () => router;
  }
  const router = osrmRouter(new RoutingServer("--osrm", osrm!, signal), profile);
  if (profile !== "car") {
    onWarning?.(
      warning(
        "server-profile",
        "an OSRM server routes by the profile that its data was prepared with",
        `Make sure that this one's is for \`${profile}\`: it cannot be asked.`,
      ),
    );
  }
  return async () => router;
}

function* csvLines(table: RoadTable): Generator<string> {
  yield "site,point,km,minutes\n";
  for (const row of table.rows()) yield `${csvFields(row)}\n`;
}

function unroutedWarning(unrouted: number, pairs: number): Diagnostic {
  const message = `no route for ${grouped(unrouted)} of ${counted(pairs, "pair")}`;
  return warning(
    "unrouted-pairs",
    message,
    "These are left out of the table, so no plan will use them.",
  );
}

function linesUsing(file: string, { depots, tours }: Problem): string {
  return [
    "distances {",
    `  file = ${JSON.stringify(file.replaceAll(sep, "/"))}`,
    ...(tours
      ? ['  columns.distance = "km"', '  columns.time = "minutes"']
      : ['  columns.distance = "minutes"']),
    "  symmetric = false",
    `  credit = "${CREDIT}"`,
    "}",
    `units.distance = "${tours ? "km" : "min"}"`,
    ...(depots.placement === "anywhere" ? ["depots.placement = points"] : []),
    "",
  ].join("\n");
}
