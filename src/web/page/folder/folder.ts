import type { Files } from "../../messages.ts";
import type { AddedFiles } from "../state.ts";
import type { Disk } from "./disk.ts";
import type { Bundle } from "./bundle.ts";

let additions = 0;

export function withFiles(added: AddedFiles, files: Bundle["files"]): AddedFiles {
  const more = Object.entries(files).map(
    ([name, bytes]) => [name, { bytes, stamp: `added ${++additions}` }] as const,
  );
  return new Map([...added, ...more]);
}

/** The scenario's folder as the workers see it: files that were added on the page, over those on disk. */
export function folderOf(disk: Disk | null, added: () => AddedFiles): Files {
  const beneath = (): Disk => {
    if (disk) return disk;
    throw new Error("it has not been dropped on this page");
  };
  return {
    async stat(path) {
      const file = added().get(path);
      return file ? { size: file.bytes.length, stamp: file.stamp } : beneath().stat(path);
    },
    read: async (path) => added().get(path)?.bytes ?? beneath().read(path),
    names: async () => [...added().keys()],
  };
}
