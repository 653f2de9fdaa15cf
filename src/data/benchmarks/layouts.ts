// The layouts of published test problems. There are m sites, n points and p depots.

import type { DataFile } from "../findings.ts";
import type { Benchmark, BenchmarkLayout } from "../types.ts";
import { insist, type Cursor } from "./cursor.ts";
import type { RoutingProblem } from "./routing-problem.ts";
import { readCordeau, readCvrplib, readPrins, readSchneider, readSolomon } from "./routing.ts";

type Problem = Omit<Benchmark, "layout">;

interface Layout {
  readonly description: string;
  read?(cursor: Cursor, dimension: number): Problem | Problem[];
  /** In place of `read`, where the file has words that tell its layout. */
  readFile?(file: DataFile): Problem;
}

const withTours = (routing: RoutingProblem): Problem => ({
  points: routing.points.name.length,
  routing,
});

const column = (rows: readonly Float64Array[], at: number): Float64Array =>
  Float64Array.from(rows, (row) => row[at]);
const areNumbered = (rows: readonly Float64Array[]): boolean =>
  rows.every(([id], at) => id === at + 1);

function times<T>(count: number, read: () => T): T[] {
  const items: T[] = [];
  while (items.length < count) items.push(read());
  return items;
}

export const LAYOUTS: Record<BenchmarkLayout, Layout> = {
  pmed: {
    description: "`n edges p`, then `from to length` for each edge",
    read(cursor) {
      const [points, count, depots] = cursor.counts(3);
      const rows = cursor.rows(count, 3);
      const isNode = (node: number): boolean =>
        Number.isInteger(node) && node >= 1 && node <= points;
      insist(
        depots <= points &&
          count >= points - 1 &&
          rows.every(([from, to, length]) => isNode(from) && isNode(to) && length >= 0),
      );
      // Of a repeated edge the last counts, and the published optima depend on that.
      const edges = new Map(
        rows.map((row) => [`${Math.min(row[0], row[1])} ${Math.max(row[0], row[1])}`, row]),
      );
      return { points, depots, edges: [...edges.values()] };
    },
  },
  pmedcap: {
    description:
      "a count; for each problem `number optimum`, `n p capacity`, and n of `number x y demand`",
    read: (cursor) =>
      times(cursor.counts(1)[0], () => {
        cursor.take(2);
        const [points, depots, capacity] = cursor.counts(3);
        const rows = cursor.rows(points, 4);
        insist(areNumbered(rows));
        const [x, y, demand] = [1, 2, 3].map((at) => column(rows, at));
        return { points, depots, x, y, demand, capacity: new Float64Array(points).fill(capacity) };
      }),
  },
  sjc: {
    description: "`n p`, then n of `x y capacity demand`",
    read(cursor) {
      const [points, depots] = cursor.counts(2);
      insist(depots <= points);
      const rows = cursor.rows(points, 4);
      const [x, y, capacity, demand] = [0, 1, 2, 3].map((at) => column(rows, at));
      return { points, depots, x, y, capacity, demand };
    },
  },
  cap: {
    description: "`m n`; m of `capacity setup`; for each point its demand and m costs",
    read(cursor) {
      const [count, points] = cursor.counts(2);
      const sites = cursor.rows(count, 2, 0);
      const rows = times(points, () => [cursor.take(1), cursor.take(count)]);
      return {
        points,
        capacity: column(sites, 0),
        setup: column(sites, 1),
        demand: Float64Array.from(rows, ([[demand]]) => demand),
        cost: (site, point) => rows[point][1][site],
      };
    },
  },
  holmberg: {
    description: "`m n`; m of `capacity setup`; n demands; for each site n costs",
    read(cursor) {
      const [count, points] = cursor.counts(2);
      const sites = cursor.rows(count, 2);
      const [demand, ...costs] = cursor.rows(count + 1, points);
      return {
        points,
        capacity: column(sites, 0),
        setup: column(sites, 1),
        demand,
        cost: (site, point) => costs[site][point],
      };
    },
  },
  delmaire: {
    description: "`n m`; for each point m costs; n demands; m setups; m capacities",
    read(cursor) {
      const [points, count] = cursor.counts(2);
      const costs = cursor.rows(points, count);
      const [demand, setup, capacity] = [points, count, count].map((length) => cursor.take(length));
      return { points, demand, setup, capacity, cost: (site, point) => costs[point][site] };
    },
  },
  avella: {
    description: "`m n`; n demands; m capacities; m setups; for each site n costs of a unit",
    read(cursor) {
      const [count, points] = cursor.counts(2);
      const [demand, capacity, setup] = [points, count, count].map((length) => cursor.take(length));
      const costs = cursor.rows(count, points);
      return { points, demand, setup, capacity, cost: (site, point) => costs[site][point] };
    },
  },
  ufllib: {
    description: "a title; `m n 0`; for each site `number setup` and n costs",
    read(cursor) {
      const [count, points, depots] = cursor.counts(3, 2);
      const rows = cursor.rows(count, 2 + points);
      insist(depots === 0 && areNumbered(rows));
      return { points, setup: column(rows, 1), cost: (site, point) => rows[site][2 + point] };
    },
  },
  covering: {
    description: "`TYPE : MCLP` and a `DIMENSION`; n of `latitude longitude`; n demands",
    read(cursor, points) {
      insist(points > 0);
      const rows = cursor.rows(points, 2);
      return { points, y: column(rows, 0), x: column(rows, 1), demand: cursor.take(points) };
    },
  },
  prins: {
    description:
      "`n`; `m`; m and then n of `x y`; a vehicle's capacity; m capacities; n demands; m setups; a tour's cost; 0 or 1",
    read: (cursor) => withTours(readPrins(cursor)),
  },
  cordeau: {
    description:
      "`2 vehicles n m`; m equal lines `duration capacity`; n and then m of `number x y stop demand …`",
    read: (cursor) => withTours(readCordeau(cursor)),
  },
  solomon: {
    description:
      "`NUMBER CAPACITY`, then under `CUST NO.` the depot and each point, in seven numbers",
    readFile: (file) => withTours(readSolomon(file)),
  },
  schneider: {
    description: "JSON with `customers`, `depots`, `vehicle_capacity` and `vehicle_costs`",
    readFile: (file) => withTours(readSchneider(file)),
  },
  cvrplib: {
    description:
      "TSPLIB's, with `TYPE : CVRP`, a `CAPACITY`, and distances of kind EUC_2D or CEIL_2D",
    readFile: (file) => withTours(readCvrplib(file)),
  },
};
