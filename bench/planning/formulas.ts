// Studies that are stated in formulas.
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/model/random.ts";
import { DATA } from "../solver/cases.ts";
import { ROWS, sanFrancisco, type Case, type Row } from "./cases.ts";

function writeTable(path: string, name: string, header: string, rows: unknown[][]): void {
  writeFileSync(join(path, "..", name), [header, ...rows.map((row) => row.join(","))].join("\n"));
}

/** The file has a line of demands, one of the rival's distances, and one for each site. */
function logit(beta: number, count: number, reference: number): Case {
  const text = `points.file = "points.csv"
sites.file = "sites.csv"
distances.file = "distances.csv"
let.beta = ${beta}
measure "captured" {
  reach = exp(-beta * distance)
  per_point = demand * reach / (reach + exp(-0.05 * beta * point.Rival))
}
maximize = captured
depots.count = ${count}\n`;
  const write = (path: string): void => {
    const lines = readFileSync(join(DATA, "capture/HM14_800_25.data"), "utf8").split("\n");
    const [demands, rival, ...sites] = lines.slice(1, 28).map((line) => line.trim().split(/\s+/));
    const points = demands.map((demand, at) => [`p${at}`, demand, -rival[at]]);
    const pairs = sites.flatMap((row, site) => row.map((far, at) => [`s${site}`, `p${at}`, -far]));
    const names = sites.map((_, site) => [`s${site}`]);
    writeTable(path, "points.csv", "name,demand,Rival", points);
    writeTable(path, "sites.csv", "name", names);
    writeTable(path, "distances.csv", "site,point,distance", pairs);
    writeFileSync(path, text);
  };
  return { name: `logit, β ${beta}, ${count} depots`, write, reference, rounding: 5e-7 };
}

/** Points and sites spread evenly over a square of 100, with columns of their own. */
function scattered(name: string, points: number, sites: number, seed: number, rest: string): Case {
  const write = (path: string): void => {
    const random = new Random(seed, points, sites);
    const upTo = (least: number, most: number): number => least + random.below(most - least + 1);
    const place = (): number[] => [upTo(0, 10_000) / 100, upTo(0, 10_000) / 100];
    const either = (share: number, one: string, other: string): string =>
      random.uniform() < share ? one : other;
    const customers = Array.from({ length: points }, () => [
      ...place(),
      upTo(1, 19),
      either(0.25, "chilled", "dry"),
      either(0.15, "premium", "standard"),
    ]);
    const places = Array.from({ length: sites }, (_, site) => [
      ...place(),
      upTo(15, 40) * 100,
      rest === EXPECTED ? "" : (upTo(10, 20) * points) / 10,
      site % 5 < 2 ? "yes" : "no",
      upTo(20, 90),
    ]);
    writeTable(path, "points.csv", "x,y,demand,Family,Tier", customers);
    writeTable(path, "sites.csv", "x,y,setup,max_load,Cold room,CO2", places);
    const head = `map { x = 0..100, y = 0..100, distance = euclidean }
points.file = "points.csv"\nsites.file = "sites.csv"\n`;
    writeFileSync(path, `${head}${rest}\n`);
  };
  return { name: `${name}, ${seed}`, write };
}

const STOCK = `costs.transport = per_demand
require "cold" { if = point.Family == "chilled", then = depot."Cold room" == "yes" }
require "premium" { if = point.Tier == "premium", then = distance <= 40 }
cost "stock" { per_depot = 150 * sqrt(load) }
measure "co2" { per_depot = depot.CO2, per_unit = 0.005 * distance, max = 720 }`;
const LANES = `${STOCK}\ndepots.split = true\ncost "lanes" { per_lane = 20 + distance }`;
const EXPECTED = `measure "expected" { reach = distance <= 15, per_point = demand * (1 - 0.3 ^ reach) }
maximize = expected
depots.count = 20`;

/** The case with a setting added, and with a formula that says the same in its place. */
function twins(base: Case, setting: string, formula: string, set?: Case["set"]): Case {
  const adding = (line: string): Case["write"] =>
    async function (path) {
      await base.write(path);
      appendFileSync(path, `\n${line}\n`);
    };
  const name = `${base.name}, ${setting.replace(/^\w+\.| =.*/g, "")}`;
  const plain = { name, write: adding(setting), set: { ...base.set, ...set } };
  return { ...plain, write: adding(formula), twin: plain };
}

const [CAP_124, YANG_1, HOLMBERG_58] = [ROWS.cap.cases[5], ROWS.yang.cases[0], ROWS.whole.cases[2]];
const handling = (base: Case): Case =>
  twins(base, "costs.operating.linear = 2", `cost "work" { per_depot = 2 * load }`);
const radius = (base: Case, most: number): Case =>
  twins(base, `depots.max_distance = ${most}`, `require "near" { then = distance <= ${most} }`);
const budget = (base: Case, most: number): Case =>
  twins(
    base,
    `depots.budget = ${most}`,
    `measure "spent" { per_depot = depot.setup, max = ${most} }`,
  );

const LOGIT_DEPOTS = [2, 3, 4, 6, 8, 10];
const LOGIT_OPTIMA = {
  1: [31.420852, 43.541892, 55.29022, 76.735437, 96.019794, 111.072748],
  5: [20.807259, 28.15124, 34.676129, 44.973716, 53.022137, 59.738462],
};
const SEEDS = [1, 2, 3];

export const FORMULA_ROWS: Record<string, Row> = {
  backup: {
    cases: [
      sanFrancisco(
        "backup",
        `minimize = depots; depots.max_distance = 8000; then_maximize = twice
measure "twice" { reach = distance <= 8000, per_point = reach >= 2 }`,
        3,
      ),
    ],
    seconds: 5,
    excess: 0,
    gap: 0,
  },
  logit: {
    cases: Object.entries(LOGIT_OPTIMA).flatMap(([beta, optima]) =>
      optima.map((optimum, at) => logit(Number(beta), LOGIT_DEPOTS[at], optimum)),
    ),
    seconds: 20,
    excess: 0,
    gap: 0,
  },
  stock: {
    cases: SEEDS.map((seed) => scattered("stock", 400, 30, seed, STOCK)),
    seconds: 30,
    gap: 0.005,
    needsData: false,
  },
  lanes: {
    cases: SEEDS.map((seed) => scattered("lanes", 400, 30, seed, LANES)),
    seconds: 60,
    gap: 0.01,
    needsData: false,
  },
  expected: {
    cases: SEEDS.map((seed) => scattered("expected cover", 2000, 200, seed, EXPECTED)),
    seconds: 60,
    gap: 0.01,
    needsData: false,
  },
  restated: {
    cases: [
      ...[CAP_124, HOLMBERG_58, YANG_1].map(handling),
      budget(CAP_124, 125_000),
      budget(HOLMBERG_58, 24_000),
      radius(ROWS.sf.cases[4], 9000),
      radius(ROWS["network-500"].cases[1], 30),
    ],
    seconds: 60,
    gap: 0,
  },
};
