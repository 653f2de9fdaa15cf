// Both coordinates in one cell: a geometry as text, or a pair such as `53.55, 10.01`.

import { Refusal, type DataFile } from "../findings.ts";
import { LATITUDE, LONGITUDE } from "../vocabulary.ts";
import { split } from "../words.ts";
import { CLUES, fits, indexesWhere } from "./candidates.ts";
import { describeColumns, onlyColumn } from "./column-messages.ts";
import { angleOf, isNumber, isNumeric, roughValue } from "./numbers.ts";
import { isFilled, textOf, type Cell, type DataTable } from "./table.ts";

/** Well-known text, or well-known binary in hexadecimal as PostGIS prints it. */
export const GEOMETRY_TEXT =
  /^(SRID=\d+;\s*)?(((MULTI)?(POINT|POLYGON|LINESTRING)|GEOMETRYCOLLECTION)\s*(ZM?|M)?\s*(\(|EMPTY)|(CURVEPOLYGON|MULTI(SURFACE|CURVE)|COMPOUNDCURVE|CIRCULARSTRING|POLYHEDRALSURFACE)\s*(ZM?|M)?\s*\(|(TIN|TRIANGLE)\s*(ZM?|M)?\s*\(\s*\()|^(0[01]0[1-9A-C]0000|000000000[1-9A-C])[\dA-F]{32}/i;

const LONGEST_PAIR = 100;
/** From the surest to the least sure, since a comma may also be the decimal mark. */
const DIVIDERS = [/\s*[;/|]\s*/, /\s*,\s+/, /(?<=[\d°"″'′ ][NS])[\s,]*(?=\d)/, /\s+/, /[,，]/];

function halvesOf(cell: Cell | undefined): string[] | undefined {
  if (typeof cell !== "string" || cell.length > LONGEST_PAIR) return undefined;
  const bare = cell.replace(/^[([]\s*|\s*[)\]]$/g, "");
  return DIVIDERS.map((divider) => bare.split(divider)).find(
    (halves) => halves.length === 2 && halves.every(isNumeric),
  );
}

/** Under a header that does not say so, `2023/24` and `3 4` are no positions. */
export function isSurePosition(cell: Cell): boolean {
  if (GEOMETRY_TEXT.test(textOf(cell)))
    return /\)$|^\w+$/.test(textOf(cell)) && isBalanced(textOf(cell));
  return !isNumeric(cell) && (halvesOf(cell)?.every((half) => /\.\d{2}|°/.test(half)) ?? false);
}

const isBalanced = (text: string): boolean => text.split("(").length === text.split(")").length;

export function isPositionCell(cell: Cell | undefined): boolean {
  if (typeof cell !== "string" || isNumeric(cell)) return false;
  return GEOMETRY_TEXT.test(cell) || halvesOf(cell) !== undefined;
}

const [LAT, LON] = [
  [...LATITUDE, "纬"],
  [...LONGITUDE, "经"],
].map((list) => list.join("|"));
/** `latlng` names axes, and `population` does not. */
const ONLY_AXES = new RegExp(`^(geo|gps)?(${LAT}|${LON}){1,2}s?$|[^a-zß]`);

/** Which coordinate a header names first, as `lat_long` and `X,Y` do. */
function firstNamed(header: string): "lat" | "lon" | "x" | "y" | undefined {
  const joined = split(header).join(" ");
  const axes = split(header).filter((part) => ONLY_AXES.test(part));
  const [lat, lon] = [LAT, LON].map((names) => axes.join(" ").search(names));
  if (lat >= 0 && lon >= 0) return lat < lon ? "lat" : "lon";
  const plane = /(?:^| )(?:(x ?y|east\w* north)|y ?x|north\w* east)/.exec(joined);
  return plane ? (plane[1] ? "x" : "y") : undefined;
}

/** For a table without x and y: the column whose values are positions. */
export function findPositionColumn(table: DataTable, file: DataFile): number | undefined {
  const { headers, sample } = table;
  const { x, y, position } = file.settings.columns ?? {};
  if (x !== undefined || y !== undefined || position === false) return undefined;
  const found = indexesWhere(headers, (header, column) => {
    const cells = sample.map(({ cells }) => cells[column]).filter(isFilled);
    const [namesAxes, namesPosition] = [
      firstNamed(header) !== undefined,
      fits(CLUES.position[0], header),
    ];
    const isSure = (cell: Cell): boolean =>
      GEOMETRY_TEXT.test(textOf(cell)) ||
      isSurePosition(cell) ||
      (namesAxes && halvesOf(cell) !== undefined) ||
      (namesPosition && isPositionCell(cell));
    return cells.length > 0 && 2 * cells.filter(isSure).length >= cells.length;
  });
  return found.length === 0 ? undefined : onlyColumn(table, "position", found, file);
}

export interface PositionReader {
  /** Whether the positions are known, or taken, to be degrees. */
  readonly lonlat: boolean;
  /** The EPSG code that the geometries state. */
  readonly code?: number;
  /** x and y. */
  read(cell: Cell | undefined): readonly Cell[] | undefined;
}

export async function positionReader(
  table: DataTable,
  column: number,
  file: DataFile,
): Promise<PositionReader> {
  const cells = table.sample.map(({ cells }) => textOf(cells[column]));
  if (cells.some((cell) => GEOMETRY_TEXT.test(cell))) {
    const { geometryOf, codeIn } = await import("../formats/well-known.ts");
    const { pointOf } = await import("../geometry.ts");
    const code = codeIn(cells.find((cell) => GEOMETRY_TEXT.test(cell))!);
    const read = (cell: Cell | undefined): readonly number[] | undefined => {
      const point = pointOf(geometryOf(textOf(cell)));
      if (point === undefined || codeIn(textOf(cell)) === code) return point;
      throw new Refusal({
        code: "mixed-systems",
        message: `the geometries in ${describeColumns(table, [column])} state different coordinate systems`,
        range: table.headerRange,
        help: "Export them all in one system.",
      });
    };
    return { lonlat: false, code, read };
  }
  const first = firstNamed(table.headers[column]) ?? guessFirst(table, column, file);
  const isTurned = first === "lat" || first === "y";
  return {
    lonlat: first === "lat" || first === "lon",
    read: (cell) => (isTurned ? halvesOf(cell)?.reverse() : halvesOf(cell)),
  };
}

/** Maps write the latitude first, so that is taken unless the values forbid it. */
function guessFirst(table: DataTable, column: number, file: DataFile): "lat" | "lon" | "x" {
  const pairs = table.sample
    .map(({ cells }) => halvesOf(cells[column]))
    .filter((pair) => pair !== undefined);
  const canBe = (half: number, hemispheres: "EW" | "NS"): boolean =>
    pairs.every((pair) => {
      const angle = angleOf(pair[half], hemispheres);
      return (
        isNumber(angle) &&
        !(Math.abs(angle.point || angle.comma) > (hemispheres === "NS" ? 90 : 360))
      );
    });
  const [latFirst, lonFirst] = [0, 1].map((half) => canBe(half, "NS") && canBe(1 - half, "EW"));
  const areWhole = pairs.flat().every((half) => Number.isInteger(roughValue(half)));
  const isPlane = file.coordinates === undefined ? areWhole : file.coordinates === "plane";
  if (isPlane || !(latFirst || lonFirst)) return "x";
  if (latFirst && lonFirst && file.settings.columns?.position === undefined) {
    file.findings.warning("assumed-columns", () => ({
      message: `${describeColumns(table, [column])} is taken to hold the latitude first, then the longitude`,
      range: table.headerRange,
      help: `Confirm it by setting \`${file.block}.columns.position\`. For the other order, call the column \`lon, lat\`.`,
    }));
  }
  return latFirst ? "lat" : "lon";
}
