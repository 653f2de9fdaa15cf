import { LIMITS, pastLimit } from "../../../limits.ts";
import { Refusal, type DataFile } from "../findings.ts";

/** Where the features of a GeoJSON file lie, so that each can be parsed alone. */
export interface Outline {
  /** For each feature: its first byte, the byte after its last, and its line. */
  readonly items: Uint32Array;
  /** The inside of a collection's `features` list. Without one, the items are the top-level values. */
  readonly list?: { readonly start: number; readonly end: number };
  /** Where the file stops being JSON, if it does. */
  readonly fault?: { readonly at: number; readonly line: number };
}

const [
  QUOTE,
  BACKSLASH,
  COMMA,
  NEWLINE,
  RETURN,
  SPACE,
  OPEN_LIST,
  CLOSE_LIST,
  OPEN_OBJECT,
  CLOSE_OBJECT,
] = [...'"\\,\n\r []{}'].map((sign) => sign.charCodeAt(0));
const FEATURES = new TextEncoder().encode('"features"');

function afterString(bytes: Uint8Array, opening: number): number {
  let at = opening + 1;
  while (at < bytes.length && bytes[at] !== QUOTE) at += bytes[at] === BACKSLASH ? 2 : 1;
  return at;
}

/**
 * One pass over the brackets of UTF-8 JSON. It checks the limits before anything is built, which
 * `JSON.parse` on a whole file cannot, and keeps each feature's place for messages.
 */
export function outlineOf(bytes: Uint8Array, { path }: DataFile): Outline {
  const refuse = (limit: number, unit: string, help: string): never => {
    throw new Refusal(pastLimit({ subject: `\`${path}\``, limit, unit, help }));
  };
  const items = new Uint32Array(3 * Math.min(LIMITS.places, bytes.length));
  let filled = 0;
  const outline = (fault?: Outline["fault"]): Outline => ({
    items: items.slice(0, filled),
    list,
    fault,
  });
  let list: { start: number; end: number } | undefined;
  /** The depth at which items stand; -1 once the collection's list has ended. */
  let itemDepth = 0;
  let [depth, line, lists, lastString] = [0, 1, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte <= SPACE) {
      if (byte === NEWLINE || (byte === RETURN && bytes[at + 1] !== NEWLINE)) line++;
    } else if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      const opensFeatures =
        depth === 0 ||
        (depth === 1 && FEATURES.every((sign, index) => bytes[lastString + index] === sign));
      if (byte === OPEN_LIST && list === undefined && filled <= 3 * depth && opensFeatures) {
        list = { start: at + 1, end: bytes.length };
        itemDepth = depth + 1;
        filled = 0;
      } else if (depth === itemDepth) {
        if (filled === items.length)
          refuse(LIMITS.places, "features", "Merge nearby places, or split the region.");
        items.set([at, bytes.length, line], filled);
        filled += 3;
      }
      if (++depth > LIMITS.nesting)
        refuse(LIMITS.nesting, "levels of nesting", "Export it again as plain GeoJSON.");
      if (byte === OPEN_LIST && ++lists > LIMITS.polygonCorners)
        refuse(LIMITS.polygonCorners, "positions and lists", "Simplify the shapes.");
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
      if (--depth < 0) return outline({ at, line });
      if (depth === itemDepth) items[filled - 2] = at + 1;
      else if (depth < itemDepth) [list!.end, itemDepth] = [at, -1];
    } else if (depth === itemDepth && byte !== COMMA) {
      return outline({ at, line });
    } else if (byte === QUOTE) {
      lastString = at;
      at = afterString(bytes, at);
    }
  }
  return outline(depth > 0 ? { at: bytes.length, line } : undefined);
}
