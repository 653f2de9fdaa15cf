import { ClapError, failure, messageOf } from "../diagnostics/errors.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "a part of the path is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file is larger than this system allows",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "the name is too long",
  EBUSY: "another program holds it",
};

const OUT_OF_SPACE = new Set(["ENOSPC", "EDQUOT", "EFBIG"]);

export function errorCode(error: unknown): string {
  return String((error as NodeJS.ErrnoException | undefined)?.code);
}

/** Why a file operation failed, in words that can follow a colon. */
export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error)] ?? messageOf(error);
}

export function unreadable(path: string, error: unknown): ClapError {
  if (error instanceof ClapError) return error;
  const message = `cannot read \`${path}\`: ${causeOf(error)}`;
  return failure("unreadable-file", message, "Check the path and its permissions.");
}

export function unwritable(path: string, error: unknown): ClapError {
  if (error instanceof ClapError) return error;
  const message = `cannot write \`${path}\`: ${causeOf(error)}`;
  return OUT_OF_SPACE.has(errorCode(error))
    ? failure("disk-full", message, "Free some space and run the same command again.")
    : failure("unwritable-file", message, "Name a file in a folder that you can write to.");
}
