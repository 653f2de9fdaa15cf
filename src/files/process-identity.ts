import { createHash } from "node:crypto";
import { readFileSync, readlinkSync } from "node:fs";
import { hostname } from "node:os";
import { errorCode } from "./file-errors.ts";

/** Equal for processes that can see each other's ids: one machine, and one container on it. */
export function processSpace(): string {
  const namespace = fromProc(() => readlinkSync("/proc/self/ns/pid"));
  return createHash("sha256").update(`${hostname()} ${namespace}`).digest("hex").slice(0, 12);
}

/**
 * When a process started, which tells it from a later one with the same id; "0" where the system
 * does not say, and null if it is not running.
 */
export function startOf(pid: number): string | null {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== "EPERM") return null;
  }
  const stat = fromProc(() => readFileSync(`/proc/${pid}/stat`, "latin1"));
  if (stat === "") return "0";
  // See proc(5): the state and the start time are fields 3 and 22, and field 2 ends with ") ".
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  return fields[0] === "Z" ? null : fields[19];
}

function fromProc(read: () => string): string {
  try {
    return read();
  } catch {
    return "";
  }
}
