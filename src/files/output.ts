import { constants } from "node:fs";
import { access, readlink, realpath, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { failure, UsageError } from "../diagnostics/errors.ts";
import { errorCode, unwritable } from "./file-errors.ts";
import { lockFile } from "./lock.ts";
import { replaceFile, writeToDevice, writeToStandardOutput, type Content } from "./write.ts";

export const STANDARD_OUTPUT = "-";

/** These stand for what the shell opened, even where that is a plain file. */
const OPEN_DESCRIPTOR = /^\/dev\/(stdout|stderr|fd\/\d+)$|^\/proc\/self\/fd\/\d+$/;

export interface Output {
  /** The file that `write` replaces, links followed; null for standard output, a pipe or a device. */
  readonly file: string | null;
  write(content: Content): Promise<void>;
}

/**
 * Does `work` that ends in writing `path`. First it makes sure that the path can be written and is
 * none of `inputs`, and it keeps other commands off the file until the work ends.
 */
export async function withOutput<Result>(
  path: string,
  inputs: readonly string[],
  work: (output: Output) => Promise<Result>,
): Promise<Result> {
  const refuse = (error: unknown): never => {
    // Content that is made while it is written can fail for reasons of its own.
    throw error instanceof Error && "syscall" in error ? unwritable(path, error) : error;
  };
  if (path === STANDARD_OUTPUT || path === "/dev/stdout") {
    return work({ file: null, write: (content) => writeToStandardOutput(content).catch(refuse) });
  }
  const file = await checkDestination(path, inputs).catch(refuse);
  if (file === null) {
    return work({ file, write: (content) => writeToDevice(path, content).catch(refuse) });
  }
  const lock = await lockFile(file, path).catch(refuse);
  try {
    return await work({
      file,
      write: (content) => replaceFile(file, lock.scratch, content).catch(refuse),
    });
  } finally {
    await lock.release();
  }
}

/** `withOutput` for content that is already at hand. */
export function writeOutput(
  path: string,
  inputs: readonly string[],
  content: Content,
): Promise<void> {
  return withOutput(path, inputs, (output) => output.write(content));
}

/** `city.clap` and `.results.yaml` give `city.results.yaml`, in the same folder. */
export function besideScenario(scenario: string, suffix: string): string {
  return scenario.replace(/\.clap$/i, "") + suffix;
}

/** Where `run` and `solve` write by default. */
export function storedBeside(scenario: string): [results: string, plan: string] {
  return [besideScenario(scenario, ".results.yaml"), besideScenario(scenario, ".plan.yaml")];
}

async function checkDestination(path: string, inputs: readonly string[]): Promise<string | null> {
  if (path === "") throw new UsageError("--out is empty", "Name a file, or - for standard output.");
  const existing = await stat(path).catch((error: unknown) => {
    if (errorCode(error) !== "ENOENT") throw error;
  });
  if (existing?.isDirectory() || /[\\/]$/.test(path)) throw unwritable(path, { code: "EISDIR" });
  if (existing === undefined) return followLinks(path);
  if (existing.isFile()) await refuseInputs(path, inputs);
  await access(path, constants.W_OK);
  return existing.isFile() && !OPEN_DESCRIPTOR.test(path) ? realpath(path) : null;
}

/** Compares files, not their paths, so that no link or other spelling gets past. */
export async function refuseInputs(path: string, inputs: readonly string[]): Promise<void> {
  const identify = (file: string): Promise<string | null> =>
    stat(file, { bigint: true }).then(
      ({ dev, ino }) => `${dev} ${ino}`,
      () => null,
    );
  const target = await identify(path);
  for (const input of inputs) {
    if (target === null || target !== (await identify(input))) continue;
    throw failure(
      "output-is-input",
      `writing \`${path}\` would overwrite \`${input}\`, which this command reads`,
      "Choose another file with --out.",
    );
  }
}

/** `realpath` for a file that is not there yet, though a link may already point to it. */
async function followLinks(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  const target = await readlink(path).catch(() => null);
  return target === null ? join(folder, basename(path)) : followLinks(resolve(folder, target));
}
