// `clap distances --osm` on 100 sites and 2,000 points, with a sample checked against single routes.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { distances } from "../src/api/distances.ts";
import { Random } from "../src/model/random.ts";
import { openExtract } from "../src/roads/extract.ts";
import { localRouter } from "../src/roads/local.ts";
import type { Position } from "../src/roads/router.ts";

const [SITES, POINTS, SAMPLE] = [100, 2000, 1000];

const osm = process.argv[2];
if (osm === undefined) throw new Error("Name an .osm.pbf file whose header states its extent.");
const { west, east, south, north } = (await openExtract(osm, undefined)).extent!;
const random = new Random(1);
const places = (count: number): Position[] =>
  Array.from({ length: count }, () => ({
    lon: west + random.uniform() * (east - west),
    lat: south + random.uniform() * (north - south),
  }));
const [sites, points] = [places(SITES), places(POINTS)];

const folder = mkdtempSync(join(tmpdir(), "clap-roads-"));
for (const [name, list] of Object.entries({ sites, points })) {
  const rows = list.map(({ lon, lat }, row) => `${name[0]}${row},${lon},${lat}\n`);
  writeFileSync(join(folder, `${name}.csv`), `name,lon,lat\n${rows.join("")}`);
}
const scenario = join(folder, "roads.clap");
writeFileSync(
  scenario,
  'map.coordinates = lonlat\npoints.file = "points.csv"\nsites.file = "sites.csv"\ndepots.max = 5\n',
);

const started = performance.now();
const { out, rows, unrouted } = await distances(scenario, { osm });
const seconds = (performance.now() - started) / 1000;
console.log(
  `${rows} pairs, ${unrouted} with no route: ${seconds.toFixed(1)} s, ${process.resourceUsage().maxRSS >> 10} MB`,
);

const table = readFileSync(out, "utf8").trim().split("\n").slice(1);
const router = await localRouter(osm, "car", { workers: 1, signal: undefined, onBuild() {} });
const errors: number[] = [];
while (errors.length < SAMPLE) {
  const [site, point, , minutes] = table[random.below(table.length)].split(",");
  const [, single] = (await router.route(
    sites[Number(site.slice(1))],
    points[Number(point.slice(1))],
  )) as readonly [number, number];
  errors.push(Math.abs(Number(minutes) - single) / Math.max(single, 1));
}
errors.sort((a, b) => a - b);
const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
console.log(
  `${errors.filter((error) => error <= 0.05).length} of ${SAMPLE} within 5% of a single route's time; median ${percent(errors[SAMPLE / 2])}, worst ${percent(errors.at(-1)!)}`,
);
rmSync(folder, { recursive: true });
