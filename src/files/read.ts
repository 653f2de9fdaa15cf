import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { failure } from "../diagnostics/errors.ts";
import { unreadable } from "./file-errors.ts";

const MEGABYTE = 1_000_000;

/** The bytes of a file, pipe or device. One that is larger than `maxBytes` is refused. */
export function readBytes(path: string, maxBytes = 500 * MEGABYTE): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const stats = fstatSync(descriptor);
    const sized = stats.isFile() && stats.size > 0;
    if (sized && stats.size <= maxBytes) return readFileSync(descriptor);
    const bytes = sized ? null : readStream(descriptor, maxBytes);
    if (bytes !== null) return bytes;
    throw failure(
      "file-too-large",
      `\`${path}\` is larger than the limit of ${Math.round(maxBytes / MEGABYTE)} MB`,
      "Check that this is the file you meant, or leave out what is not needed.",
    );
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function readStream(descriptor: number, maxBytes: number): Buffer | null {
  const buffer = Buffer.allocUnsafe(MEGABYTE);
  const chunks: Buffer[] = [];
  for (let total = 0; total <= maxBytes;) {
    const length = readSync(descriptor, buffer);
    if (length === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, length)));
    total += length;
  }
  return null;
}
