import { Parser } from "saxen";
import { LIMITS } from "../../limits.ts";
import { markedStorage } from "../text/marks.ts";
import { tooLarge, type DataFile } from "../findings.ts";
import { damaged } from "./format.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** A file, or one part of a zip archive. */
export interface XmlSource {
  readonly file: DataFile;
  readonly part?: string;
  pieces(): Iterable<Uint8Array>;
}

const PIECE_BYTES = 1 << 16;

export function wholeFile(file: DataFile): XmlSource {
  const length = Math.ceil(file.bytes.length / PIECE_BYTES);
  return {
    file,
    pieces: () =>
      Array.from({ length }, (_, at) =>
        file.bytes.subarray(at * PIECE_BYTES, (at + 1) * PIECE_BYTES),
      ),
  };
}

/** Tags come without their namespace prefix. */
export interface XmlVisitor {
  /** `text` is what stood since the last tag, still escaped. */
  open?(tag: string, attributes: () => Attributes, text: string): void;
  /** Returning false ends the reading. */
  close?(tag: string, text: string): boolean | void;
}

const ENTITIES: Readonly<Record<string, string>> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
};
const LAST_CODE_POINT = 0x10ffff;

/** Undoes XML's escapes. Saxen's own way loses characters past U+FFFF. */
export function plainText(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]+|\d+));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Math.min(LAST_CODE_POINT, Number(`0${code}`))),
  );
}

/** Undoes Excel's `_x000D_` too. */
export function unescaped(text: string): string {
  return plainText(text).replace(/_x([\da-fA-F]{4})_/g, (_, code) =>
    String.fromCharCode(parseInt(code, 16)),
  );
}

/** By the byte-order mark, or else by the declaration. */
function decoderOf(opening: Uint8Array): TextDecoder {
  const marked = markedStorage(opening);
  if (marked) return new TextDecoder({ utf16: "utf-16le", utf16be: "utf-16be" }[marked as string]);
  const [, label] =
    /^<\?xml[^>]*encoding=["'](?!utf-?16)([\w-]+)/i.exec(
      String.fromCharCode(...opening.subarray(0, 100)),
    ) ?? [];
  try {
    return new TextDecoder(label);
  } catch {
    return new TextDecoder();
  }
}

/** Searches a document's text, which is many times faster than parsing it. A match must lie within one tag. */
export function* searchXml(source: XmlSource, pattern: RegExp): Generator<RegExpExecArray> {
  let decoder: TextDecoder | undefined;
  let rest = "";
  for (const piece of source.pieces()) {
    if (piece.length === 0) continue;
    decoder ??= decoderOf(piece);
    const text = rest + decoder.decode(piece, { stream: true });
    const end = text.lastIndexOf(">") + 1;
    yield* text.slice(0, end).matchAll(pattern);
    rest = text.slice(end).slice(-PIECE_BYTES);
  }
}

const localName = (tag: string): string =>
  tag.includes(":") ? tag.slice(tag.indexOf(":") + 1) : tag;

/** Streams a document. Entities of its own, and whatever it links to, are never followed. */
export function readXml(source: XmlSource, visitor: XmlVisitor): void {
  const { file, part } = source;
  const parser = new Parser();
  const subject = `\`${file.path}\``;
  let text = "";
  let depth = 0;
  let sinceLastTag = 0;
  let isDone = false;
  parser.on("openTag", (tag, attributes) => {
    if (++depth > LIMITS.nesting) {
      throw tooLarge({
        subject,
        limit: LIMITS.nesting,
        unit: "levels of nesting",
        help: "Save it again.",
      });
    }
    sinceLastTag = 0;
    if (!isDone) visitor.open?.(localName(tag), attributes, text);
    text = "";
  });
  parser.on("closeTag", (tag) => {
    depth--;
    isDone ||= visitor.close?.(localName(tag), text) === false;
    text = "";
  });
  parser.on("text", (more) => (text += more));
  parser.on("cdata", (more) => (text += more.replaceAll("&", "&amp;")));
  const broken = (): never => {
    throw damaged(file, `has broken XML${part ? ` in its part \`${part}\`` : ""}`);
  };
  parser.on("error", broken);

  let decoder: TextDecoder | undefined;
  for (const piece of source.pieces()) {
    if (piece.length === 0) continue;
    decoder ??= decoderOf(piece);
    if (sinceLastTag > LIMITS.recordBytes) {
      const help = "Save it as CSV, or simplify the shapes.";
      throw tooLarge({
        subject: `a value in ${subject}`,
        limit: LIMITS.recordBytes,
        unit: "bytes",
        help,
      });
    }
    sinceLastTag += piece.length;
    parser.write(decoder.decode(piece, { stream: true }));
    if (isDone) return;
  }
  parser.end();
  if (depth > 0) broken();
}
