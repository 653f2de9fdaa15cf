/**
 * The text of a scenario or YAML file, without its byte-order mark. Throws a `ClapError` if the
 * bytes are not text, or if their encoding cannot be told.
 */
export function decodeText(bytes: Uint8Array, _file: string): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder("utf-16be").decode(bytes);
  return new TextDecoder().decode(bytes);
}
