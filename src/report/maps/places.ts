// How each kind of place looks and is labelled, the same on every map.
import * as Plot from "@observablehq/plot";
import type { Places, Points } from "../../model/problem.ts";
import { labelLines } from "../drawing/names.ts";
import { INK } from "../drawing/styles.ts";
import { hasOwnNames } from "../plan/landmarks.ts";
import type { Label } from "./labels.ts";
import type { PointSizes } from "./point-sizes.ts";
import { areCodes } from "./towns.ts";

const PEN = { stroke: INK, strokeWidth: 1.3 };

export const MARKERS = {
  depot: { ...PEN, symbol: "square", r: 6, fill: "#999" },
  existing: { ...PEN, symbol: "diamond2", r: 7, fill: "#999" },
  closed: { ...PEN, symbol: "diamond2", r: 7, fill: "#fff" },
  crossedOut: { ...PEN, symbol: "times", r: 4, strokeWidth: 1.6 },
  site: { symbol: "square", r: 3.5, stroke: "#555", strokeWidth: 1, fill: "#fff" },
  source: { symbol: "triangle", r: 7, stroke: "#fff", strokeWidth: 1, fill: INK },
} satisfies Record<string, Plot.DotOptions>;

const MOST_LABELLED_PLACES = 40;
const WIDEST_LABEL = 200;

export function placeMarks(
  { names, x, y }: Places,
  look: Plot.DotOptions,
  rows: readonly number[] = [...names.keys()],
): Plot.Markish {
  const of = (column: ArrayLike<unknown>) => (row: number) => column[row];
  return Plot.dot(rows, { x: of(x), y: of(y), title: of(names), ...look });
}

export function shortName(name: string): string {
  return labelLines([name], WIDEST_LABEL, 1)[0][0];
}

export function placeLabels(
  { names, x, y }: Places,
  rows: readonly number[] = [...names.keys()],
  suffix = "",
): Label[] {
  return (rows.length > MOST_LABELLED_PLACES ? [] : rows).map((row) => ({
    x: x[row],
    y: y[row],
    radius: 8,
    texts: [shortName(names[row]) + suffix],
    major: true,
  }));
}

/** The largest points, by which a reader finds the way; or all, if they are few. `named` are on the map already. */
export function pointLabels(
  { names, x, y, demand }: Points,
  sizes: PointSizes,
  isRoomy: boolean,
  named: readonly string[],
): Label[] {
  const all = names.length <= (isRoomy ? MOST_LABELLED_PLACES : 12);
  // Codes, such as those of census tracts, orient nobody.
  if (!hasOwnNames(names) || (!all && areCodes(names))) return [];
  return [...names.keys()]
    .filter(sizes.isDrawn)
    .sort((a, b) => demand[b] - demand[a])
    .slice(0, all ? Infinity : isRoomy ? 20 : 5)
    .filter((point) => !named.includes(names[point]))
    .map((point) => ({
      x: x[point],
      y: y[point],
      radius: sizes.radius(point),
      texts: [shortName(names[point])],
    }));
}
