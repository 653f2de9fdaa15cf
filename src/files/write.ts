import { open, rename, rm, stat, writeFile, type FileHandle } from "node:fs/promises";
import { dirname } from "node:path";
import { errorCode } from "./file-errors.ts";

/** A large text can come in pieces, so that it is never in memory at once. */
export type Content = string | Uint8Array | Iterable<string>;

const CHUNK_LENGTH = 1 << 16;

/** Whatever happens, `file` holds either all its old content or all the new. */
export async function replaceFile(file: string, scratch: string, content: Content): Promise<void> {
  try {
    const handle = await open(scratch, "wx");
    try {
      await copyPermissions(file, handle);
      await writeFile(handle, chunksOf(content));
      await handle.sync();
    } finally {
      await handle.close();
    }
    await rename(scratch, file);
  } catch (error) {
    await rm(scratch, { force: true });
    throw error;
  }
  // Makes the rename outlast a power cut, on the systems that can sync a folder.
  await syncFolder(dirname(file)).catch(() => {});
}

async function copyPermissions(file: string, handle: FileHandle): Promise<void> {
  const old = await stat(file).catch(() => null);
  if (old === null) return;
  // Not every user may give a file away, and not every file system has modes.
  await handle.chown(old.uid, old.gid).catch(() => {});
  await handle.chmod(old.mode).catch(() => {});
}

async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

export function writeToDevice(path: string, content: Content): Promise<void> {
  return writeFile(path, chunksOf(content), { flag: "a" }).catch(unlessPipeClosed);
}

export async function writeToStandardOutput(content: Content): Promise<void> {
  // The stream reports a failure twice: to the callback, and as an event that would end the process.
  if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => {});
  try {
    for (const chunk of chunksOf(content)) {
      await new Promise<void>((resolve, reject) => {
        process.stdout.write(chunk, (error) => (error ? reject(error) : resolve()));
      });
    }
  } catch (error) {
    unlessPipeClosed(error);
  }
}

/** A reader such as `head` closes the pipe once it has all that it wants. */
function unlessPipeClosed(error: unknown): void {
  if (errorCode(error) !== "EPIPE") throw error;
}

function* chunksOf(content: Content): Generator<string | Uint8Array> {
  if (typeof content === "string" || content instanceof Uint8Array) return yield content;
  let chunk = "";
  for (const piece of content) {
    chunk += piece;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}
