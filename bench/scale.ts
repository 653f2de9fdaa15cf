// Time and peak memory of the built command as its input grows, and of its refusals past a limit.
// `npm run bench:scale -- xlsx refuse` runs only the cases whose names hold one of these words.
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { grouped } from "../src/diagnostics/wording.ts";
import { LIMITS } from "../src/limits.ts";
import * as files from "./scale-files.ts";
import { measuredClap, type Measured } from "./support/measured-clap.ts";

const POINT_COUNTS = [10_000, 100_000, 1_000_000];
const GRID_SIDES = [400, 1265, 4000];
const REFUSAL = { seconds: 5, megabytes: 500 };

const POINTS = 'points.file = "data"\ndepots.count = 4\n';
const GRID = 'map.grid.file = "data"\npoints.random.count = 10\ndepots.count = 4\n';
const SMALL = "points.random.count = 10\ndepots.count = 4\n";
const SITES = Array.from(
  { length: 500 },
  (_, at) => `${(at * 37) % 1000} ${(at * 91) % 997} ${at % 7}`,
);
const FORMULAS = `points.file = "data"
sites {\nx y CO2\n${SITES.join("\n")}\n}
require "large" { if = point.demand > 3, then = depot.CO2 < 6 }
require "near" { if = point.x > 500, then = distance <= 400 }
cost "stock" { per_depot = 150 * sqrt(load) }
cost "trucks" { per_lane = 0.9 * distance * ceil(amount / 24) }
measure "co2" { per_unit = depot.CO2 * sqrt(distance) / (1 + point.demand), max = 1e9 }
`;
const SHORT_RUN =
  'experiment "short" {\n runs = 1\n evaluations = 20\n algorithm = de\n de.population = 4\n}\n';
const PLAN = `depots:\n${[200, 400, 600, 800].map((at) => `  - { x: ${at}, y: ${at} }\n`).join("")}`;
const CHECK = ["check", "s.clap"];
const EVALUATE = ["evaluate", "s.clap", "plan.yaml", "--out", "out.yaml"];
const RUN = ["run", "s.clap", "--fresh", "--workers", "1", "--out", "out.yaml"];

const folder = mkdtempSync(join(tmpdir(), "clap-scale-"));
const data = join(folder, "data");
const words = process.argv.slice(2);
const isWanted = (name: string): boolean =>
  words.length === 0 || words.some((word) => name.includes(word));

function measure(scenario: string, args: string[]): Measured {
  writeFileSync(join(folder, "s.clap"), scenario);
  rmSync(join(folder, "out.yaml"), { force: true });
  return measuredClap(folder, args);
}

function print(
  name: string,
  { seconds, megabytes }: { seconds: number; megabytes: number },
  note: string,
): void {
  console.log(
    `${name.padEnd(38)}${seconds.toFixed(2).padStart(7)} s${megabytes.toFixed(0).padStart(6)} MB  ${note}`,
  );
}

/** Each size has ten times the values of the one before, so linear growth is at most tenfold. */
function grow(
  name: string,
  sizes: number[],
  write: files.Writer,
  scenario: string,
  args = CHECK,
): void {
  if (!isWanted(name)) return;
  let before: ReturnType<typeof measure> | undefined;
  for (const size of sizes) {
    write(data, size);
    const now = measure(scenario, args);
    if (now.status !== 0) throw new Error(`${name} failed at ${size}:\n${now.said}`);
    const growth =
      before &&
      `time ×${(now.seconds / before.seconds).toFixed(1)}, memory ×${(now.megabytes / before.megabytes).toFixed(1)}`;
    print(`${name} ${grouped(size)}`, now, growth ?? "");
    before = now;
  }
}

function refuse(what: string, scenario: string, write?: () => void, args = CHECK): void {
  const name = `refuse ${what}`;
  if (!isWanted(name)) return;
  write?.();
  const result = measure(scenario, args);
  const message = /^error\[.*/m.exec(result.said)?.[0];
  const isPrompt = result.seconds < REFUSAL.seconds && result.megabytes < REFUSAL.megabytes;
  if (result.status !== 1 || !isPrompt) process.exitCode = 1;
  print(name, result, `${isPrompt ? "" : "TOO COSTLY "}${message ?? "NOT REFUSED"}`);
}

try {
  writeFileSync(join(folder, "plan.yaml"), PLAN);
  grow("check csv", POINT_COUNTS, files.csv, POINTS);
  grow("check tsplib", POINT_COUNTS, files.tsplib, POINTS);
  grow("check geojson", POINT_COUNTS, files.geojson, POINTS);
  grow("check xlsx", POINT_COUNTS, files.xlsx, POINTS);
  grow("check formulas", POINT_COUNTS.slice(0, 2), files.csv, FORMULAS);
  grow("evaluate", POINT_COUNTS, files.csv, POINTS, EVALUATE);
  grow("run", POINT_COUNTS, files.csv, POINTS + SHORT_RUN, RUN);
  grow("check esri", GRID_SIDES, files.esri, GRID);
  grow("check matrix", GRID_SIDES, files.matrix, GRID);

  const pastGrid = Math.sqrt(LIMITS.gridCells) + 1;
  const longRow = `${"Customer".padEnd(Math.floor(LIMITS.dataFileBytes / LIMITS.places) - 10, ".")},1,2\n`;
  refuse("rows of the largest file", POINTS, () =>
    files.writeLines(data, "name,x,y\n", LIMITS.places, () => longRow),
  );
  const longFeature = `${'{"type":"Feature"}'.padEnd(longRow.length)},\n`;
  refuse("features of the largest file", POINTS, () =>
    files.writeLines(data, '{"features":[', LIMITS.places + 1, () => longFeature, "]}"),
  );
  refuse(
    "file size",
    POINTS,
    () => (files.csv(data, 1), truncateSync(data, LIMITS.dataFileBytes + 1)),
  );
  refuse("zip bomb", POINTS, () =>
    files.writeWorkbook(data, new Uint8Array(LIMITS.unpackedWorkbookBytes)),
  );
  refuse("huge cell", POINTS, () =>
    files.writeWorkbook(data, Buffer.alloc(LIMITS.unpackedWorkbookBytes / 2, " ")),
  );
  refuse("raster cells", GRID, () => files.esri(data, pastGrid));
  refuse("matrix cells", GRID, () => files.matrix(data, pastGrid));
  refuse("uniform grid", `${SMALL}map.grid { rows = 1e6, columns = 1e6 }\n`);
  refuse("random points", "points.random.count = 1e9\ndepots.count = 4\n");
  refuse("range", `${SMALL}experiment "a" {\n matrix { seed = 1..1e12 }\n}\n`);
  refuse(
    "matrix",
    `${SMALL}experiment "a" {\n matrix { seed = 1..9000, de.population = 4..9000 }\n}\n`,
  );
  refuse("runs", `${SMALL}experiment "a" { runs = ${LIMITS.runs} }\n`);
  refuse("scenario size", "1 ".repeat(LIMITS.scenarioBytes / 2 + 1));
  refuse("scenario tokens", "1 1\n".repeat(LIMITS.scenarioBytes / 4));
  refuse("scenario nesting", "a {\n".repeat(1_000_000));
  refuse("GeoJSON nesting", POINTS, () => writeFileSync(data, `{"a":${"[".repeat(10_000_000)}`));
  const evaluateData = ["evaluate", "s.clap", "data"];
  refuse(
    "YAML nesting",
    SMALL,
    () => writeFileSync(data, `depots: ${"[".repeat(1_000_000)}`),
    evaluateData,
  );
  const alias = (level: number): string =>
    `a${level + 1}: &a${level + 1} [${`*a${level},`.repeat(9)}]\n`;
  refuse(
    "YAML aliases",
    SMALL,
    () => files.writeLines(data, "a0: &a0 [1]\n", 12, alias, "depots: *a12\n"),
    evaluateData,
  );
  refuse(
    "memory",
    'points.random.count = 1e6\ndepots.count = 4\nexperiment "a" { algorithm = de, de.population = 1e6 }\n',
    undefined,
    RUN,
  );
} finally {
  rmSync(folder, { recursive: true });
}
