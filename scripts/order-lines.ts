// Made-up order lines of customers around Thuringia's towns, for the planner's tutorial and for benchmarks.
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { greatCircle } from "../src/model/distance.ts";
import { Random } from "../src/model/random.ts";

export interface Town {
  readonly name: string;
  readonly longitude: number;
  readonly latitude: number;
  readonly population: number;
}

export const TOWNS = Papa.parse<Town>(
  readFileSync(new URL("../scenarios/thuringia.csv", import.meta.url), "utf8"),
  {
    header: true,
    dynamicTyping: true,
    skipEmptyLines: true,
  },
).data;

export const townNamed = (name: string): Town => TOWNS.find((town) => town.name === name)!;

export const DEPOTS = ["Erfurt", "Weimar", "Gera", "Nordhausen"];
/** Of the lines that come from another depot than the customer's usual one, as when that is out of stock. */
const STRAY_SHARE = 0.04;

/** A CSV file, line by line. Each customer orders at least once. */
export function* orderLines(customerCount: number, lineCount: number): Generator<string> {
  const random = new Random(25);
  const lots = TOWNS.flatMap((town) => Array<Town>(Math.ceil(town.population / 4000)).fill(town));
  const customers = Array.from({ length: customerCount }, (_, index) => {
    const town = lots[random.below(lots.length)];
    const x = town.longitude + 0.09 * (random.uniform() - 0.5);
    const y = town.latitude + 0.06 * (random.uniform() - 0.5);
    const away = (name: string): number =>
      greatCircle(x, y, townNamed(name).longitude, townNamed(name).latitude);
    const depots = DEPOTS.toSorted((a, b) => away(a) - away(b));
    return {
      code: `K${10_001 + index}`,
      position: `${y.toFixed(4)},${x.toFixed(4)}`,
      depots,
      most: 4 + random.below(28),
    };
  });
  yield "Order,Date,Customer,Latitude,Longitude,Pallets,Shipped from\n";
  for (let line = 0; line < lineCount; line++) {
    const isRound = line % 3 === 2 && line < 3 * customerCount;
    const { code, position, depots, most } =
      customers[isRound ? (line - 2) / 3 : random.below(customerCount)];
    const date = new Date(Date.UTC(2025, 0, 1 + Math.floor((365 * line) / lineCount)))
      .toISOString()
      .slice(0, 10);
    const depot = depots[Number(random.uniform() < STRAY_SHARE)];
    yield `${500_001 + line},${date},${code},${position},${1 + random.below(most)},${depot}\n`;
  }
}
