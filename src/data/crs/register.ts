// The EPSG register, and ESRI's additions to it.

import { PACKED } from "../generated/epsg.ts";
import { unpack } from "../packed.ts";

export interface Entry {
  readonly code: string;
  readonly name: string;
  /** For proj4, without a datum shift. */
  readonly definition: string;
  /** The name of the geographic system that it builds on. */
  readonly base: string;
  readonly datum: string;
  /** Helmert's parameters from the datum to WGS 84; empty if they are not known. */
  readonly shift: string;
  /** Where it is used: north, west, south, east. Empty if that is not known. */
  readonly area: readonly number[];
}

const TABLE = `\n${new TextDecoder().decode(unpack(PACKED))}\n`;

function entryOf(line: string): Entry {
  const [code, name, definition, base, datum, shift, area] = line.split("\t");
  return {
    code,
    name,
    definition,
    base,
    datum,
    shift,
    area: area ? area.split(",").map(Number) : [],
  };
}

export function byCode(code: string): Entry | undefined {
  const start = TABLE.indexOf(`\n${code}\t`) + 1;
  return start > 0 ? entryOf(TABLE.slice(start, TABLE.indexOf("\n", start))) : undefined;
}

/** ESRI's names for datums that differ from EPSG's by more than spelling. */
const ESRI_NAMES: Readonly<Record<string, string>> = {
  osgb1936: "osgb36",
  ggrs1987: "ggrs87",
  ig052012intermediate: "ig0512intermediate",
  israel: "israel1993",
  rt1990: "rt90",
  wgs1972: "wgs72",
  pulkovo1942adj1958: "pulkovo194258",
  bogota: "bogota1975",
  kertau: "kertau1968",
  belge1972: "bd72",
  newzealand1949: "nzgd49",
  australian1966: "agd66",
  australian1984: "agd84",
};

function plain(name: string): string {
  const bare = name
    .toLowerCase()
    .replace(/^(gcs|d)_|geodetic|datum/g, "")
    .replace(/[^a-z\d+]/g, "");
  return Object.hasOwn(ESRI_NAMES, bare) ? ESRI_NAMES[bare] : bare;
}

/** A shapefile names its datum, but gives no shift. */
export function byDatum(names: readonly string[]): Entry | undefined {
  const wanted = names.map(plain).filter((name) => name !== "");
  const found = TABLE.split("\n")
    .filter((line) => line.includes("longlat"))
    .map(entryOf)
    .filter(({ name, datum }) => wanted.includes(plain(name)) || wanted.includes(plain(datum)));
  const entry = found.find(({ shift }) => shift !== "") ?? found[0];
  // One datum may serve two prime meridians, which only the system's own name tells apart.
  return (
    entry && { ...entry, base: (found.find(({ name }) => plain(name) === wanted[0]) ?? entry).base }
  );
}
