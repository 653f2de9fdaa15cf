// The published problems with tours, and a large generated one.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/model/random.ts";
import { DATA } from "../solver/cases.ts";

export interface Instance {
  readonly set: string;
  readonly file: string;
  readonly path: string;
  readonly best: number;
}

export interface Row {
  readonly name: string;
  readonly has: (instance: Instance) => boolean;
  readonly seconds: number;
  /** How far above the best known values the mean and the worst may be. */
  readonly mean: number;
  readonly worst: number;
  /** OR-Tools cannot choose depots. */
  readonly hasFixedDepots?: true;
}

const inSets =
  (...sets: string[]) =>
  ({ set }: Instance) =>
    sets.includes(set);
const isLarge = ({ file }: Instance): boolean => Number(/^X-n(\d+)/.exec(file)?.[1]) > 502;

export const ROWS: readonly Row[] = [
  {
    name: "Prins, Tuzun and Barreto",
    has: inSets("prins", "tuzun", "barreto"),
    seconds: 60,
    mean: 0.003,
    worst: 0.015,
  },
  { name: "Schneider", has: inSets("schneider"), seconds: 120, mean: 0.02, worst: 0.03 },
  {
    name: "Cordeau",
    has: inSets("cordeau"),
    seconds: 30,
    mean: 0.003,
    worst: 0.01,
    hasFixedDepots: true,
  },
  {
    name: "X, up to 502 points",
    has: (one) => one.set === "x" && !isLarge(one),
    seconds: 60,
    mean: 0.006,
    worst: 0.012,
    hasFixedDepots: true,
  },
  {
    name: "X, larger",
    has: isLarge,
    seconds: 120,
    mean: 0.015,
    worst: 0.015,
    hasFixedDepots: true,
  },
  {
    name: "Solomon",
    has: inSets("solomon"),
    seconds: 30,
    mean: 0.003,
    worst: 0.01,
    hasFixedDepots: true,
  },
];

export const ROUTING_DATA = join(DATA, "routing");

/** Each row of `best-known.csv`, whose columns are the set's folder, the file and the value. */
export function instances(): Instance[] {
  const [, ...lines] = readFileSync(join(ROUTING_DATA, "best-known.csv"), "utf8")
    .trim()
    .split(/\r?\n/);
  return lines.map((line) => {
    const [set, file, best] = line.split(",");
    return { set, file, path: join(ROUTING_DATA, set, file), best: Number(best) };
  });
}

/** Random points and sites on a square. A vehicle takes about 20 points, and a site about 8% of all. */
export function writeGenerated(path: string, points: number, sites: number): void {
  const random = new Random(points, sites);
  const between = (least: number, most: number): number => least + random.below(most - least + 1);
  const rows = Array.from(
    { length: sites },
    (_, site) =>
      `s${site + 1} ${between(0, 1000)} ${between(0, 1000)} ${between(3000, 6000)} ${Math.round((points * between(60, 100)) / 100)}`,
  );
  writeFileSync(
    path,
    `map { x = 0..1000, y = 0..1000, distance = euclidean }
points.random { count = ${points}, demand = 1..19 }
sites {\nname x y setup max_load\n${rows.join("\n")}\n}
vehicles { max_load = 200, setup = 100 }\n`,
  );
}
