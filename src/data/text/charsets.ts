import { DOS_PAGES } from "./dos-pages.ts";

/** Each encoding's name in a scenario, and its label for `TextDecoder`. */
const LABELS = {
  utf8: "utf-8",
  utf16: "utf-16le",
  windows_1250: "windows-1250",
  windows_1251: "windows-1251",
  windows_1252: "windows-1252",
  windows_1253: "windows-1253",
  windows_1254: "windows-1254",
  windows_1255: "windows-1255",
  windows_1256: "windows-1256",
  windows_1257: "windows-1257",
  windows_874: "windows-874",
  gbk: "gb18030",
  big5: "big5",
  shift_jis: "shift_jis",
  euc_kr: "euc-kr",
  mac_roman: "macintosh",
  cp866: "ibm866",
} as const;

export type Charset = keyof typeof LABELS | keyof typeof DOS_PAGES;
export const CHARSETS = Object.keys({ ...LABELS, ...DOS_PAGES }) as readonly Charset[];

/** How a particular file stores its text. */
export type Storage = Charset | "utf16be";

/** Gives undefined for bytes that are not valid in the encoding. */
export type Decoder = (bytes: Uint8Array) => string | undefined;

export function decoderFor(storage: Storage): Decoder {
  if (storage in DOS_PAGES) {
    const upper = DOS_PAGES[storage as keyof typeof DOS_PAGES];
    return (bytes) =>
      Array.from(bytes, (byte) => upper[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  }
  const label = storage === "utf16be" ? "utf-16be" : LABELS[storage as keyof typeof LABELS];
  const decoder = new TextDecoder(label, { fatal: true });
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1 and loses € and curly quotes.
  const options = { stream: storage === "windows_1252" };
  return (bytes) => {
    try {
      return decoder.decode(bytes, options);
    } catch {
      return undefined;
    }
  };
}
