import { RADIANS_PER_DEGREE } from "../../model/distance.ts";
import type { Location } from "../../model/plan.ts";
import { cos } from "../../model/portable-math.ts";
import type { Problem } from "../../model/problem.ts";
import { extentOf, paddedDomain, type Domain } from "../drawing/scales.ts";
import type { Units } from "../units.ts";
import { isUniform } from "./ground.ts";
import { clipped, landIn, lapsIn, unwrapped, type Line, type View } from "./outlines.ts";
import { areCodes, TOWNS_CREDIT, townsIn, type Town } from "./towns.ts";

/** A problem, with what its scenario says about showing it. */
export interface Scene {
  readonly problem: Problem;
  readonly units: Units;
  /** The user's own lines, each as x, y, x, y and so on. */
  readonly outline?: readonly Float64Array[];
}

/** What the maps of one problem share: the ground in view, and the outlines on it. */
export interface Backdrop {
  readonly view: View;
  readonly isGlobe: boolean;
  /** The length of a unit of x, in units of y. */
  readonly stretch: number;
  /** Where an x is drawn. Places on both sides of the 180th meridian are kept together. */
  readonly east: (x: number) => number;
  readonly land: readonly Line[];
  /** Whether what is not land is sea. */
  readonly hasSea: boolean;
  /** The parts of the user's outline that enclose nothing. */
  readonly lines: readonly Line[];
  /** Where the points' own names would orient nobody. */
  readonly towns: readonly Town[];
  readonly units: Units;
  /** Of the scale bar. */
  readonly unit: string;
  /** For a caption. */
  readonly credit: string;
}

/** A thin map is given more ground on its short side, never stretched. */
const FLATTEST = 0.4;
const TALLEST_OF_GLOBE = 0.76;
/** An outline is shown whole if that takes at most this many times the room of the places. */
const ROOM_FOR_OUTLINE = 2;
const MOST_TOWNS = 24;

export async function backdropOf(
  { problem, units, outline = [] }: Scene,
  include: readonly Location[] = [],
  others: readonly Problem[] = [],
): Promise<Backdrop> {
  const { map } = problem;
  const tables = new Set(
    [problem, ...others].flatMap((each) => [each.points, each.sites, each.existing, each.sources]),
  );
  const isGlobe = map.coordinates === "lonlat";
  function* along(axis: "x" | "y", place = (value: number): number => value): Generator<number> {
    for (const places of tables) for (const at of places?.[axis] ?? []) yield place(at);
    for (const location of include) yield place(location[axis]);
  }
  const lapped = (x: number): number => (x < 0 ? x + 360 : x);
  const plain = extentOf([...extentOf(along("x")), map.x.min, map.x.max]);
  const pacific = extentOf(along("x", lapped));
  const isPacific =
    isGlobe &&
    lengthOf(plain) > 180 &&
    lengthOf(pacific) < 0.7 * lengthOf(extentOf(along("x"))) &&
    isUniform(map.grid);
  const east = isPacific ? lapped : (x: number): number => x;

  const own = outline.map((flat): Line => {
    const line = Array.from(
      { length: flat.length / 2 },
      (_, i) => [flat[2 * i], flat[2 * i + 1]] as const,
    );
    return isGlobe ? unwrapped(line) : line;
  });
  const places = [
    isPacific ? pacific : plain,
    extentOf([...extentOf(along("y")), map.y.min, map.y.max]),
  ];
  const corners = own.flat();
  const whole = places.map((domain, axis) =>
    extentOf([
      ...domain,
      ...(corners.length > 0 ? extentOf(corners.map((at) => (axis ? at[1] : east(at[0])))) : []),
    ]),
  );
  const isNear = whole.every(
    (domain, axis) => lengthOf(domain) <= ROOM_FOR_OUTLINE * lengthOf(places[axis]),
  );
  const [across, up] = (isNear ? whole : places).map(paddedDomain);

  const stretch = isGlobe ? Math.max(0.01, cos(((up[0] + up[1]) / 2) * RADIANS_PER_DEGREE)) : 1;
  const x = widened(across, lengthOf(up) / stretch / (isGlobe ? TALLEST_OF_GLOBE : 1 / FLATTEST));
  const view = { x, y: widened(up, lengthOf(x) * stretch * FLATTEST) };

  const inView = (closed: boolean): Line[] =>
    own
      .filter((line) => (`${line[0]}` === `${line.at(-1)}`) === closed)
      .flatMap((line) => (isGlobe ? lapsIn(view, line, closed) : [clipped(view, line, closed)]));
  const countries = isGlobe && own.length === 0 ? await landIn(view) : null;
  const towns = isGlobe && areCodes(problem.points.names) ? await townsIn(view, MOST_TOWNS) : [];
  return {
    view,
    towns,
    isGlobe,
    stretch,
    east,
    units,
    land: countries ?? inView(true),
    hasSea: countries !== null,
    lines: inView(false),
    // A table's distances may be minutes, which say nothing of a plane's coordinates.
    unit: isGlobe ? "km" : (problem.distances === null && units.distance) || "",
    credit:
      (countries ? " Borders and coasts: Natural Earth." : "") +
      (towns.length > 0 ? ` ${TOWNS_CREDIT}` : ""),
  };
}

export function lengthOf([min, max]: Domain): number {
  return max - min;
}

function widened(domain: Domain, least: number): Domain {
  const more = Math.max(0, least - lengthOf(domain)) / 2;
  return [domain[0] - more, domain[1] + more];
}
