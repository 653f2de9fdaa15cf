import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { init, type InitOptions } from "../../src/api/init.ts";
import { Random } from "../../src/model/random.ts";
import { DATA } from "../solver/cases.ts";
import { clustered, small } from "./generated.ts";

type Settings = Record<string, string | number | boolean>;

export interface Case {
  readonly name: string;
  /** Writes the scenario, and any tables beside it. */
  readonly write: (path: string) => unknown;
  readonly set?: Settings;
  /** The optimum or the best value known. For covering, the demand that is covered. */
  readonly reference?: number;
  /** How far the reference may be off. A published value has two decimals at worst. */
  readonly rounding?: number;
  /** The same study in built-in settings, whose optimum and time this one is held to. */
  readonly twin?: Case;
}

export interface Row {
  readonly cases: readonly Case[];
  readonly seconds: number;
  /** How far a plan may fall short of the reference, and the widest proven gap, as shares. */
  readonly excess?: number;
  readonly gap?: number;
  /** By when there must be a plan. */
  readonly planSeconds?: number;
  readonly megabytes?: number;
  /** Whether HiGHS gets the textbook model too. */
  readonly withHighs?: boolean;
  readonly needsData?: false;
}

const file = (name: string): string => JSON.stringify(join(DATA, name));
const written = (text: string) => (path: string) => writeFileSync(path, text);
const converted =
  (name: string, options: InitOptions = {}) =>
  (out: string) =>
    init(join(DATA, name), { ...options, out });

export function sanFrancisco(name: string, settings: string, reference: number): Case {
  const text = `map.coordinates = lonlat
points.file = ${file("sf-tracts.csv")}
points.columns { name = "NAME", demand = "POP2000" }
sites.file = ${file("sf-sites.csv")}
distances.file = ${file("sf-road-distances.csv")}
distances.columns { site = "name", point = "DestinationName" }
costs.transport = per_demand
${settings.replaceAll("; ", "\n")}\n`;
  return { name: `San Francisco, ${name}`, write: written(text), reference };
}

function published(
  pattern: string,
  references: Record<string, number>,
  options?: InitOptions,
  set?: Settings,
): Case[] {
  return Object.entries(references).map(([id, reference]) => {
    const path = pattern.replace("*", id);
    return {
      name: path.replace(/^.*\/|\.txt$/g, ""),
      write: converted(path, options),
      set,
      reference,
    };
  });
}

function centres(name: string, references: Record<number, number>): Case[] {
  return Object.entries(references).map(([count, reference]) => ({
    name: `${name}, ${count} depots`,
    write: written(`points.file = ${file(`${name}.tsp`)}
map.distance = euclidean
minimize = longest_distance
depots { count = ${count}, placement = points }\n`),
    reference,
  }));
}

function covering(
  name: string,
  path: string,
  kilometres: number,
  count: number,
  reference: number,
): Case {
  const set = { "service.within": kilometres, "depots.count": count };
  return {
    name: `${name}, ${count} depots`,
    write: converted(`covering/${path}`, { set }),
    reference,
  };
}

function table(
  count: number,
  seed: number,
  row: (between: (least: number, most: number) => number, index: number) => unknown[],
): string {
  const random = new Random(seed);
  const between = (least: number, most: number): number =>
    Number((least + (most - least) * random.uniform()).toFixed(2));
  return Array.from({ length: count }, (_, index) => row(between, index + 1).join(" ")).join("\n");
}

/** The supplies, the budget and the share each rule out the plan that would be best without them. */
function network(seed: number): Case {
  const text = `map { x = 0..100, y = 0..100, distance = euclidean }
points.random { count = 1000, seed = ${seed}, demand = 1..19 }
sites {\nname x y setup\n${table(50, seed, (between, index) => [`site${index}`, between(0, 100), between(0, 100), between(1000, 3000)])}\n}
sources {\nname x y supply price\n${table(5, seed + 100, (between, index) => [`plant${index}`, between(0, 100), between(0, 100), 2300, between(1, 3)])}\n}
sizes {\nname max_load setup handling\nsmall 400 1000 1\nmedium 800 2200 0.7\nlarge 1600 4000 0.4\n}
depots { split = true, budget = 60_000 }
service { within = 15, share = 0.8 }
costs { transport = per_demand, inbound = 0.3 }\n`;
  return { name: `network ${seed}`, write: written(text) };
}

function largeCovering(): Case {
  const text = `map { x = 0..1000, y = 0..1000, distance = euclidean }
points.random { count = 100_000, seed = 1, demand = 1..5 }
sites {\nx y\n${table(1000, 1, (between) => [between(0, 1000), between(0, 1000)])}\n}
minimize = uncovered
service.within = 70
depots.count = 50\n`;
  return { name: "100,000 points", write: written(text) };
}

const PROVEN = { excess: 0, gap: 0 };
const networks = (
  points: number,
  sites: number,
  ...seeds: number[]
): Pick<Row, "cases" | "needsData"> => ({
  cases: seeds.flatMap((seed) =>
    [false, true].map((split) => clustered(points, sites, split, seed)),
  ),
  needsData: false,
});
const FOUR = "depots.count = 4";

export const ROWS: Record<string, Row> = {
  sf: {
    cases: [
      sanFrancisco("covering", `${FOUR}; minimize = uncovered; service.within = 5000`, 875247),
      sanFrancisco("set covering", "minimize = depots; depots.max_distance = 5000", 8),
      sanFrancisco("p-centre", `${FOUR}; minimize = longest_distance`, 7403.063811),
      sanFrancisco("share", `${FOUR}; service { within = 4000, share = 0.77 }`, 3034772908.285),
      sanFrancisco("split", `${FOUR}; depots { max_load = 260000, split = true }`, 3027751454.488),
    ],
    seconds: 5,
    ...PROVEN,
    withHighs: true,
  },
  pmed: {
    cases: published(
      "pmed/pmed*.txt",
      { 1: 127, 5: 48, 10: 20, 15: 18, 20: 13, 22: 38, 25: 11, 30: 9, 36: 27, 40: 13 },
      {},
      { minimize: "longest_distance" },
    ),
    seconds: 10,
    ...PROVEN,
    withHighs: true,
  },
  centre: {
    cases: [
      ...centres("u1060", { 10: 2273.08, 50: 904.92, 100: 570.01 }),
      ...centres("rl1323", { 10: 3077.3, 50: 1187.27, 100: 789.7 }),
    ],
    seconds: 60,
    excess: 0,
    gap: 0.01,
    withHighs: true,
  },
  covering: {
    cases: [
      covering("NewYork", "NewYork.txt", 0.4, 50, 1153640),
      covering("NewYork", "NewYork.txt", 0.4, 80, 1481434),
      covering("Bronx", "Bronx.txt", 0.6, 50, 1205051),
    ],
    seconds: 60,
    excess: 0.0005,
    gap: 0.01,
    withHighs: true,
  },
  cap: {
    cases: published("orlib-cap/cap*.txt", {
      41: 1040444.375,
      44: 1235500.45,
      63: 1014062.05,
      84: 1069369.525,
      114: 1063356.488,
      124: 946051.325,
    }),
    seconds: 5,
    ...PROVEN,
    withHighs: true,
  },
  capa: {
    cases: published(
      "orlib-cap/cap*.txt",
      { a: 19240822.449 },
      { set: { "depots.max_load": 8000 } },
    ),
    seconds: 60,
    excess: 0.0001,
    gap: 0.005,
    withHighs: true,
  },
  network: {
    cases: [1, 2, 3].map(network),
    seconds: 60,
    gap: 0.01,
    megabytes: 1000,
    withHighs: true,
    needsData: false,
  },
  "network-500": { ...networks(500, 50, 1, 2, 4), seconds: 30, gap: 0.001 },
  "network-5000": { ...networks(5000, 150, 1, 2), seconds: 30, planSeconds: 2, gap: 0.005 },
  "network-50000": { ...networks(50_000, 50, 1), seconds: 60, planSeconds: 5, gap: 0.03 },
  "network-500-sites": { ...networks(50_000, 500, 1), seconds: 60, gap: 0.05, megabytes: 2000 },
  small: {
    cases: Array.from({ length: 24 }, (_, seed) => small(seed)),
    seconds: 10,
    gap: 0,
    withHighs: true,
    needsData: false,
  },
  "large-covering": {
    cases: [largeCovering()],
    seconds: 60,
    gap: Number.MAX_VALUE,
    megabytes: 1000,
    needsData: false,
  },
  tight: {
    cases: [sanFrancisco("tight", `${FOUR}; depots.max_load = 260000`, 3034567416.57)],
    seconds: 60,
    ...PROVEN,
    withHighs: true,
  },
  whole: {
    cases: [
      ...published("single-source/holmberg_p*.txt", { 1: 8848, 30: 11331, 58: 37239 }),
      ...published("single-source/delmaire_p*.txt", { 7: 4366, 33: 39463 }),
    ],
    seconds: 60,
    ...PROVEN,
  },
  yang: {
    cases: published("single-source/yang_p*.txt", { 1: 30181, 6: 27977, 16: 39318 }),
    seconds: 60,
    excess: 0,
  },
  "yang-11": {
    cases: published("single-source/yang_p*.txt", { 11: 35648 }),
    seconds: 26.5,
    ...PROVEN,
  },
  "delmaire-20": {
    cases: published("single-source/delmaire_p*.txt", { 20: 26561 }),
    seconds: 16.5,
    ...PROVEN,
  },
  i300: {
    cases: published("single-source/i300_*.txt", { 1: 16555.77 }, { layout: "avella" }),
    seconds: 60,
    excess: 0.002,
  },
};
