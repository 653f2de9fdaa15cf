import { readFile, stat } from "node:fs/promises";
import { dirname, isAbsolute, join } from "node:path";
import { causeOf } from "./file-errors.ts";

function inPlainWords(error: unknown): never {
  throw new Error(causeOf(error));
}

/** The compiler's `FileHost`, on the local disk. */
export const nodeFileHost = {
  resolve(scenarioFile: string, path: string): string {
    // A scenario written on Windows must find its data elsewhere too.
    const portable = path.replaceAll("\\", "/");
    return isAbsolute(portable) ? portable : join(dirname(scenarioFile), portable);
  },

  async stat(path: string): Promise<{ size: number; stamp: string }> {
    const found = await stat(path, { bigint: true }).catch(inPlainWords);
    if (found.isDirectory()) throw new Error("it is a folder");
    // A pipe or device could be endless, or could wait for ever.
    if (!found.isFile()) throw new Error("it is not an ordinary file");
    const stamp = `${found.ino}:${found.size}:${found.mtimeNs}:${found.ctimeNs}`;
    return { size: Number(found.size), stamp };
  },

  read(path: string): Promise<Uint8Array> {
    return readFile(path).catch(inPlainWords);
  },
};
