// From a system's code or definition to its conversion, which proj4 does.

import proj4 from "proj4";
import { quoted } from "../../diagnostics/wording.ts";
import { Refusal, type DataFile } from "../findings.ts";
import type { System } from "../types.ts";
import type { Crs } from "./crs.ts";
import { whereShiftHolds } from "./datums.ts";
import { byCode, byDatum, type Entry } from "./register.ts";

/** What clap reads of proj4's projections. */
interface Projection {
  readonly projName: string;
  readonly a: number;
  readonly b: number;
  readonly x0: number;
  readonly y0: number;
  readonly lat_ts?: number;
  readonly to_meter?: number;
  readonly datum_params?: readonly unknown[];
  datum: unknown;
}

type Convert = (x: number, y: number) => number[];

const CODE = /^(\d+)$|(?:EPSG|ESRI).{0,40}\D(\d+)$/i;
/** The code of a whole definition stands last in it. */
const OWN_CODE = /(?:AUTHORITY|ID)\["(?:EPSG|ESRI)",\s*"?(\d+)"?\]\s*\]$/i;
/** Definitions that proj4 takes, but converts wrongly. Their EPSG codes convert rightly. */
const MISREAD =
  /South_Orientated|New_Zealand_Map_Grid|"Krovak"(?!.*"X_Scale",-1)|"Mercator"\].*"Standard_Parallel_1",(?!0\.?0*\])/is;
/**
 * Programs put equidistant cylindrical positions on a sphere or on the ellipsoid, up to 22 km apart.
 * The two Austrian cadastres on Zach's ellipsoid count south and west, which no definition says.
 */
const UNSETTLED = /proj=eqc|Equidistant.Cylindrical|Plate.Carr|6376045/i;
/**
 * A centimetre. Sines differ between machines in their last bits, and rounding keeps that out of
 * the problem, and so out of its fingerprint.
 */
const STEPS_PER_DEGREE = 1e7;
/** National grids are often used some way past their borders, and UTM zones past their edges. */
const DEGREES_BEYOND = 10;

export function resolve(text: string, file: DataFile): Crs {
  const isDefinition = /[[+]/.test(text);
  const [, ...codes] = (isDefinition ? OWN_CODE : CODE).exec(text) ?? [];
  const code = codes.find((found) => found !== undefined);
  const entry = code === undefined ? undefined : byCode(code);
  if (entry) return fromRegister(entry);
  if (isDefinition) return fromDefinition(text);
  if (file.settings.crs === undefined)
    return { system: { name: text, id: text, kind: "projected" } };
  throw new Refusal({
    code: "unknown-system",
    message: `${quoted(text)} is no coordinate system that clap knows`,
    setting: "crs",
    help: 'Give an EPSG code, as in `"EPSG:25832"`, or a PROJ definition.',
  });
}

function fromRegister({ code, name, definition, base, datum, shift, area }: Entry): Crs {
  const title = `${Number(code) > 32_767 && code !== "900913" ? "ESRI" : "EPSG"}:${code} (${name})`;
  const [north, west, south, east] = area;
  const span = (east - west + 360) % 360 || 360;
  const covers: Crs["covers"] = (longitude, latitude) =>
    latitude >= south - DEGREES_BEYOND &&
    latitude <= north + DEGREES_BEYOND &&
    (longitude - west + DEGREES_BEYOND + 720) % 360 <= span + 2 * DEGREES_BEYOND;
  const crs = build(title, definition, {
    base,
    datum,
    shift,
    isGeographic: definition.includes("longlat"),
    inGrads: definition.includes("+grads"),
  });
  return area.length > 0 && crs.system.kind === "projected" ? { ...crs, covers } : crs;
}

/** Well-known text, as in a `prj` file, or PROJ's own notation. */
function fromDefinition(text: string): Crs {
  const named = (keyword: string): string =>
    new RegExp(`${keyword}\\s*\\[\\s*"([^"]*)"`, "i").exec(text)?.[1] ?? "";
  const datum = named("DATUM");
  const isGeographic =
    !/PROJ(CS|CRS)/i.test(text) && /GEOG(CS|CRS)|GEODCRS|longlat|latlong/i.test(text);
  const known = /TOWGS84|\+datum/i.test(text)
    ? undefined
    : byDatum([named("GEOG(?:CS|CRS)"), datum]);
  // ESRI appends the system of heights, which proj4 does not expect.
  const flat = text.replace(/,\s*VERTCS\[.*$/s, (rest) =>
    /^(PROJ|GEOG)CS/.test(text) ? "" : rest,
  );
  // proj4 takes ESRI's northern name for an oblique projection, and the southern for either pole.
  const mended = flat.replace(/"Stereographic_North_Pole"/i, '"Stereographic_South_Pole"');
  return build(named("") || text, MISREAD.test(flat) ? "" : mended, {
    base: known?.base ?? "",
    datum: datum || text,
    shift: known?.shift,
    isGeographic,
    inGrads: isGeographic && /UNIT\["grad/i.test(text),
  });
}

interface Facts {
  readonly base: string;
  readonly datum: string;
  readonly shift: string | undefined;
  readonly isGeographic: boolean;
  readonly inGrads: boolean;
}

function build(
  name: string,
  definition: string,
  { base, datum, shift, isGeographic, inGrads }: Facts,
): Crs {
  const geographic: System = { name, id: "degrees", kind: "geographic" };
  const projection = parse(definition);
  if (projection === undefined)
    return { system: isGeographic ? geographic : { name, id: name, kind: "projected" } };
  const { a, b, datum_params: ownShift } = projection;
  const isWebMercator = /^(merc|popular)/i.test(projection.projName) && !projection.lat_ts;
  const system: System = isGeographic
    ? geographic
    : { name, id: idOf(projection) ?? name, kind: isWebMercator ? "web-mercator" : "projected" };
  // Datums on this ellipsoid are all within a metre or two of WGS 84, Greece's and Israel's aside.
  const isShifted = shift?.split(",").some((value) => Math.abs(Number(value)) > 2) ?? false;
  const isModern = Math.abs(a - 6_378_137) < 3;
  if (isShifted && a !== b)
    projection.datum = parse(`+proj=longlat +a=${a} +b=${b} +towgs84=${shift}`)!.datum;
  const holdsAt = isModern || shift || ownShift ? whereShiftHolds(base) : () => false;
  if (isGeographic ? isModern && !isShifted && !holdsAt : a !== b && UNSETTLED.test(definition))
    return { system };
  const convert = converter(projection, "EPSG:4326", definition.includes("+axis="));
  const scale = inGrads ? 0.9 : 1;
  return {
    system,
    doubtfulDatum: holdsAt && ((x, y) => (holdsAt(x, y) ? undefined : datum)),
    toDegrees: (x, y) =>
      convert(scale * x, scale * y).map(
        (value) => Math.round(value * STEPS_PER_DEGREE) / STEPS_PER_DEGREE + 0,
      ),
  };
}

function parse(definition: string): Projection | undefined {
  try {
    return new proj4.Proj(definition) as unknown as Projection;
  } catch {
    return undefined;
  }
}

/** It gives NaN where proj4 throws, or gives anything but a position. */
function converter(from: Projection, to: string, hasOwnAxes: boolean): Convert {
  const conversion = proj4(from as never, to) as unknown as {
    forward(position: number[], ownAxes: boolean): number[];
  };
  return (x, y) => {
    try {
      const [longitude, latitude] = conversion.forward([x, y], hasOwnAxes);
      if (Math.abs(longitude) <= 360 && Math.abs(latitude) <= 90) return [longitude, latitude];
    } catch {
      // Reported by the caller, with the row.
    }
    return [NaN, NaN];
  };
}

/** Two spellings of a system agree on its ellipsoid, its origin, and where a point beside that lies. */
function idOf(projection: Projection): string | undefined {
  const { a, x0, y0, to_meter: unit = 1 } = projection;
  const [x, y] = [x0 + 200_000, y0 + 100_000].map((metres) => metres / unit);
  const unshifted = {
    ...projection,
    datum: parse("+proj=longlat +ellps=WGS84 +nadgrids=@null")!.datum,
  };
  const probe = converter(
    Object.setPrototypeOf(unshifted, Object.getPrototypeOf(projection)),
    "EPSG:4326",
    false,
  )(x, y);
  if (Number.isNaN(probe[0])) return undefined;
  return [
    a.toFixed(0),
    x.toFixed(0),
    y.toFixed(0),
    ...probe.map((degrees) => degrees.toFixed(4)),
  ].join(" ");
}
