// Generated studies, which need no public data.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/model/random.ts";
import type { Case } from "./cases.ts";

/**
 * Towns of uneven size with points scattered around them. The sizes hold 3%, 6% and 12% of the
 * demand; the two cheap sources have 70% of it; and the budget and the share both bind.
 */
export function clustered(points: number, sites: number, split: boolean, seed = 1): Case {
  const random = new Random(seed, points, sites);
  const between = (least: number, most: number): number =>
    least + (most - least) * random.uniform();
  const towns = Array.from({ length: 14 }, () => [between(8, 92), between(8, 92), between(2, 8)]);
  const place = (rural: number): string => {
    if (random.uniform() < rural)
      return `${between(0, 100).toFixed(2)} ${between(0, 100).toFixed(2)}`;
    const [x, y, spread] = towns[Math.floor(towns.length * random.uniform() ** 1.5)];
    const bell = (): number => spread * (between(-1, 1) + between(-1, 1) + between(-1, 1));
    return [x, y].map((at) => Math.min(100, Math.max(0, at + bell())).toFixed(2)).join(" ");
  };
  const rows = (count: number, row: (index: number) => string): string =>
    Array.from({ length: count }, (_, index) => row(index + 1)).join("\n");
  const demand = 10 * points;
  const share = (part: number): number => Math.round(part * demand);
  const customers = rows(points, () => `${place(0.2)} ${1 + random.below(19)}`);
  const text = `map { x = 0..100, y = 0..100, distance = euclidean }
points.file = "points.csv"
sites {\nname x y setup\n${rows(sites, (index) => `site${index} ${place(0.5)} ${share(between(0.1, 0.3))}`)}\n}
sources {\nname x y supply price
north ${place(1)} ${share(0.35)} 1\nsouth ${place(1)} ${share(0.35)} 1.5\nport ${place(1)} - 6\n}
sizes {\nname max_load setup handling
small ${share(0.03)} ${share(0.1)} 1\nmedium ${share(0.06)} ${share(0.19)} 0.7\nlarge ${share(0.12)} ${share(0.34)} 0.4\n}
depots { split = ${split}, budget = ${share(5.4)} }
service { within = 12, share = 0.8 }
costs { transport = per_demand, inbound = 0.1 }\n`;
  return {
    name: `${points} × ${sites}, ${split ? "split" : "whole"}, ${seed}`,
    write(path) {
      writeFileSync(join(path, "../points.csv"), `x y demand\n${customers}\n`.replaceAll(" ", ","));
      writeFileSync(path, text);
    },
  };
}

/** A dozen points and a few dozen places, under one of eight mixes of prices and rules. */
export function small(seed: number): Case {
  const random = new Random(seed);
  const upTo = (least: number, most: number): number => least + random.below(most - least + 1);
  const rows = (count: number, row: () => string): string =>
    Array.from({ length: count }, row).join("\n");
  const place = (): string => `${upTo(0, 100) / 10} ${upTo(0, 100) / 10}`;
  const count = upTo(9, 24);
  const sites = (row: () => string): string =>
    `sites {\nx y setup max_load handling\n${rows(upTo(14, 30), () => `${place()} ${row()}`)}\n}`;
  const plain = sites(() => `${upTo(20, 60) * 100} ${upTo(15, 30) * 100} ${upTo(0, 2)}`);
  const overflow = sites(() =>
    random.below(3) > 0 ? `400000 ${upTo(100, 300)} 0` : "0 100000 1e9",
  );
  const mixes = [
    `${overflow}\ndepots.split = true`,
    `${overflow}\ndepots { split = true, max = 12 }`,
    `${plain}\ndepots.split = true`,
    plain,
    `${plain}\ndepots { split = true, budget = ${count * 1300}, min_spacing = 2 }\nservice { within = 2.5, share = 0.6 }`,
    `${plain}\nminimize = depots\ndepots.max_distance = 5`,
    `${plain}\nminimize = uncovered\nservice.within = 2\ndepots { count = 5, min_spacing = 3 }`,
    `${sites(() => `${upTo(20, 60) * 100} - 0`)}\ncosts.unserved = 4`,
  ];
  const text = `map { x = 0..10, y = 0..10, distance = euclidean }
points {\nx y demand\n${rows(count, () => `${place()} ${upTo(380, 580)}`)}\n}
costs.transport = per_demand
${mixes[seed % mixes.length]}\n`;
  return { name: `small ${seed}`, write: (path) => writeFileSync(path, text) };
}
