// Writes scenarios/orders, the made-up firm of the planner's tutorial. Run it with `npm run data:orders`.
import { mkdirSync, writeFileSync } from "node:fs";
import { DEPOTS, orderLines, townNamed } from "./order-lines.ts";

const FOLDER = new URL("../scenarios/orders/", import.meta.url);

/** Yearly fixed cost, yearly pallets and, of a depot, the cost of closing it. */
const TODAY = [
  [310_000, 24_000, 90_000],
  [240_000, 12_000, 40_000],
  [220_000, 14_000, 50_000],
  [170_000, 9000, 30_000],
];
const SITES = {
  Gotha: [260_000, 16_000],
  Jena: [250_000, 16_000],
  Suhl: [150_000, 12_000],
  Eisenach: [210_000, 12_000],
  Mühlhausen: [175_000, 12_000],
  Saalfeld: [165_000, 10_000],
  Meiningen: [160_000, 10_000],
  Ilmenau: [190_000, 12_000],
  Altenburg: [150_000, 8000],
  Sömmerda: [170_000, 12_000],
};

function table(header: string, rows: readonly (readonly [string, number[]])[]): string {
  const lines = rows.map(([name, figures]) =>
    [name, townNamed(name).latitude, townNamed(name).longitude, ...figures].join(),
  );
  return `${[header, ...lines].join("\n")}\n`;
}

mkdirSync(FOLDER, { recursive: true });
const write = (name: string, text: string): void => writeFileSync(new URL(name, FOLDER), text);
write("orders.csv", [...orderLines(300, 4800)].join(""));
write(
  "depots.csv",
  table(
    "Depot,Latitude,Longitude,Fixed cost,Capacity,Closing cost",
    DEPOTS.map((name, at) => [name, TODAY[at]]),
  ),
);
write("sites.csv", table("Site,Latitude,Longitude,Fixed cost,Capacity", Object.entries(SITES)));
