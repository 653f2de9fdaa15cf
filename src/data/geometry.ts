// Shapes as GeoJSON has them, which is how every GIS format hands them over.

export type Json = null | boolean | number | string | readonly Json[] | JsonObject;
export interface JsonObject {
  readonly [key: string]: Json | undefined;
}

/** The type of any shape that has circular arcs. */
export const ARCS = "CircularString";

export type Position = readonly number[];
export type Ring = readonly Position[];

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isPosition(value: Json | undefined): value is Position {
  return Array.isArray(value) && Number.isFinite(value[0]) && Number.isFinite(value[1]);
}

export interface Parts {
  readonly points: Position[];
  readonly lines: Ring[];
  /** The outline first, then the holes. */
  readonly polygons: (readonly Ring[])[];
}

const isPath = (value: Json | undefined, least: number): value is Ring =>
  Array.isArray(value) && value.length >= least && value.every(isPosition);

/** What a geometry is made of; undefined if it is none, or is broken. */
export function partsOf(
  geometry: Json | undefined,
  parts: Parts = { points: [], lines: [], polygons: [] },
): Parts | undefined {
  if (!isObject(geometry)) return undefined;
  const { type, coordinates, geometries } = geometry;
  if (type === "GeometryCollection")
    return Array.isArray(geometries) && geometries.every((part) => partsOf(part, parts))
      ? parts
      : undefined;
  const single = typeof type === "string" ? type.replace(/^Multi/, "") : "";
  const members = single === type ? [coordinates] : coordinates;
  if (!Array.isArray(members)) return undefined;
  for (const member of members) {
    if (single === "Point" && isPosition(member)) parts.points.push(member);
    else if (single === "LineString" && isPath(member, 2)) parts.lines.push(member);
    else if (
      single === "Polygon" &&
      Array.isArray(member) &&
      member.length > 0 &&
      member.every((ring) => isPath(ring, 3))
    )
      parts.polygons.push(member);
    else return undefined;
  }
  return parts;
}

/** A geometry's one point, or else a point inside its largest polygon. */
export function pointOf(geometry: Json | undefined): Position | undefined {
  const parts = partsOf(geometry);
  if (parts?.points.length === 1) return parts.points[0];
  if (!parts?.polygons.length) return undefined;
  const largest = parts.polygons
    .map((rings) => ({ rings, ...centroidOf(rings) }))
    .reduce((a, b) => (b.area > a.area ? b : a));
  const { rings, area, x, y } = largest;
  if (!(area > 0 && Number.isFinite(x + y))) return rings[0][0];
  // The centroid is where an even demand lies on average, but a bent shape may not contain it.
  if (contains(rings, x, y)) return [x, y];
  return innermost(rings, y);
}

/** By the shoelace formula, from the first corner, so that large coordinates lose no digits. */
function centroidOf(rings: readonly Ring[]): { area: number; x: number; y: number } {
  const [x0, y0] = rings[0][0];
  let [area, x, y] = [0, 0, 0];
  rings.forEach((ring, index) => {
    let [twice, east, north] = [0, 0, 0];
    ring.forEach((b, at) => {
      const a = ring.at(at - 1)!;
      const cross = (a[0] - x0) * (b[1] - y0) - (b[0] - x0) * (a[1] - y0);
      twice += cross;
      east += (a[0] + b[0] - 2 * x0) * cross;
      north += (a[1] + b[1] - 2 * y0) * cross;
    });
    const sign = Math.sign(twice) * (index === 0 ? 1 : -1);
    area += (sign * twice) / 2;
    x += (sign * east) / 6;
    y += (sign * north) / 6;
  });
  return { area, x: x0 + x / area, y: y0 + y / area };
}

/** Where the rings cross a line of equal y, from west to east. Between odd and even lies the inside. */
function crossings(rings: readonly Ring[], y: number): number[] {
  const xs: number[] = [];
  for (const ring of rings) {
    ring.forEach(([x2, y2], at) => {
      const [x1, y1] = ring.at(at - 1)!;
      if (y1 > y !== y2 > y) xs.push(x1 + ((y - y1) / (y2 - y1)) * (x2 - x1));
    });
  }
  return xs.sort((a, b) => a - b);
}

function contains(rings: readonly Ring[], x: number, y: number): boolean {
  return crossings(rings, y).filter((crossing) => crossing < x).length % 2 === 1;
}

/** The middle of the widest stretch of the inside at the centroid's y, as GIS programs take it. */
function innermost(rings: readonly Ring[], y: number): Position {
  const xs = crossings(rings, y);
  let widest = 0;
  for (let at = 2; at + 1 < xs.length; at += 2)
    if (xs[at + 1] - xs[at] > xs[widest + 1] - xs[widest]) widest = at;
  return xs.length > 1 ? [(xs[widest] + xs[widest + 1]) / 2, y] : rings[0][0];
}

/** Enough to outvote an edge that a hole shares with an outline. */
const EDGES_TRIED = 3;

function liesIn(hole: Ring, outline: Ring): boolean {
  const step = Math.ceil((hole.length - 1) / EDGES_TRIED);
  const middles = hole.flatMap(([x, y], at) =>
    at > 0 && (at - 1) % step === 0 ? [[(x + hole[at - 1][0]) / 2, (y + hole[at - 1][1]) / 2]] : [],
  );
  return 2 * middles.filter(([x, y]) => contains([outline], x, y)).length > middles.length;
}

/** A shapefile's rings as polygons: clockwise ones are outlines, and each other is a hole in the smallest around it. */
export function nestRings(rings: readonly Ring[]): Ring[][] {
  const measured = rings.map((ring) => {
    const [x0, y0] = ring[0];
    const box = [x0, y0, -x0, -y0];
    let area = 0;
    ring.forEach(([x, y], at) => {
      const [a, b] = ring.at(at - 1)!;
      area += (x - a) * (y + b - 2 * y0);
      [x, y, -x, -y].forEach((side, k) => (box[k] = Math.min(box[k], side)));
    });
    return { polygon: [ring], area, box, isHole: false };
  });
  // Some programs wind all rings the other way. The largest is an outline in any case.
  const bySize = measured.toSorted((a, b) => Math.abs(a.area) - Math.abs(b.area));
  const sense = Math.sign(bySize.at(-1)!.area);
  const outlines = bySize.filter(({ area }) => Math.sign(area) === sense);
  for (const hole of measured.filter(({ area }) => Math.sign(area) !== sense)) {
    const near = outlines.filter(({ box }) => box.every((side, k) => side <= hole.box[k]));
    // As in GDAL, a lone candidate is not tested, which keeps a coast with many lakes quick.
    const around =
      near.length === 1 ? near[0] : near.find(({ polygon }) => liesIn(hole.polygon[0], polygon[0]));
    around?.polygon.push(hole.polygon[0]);
    hole.isHole = around !== undefined;
  }
  return measured.filter(({ isHole }) => !isHole).map(({ polygon }) => polygon);
}
