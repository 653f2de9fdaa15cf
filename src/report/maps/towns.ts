// Towns from GeoNames, by which a reader finds the way where the points have only codes.
import type { View } from "./outlines.ts";

export interface Town {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

export const TOWNS_CREDIT = "Towns: GeoNames, CC BY 4.0.";

/** The view is cut into this many cells each way, and a cell names its largest town. */
const CELLS = 7;

let loaded: Promise<Town[]> | undefined;

/** Whether most names hold a digit, as customer numbers and postcodes do. */
export function areCodes(names: readonly string[]): boolean {
  const sample = names.slice(0, 1000);
  return 2 * sample.filter((name) => /\d/.test(name)).length > sample.length;
}

/** The largest towns in view, spread over it, from the largest. An x lies in the view's own lap of the globe. */
export async function townsIn(
  { x: [west, east], y: [south, north] }: View,
  most: number,
): Promise<Town[]> {
  loaded ??= Promise.all([
    import("../../data/generated/towns.ts"),
    import("../../data/packed.ts"),
  ]).then(([{ PACKED }, { unpack }]) =>
    new TextDecoder()
      .decode(unpack(PACKED))
      .split("\n")
      .map((line) => line.split("\t"))
      .map(([name, x, y]) => ({ name, x: Number(x), y: Number(y) })),
  );
  const found = new Map<number, Town>();
  for (const town of await loaded) {
    const x = town.x + 360 * Math.ceil((west - town.x) / 360);
    if (x >= east || town.y <= south || town.y >= north) continue;
    const column = Math.floor((CELLS * (x - west)) / (east - west));
    const cell = column + CELLS * Math.floor((CELLS * (town.y - south)) / (north - south));
    if (!found.has(cell)) found.set(cell, { ...town, x });
    if (found.size === most) break;
  }
  return [...found.values()];
}
