// The dBASE table that holds a shapefile's attributes. The usual libraries give deleted records
// too, and read `1,5` as 1.

import { quoted } from "../../diagnostics/wording.ts";
import { Refusal, type DataFile } from "../findings.ts";
import type { Json, JsonObject } from "../geometry.ts";
import { CHARSETS, decoderFor, type Charset, type Decoder } from "../text/charsets.ts";
import { isUtf8 } from "../text/marks.ts";
import { checkCount, damaged } from "./format.ts";
import { storageOf, wrongEncoding } from "./text-file.ts";

export interface Records {
  readonly fields: readonly string[];
  /** Deleted ones included, since each goes with the shape of its number. */
  readonly count: number;
  isDeleted(index: number): boolean;
  properties(index: number): JsonObject;
}

const [DESCRIPTOR_BYTES, END_OF_FIELDS, DELETED] = [32, 0x0d, 0x2a];

/** The code pages that go by a name, or by a number that is not in clap's name for them. */
const CODE_PAGES: readonly (readonly [RegExp, Charset])[] = [
  [/(utf-?8|65001)$/i, "utf8"],
  [/(8859[-_]?1|28591|latin-?1)$/i, "windows_1252"],
  [/(936|gbk|gb2312|gb18030)$/i, "gbk"],
  [/(950|big5)$/i, "big5"],
  [/(932|s(hift.)?jis)$/i, "shift_jis"],
  [/(949|euc.?kr)$/i, "euc_kr"],
  [/10000$/, "mac_roman"],
];

/** Each code page, and the language drivers in a table's header that stand for it. */
const DRIVERS: Readonly<Record<string, readonly number[]>> = {
  CP437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  CP620: [105],
  CP737: [106, 134],
  CP850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  CP852: [31, 34, 35, 64, 100, 135],
  CP857: [107, 136],
  CP860: [36],
  CP861: [103],
  CP863: [28, 108],
  CP865: [8, 23, 102],
  CP866: [38, 101],
  CP874: [80, 124],
  CP895: [104],
  CP932: [19, 123],
  CP936: [77, 122],
  CP949: [78, 121],
  CP950: [79, 120],
  CP1250: [200],
  CP1251: [201],
  CP1252: [3, 87, 88, 89],
  CP1253: [203],
  CP1254: [202],
  CP1255: [125],
  CP1256: [126],
  CP1257: [204],
  CP10000: [4],
  CP10007: [150],
  CP10029: [151],
};

function decoderNamed(label: string): Decoder | undefined {
  const number = /^\D*(\d{3,4})$/.exec(label)?.[1];
  const charset =
    CODE_PAGES.find(([pattern]) => pattern.test(label))?.[1] ??
    CHARSETS.find((name) => name === `cp${number}` || name === `windows_${number}`);
  if (charset) return decoderFor(charset);
  try {
    const other = new TextDecoder(
      label
        .replace(/^(ansi |cp)?(?=125\d$)/i, "windows-")
        .replace(/^(iso.?)?8859.??(?=\d)/i, "iso-8859-"),
    );
    return (text) => other.decode(text);
  } catch {
    return undefined;
  }
}

function decoderOf(
  bytes: Uint8Array,
  body: Uint8Array,
  cpg: Uint8Array | undefined,
  file: DataFile,
): Decoder {
  if (file.settings.encoding) return decoderFor(file.settings.encoding);
  const label = new TextDecoder().decode(cpg?.subarray(0, 100)).trim();
  const stated = decoderNamed(label);
  if (stated) return stated;
  // Many programs write UTF-8 whatever the driver.
  const isAscii = (text: Uint8Array): boolean => text.every((byte) => byte < 0x80);
  if (isUtf8(body) && !isAscii(body)) return decoderFor("utf8");
  // `System` and `OEM` stand for whichever page the writer's machine had.
  const page = /\d/.test(label)
    ? label
    : Object.keys(DRIVERS).find((name) => DRIVERS[name].includes(bytes[29]));
  if (page === undefined) return decoderFor(storageOf({ ...file, bytes: body }));
  return (
    decoderNamed(page) ??
    ((text) => {
      if (isAscii(text)) return String.fromCharCode(...text);
      throw new Refusal({
        code: "unknown-encoding",
        message: `\`${file.path}\` states the code page ${quoted(page)}, which clap does not know`,
        help: `Export it in UTF-8, or set \`${file.block}.encoding\`.`,
      });
    })
  );
}

function valueOf(type: string, text: string): Json {
  if (type === "D") return text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3");
  if (type !== "N" && type !== "F") return text;
  if (/^\**$/.test(text)) return null;
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text;
}

export function readDbase(bytes: Uint8Array, cpg: Uint8Array | undefined, file: DataFile): Records {
  const broken = (): Error =>
    damaged(
      file,
      "has a table of attributes (`.dbf`) that is cut short or at odds with its header",
    );
  if (bytes.length < DESCRIPTOR_BYTES) throw broken();
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [count, start, width] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  if (width === 0 || start + count * width > bytes.length) throw broken();
  checkCount(count, "features", file);
  const decode = decoderOf(bytes, bytes.subarray(start, start + count * width), cpg, file);
  const textAt = (from: number, length: number): string => {
    const stretch = bytes.subarray(from, from + length);
    const whole = stretch.includes(0) ? stretch.subarray(0, stretch.indexOf(0)) : stretch;
    // A full field may be cut inside its last character.
    const text = decode(whole) ?? decode(whole.subarray(0, -1)) ?? decode(whole.subarray(0, -2));
    if (text === undefined) throw wrongEncoding(file, file.settings.encoding ?? "utf8");
    return text.trim();
  };

  const fields = new Map<string, { type: string; offset: number; length: number }>();
  let offset = 1;
  for (
    let at = DESCRIPTOR_BYTES;
    at + DESCRIPTOR_BYTES <= start && bytes[at] !== END_OF_FIELDS;
    at += DESCRIPTOR_BYTES
  ) {
    const [name, type, length] = [
      textAt(at, 11),
      String.fromCharCode(bytes[at + 11]),
      bytes[at + 16],
    ];
    // FoxPro's binary fields are no part of a shapefile.
    if ("CNFDL".includes(type))
      fields.set(fields.has(name) ? `${name} (${fields.size + 1})` : name, {
        type,
        offset,
        length,
      });
    offset += length;
  }
  if (offset !== width) throw broken();
  return {
    fields: [...fields.keys()],
    count,
    isDeleted: (index) => bytes[start + index * width] === DELETED,
    properties: (index) =>
      Object.fromEntries(
        [...fields].map(([name, field]) => [
          name,
          valueOf(field.type, textAt(start + index * width + field.offset, field.length)),
        ]),
      ),
  };
}
