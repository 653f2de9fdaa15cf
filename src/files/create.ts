import { open, rm } from "node:fs/promises";
import { failure } from "../diagnostics/errors.ts";
import { errorCode, unwritable } from "./file-errors.ts";

/** Writes a file that is not there yet. The system checks that, so nothing can slip in between. */
export async function createFile(path: string, text: string): Promise<void> {
  const handle = await open(path, "wx").catch((error: unknown) => {
    if (errorCode(error) !== "EEXIST") throw unwritable(path, error);
    throw failure(
      "file-exists",
      `\`${path}\` already exists, and is left as it is`,
      "Choose another name with --out, or use `--out -` to see the text.",
    );
  });
  try {
    await handle.writeFile(text).finally(() => handle.close());
  } catch (error) {
    await rm(path, { force: true });
    throw unwritable(path, error);
  }
}
