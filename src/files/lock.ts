import { createHash, randomBytes, randomInt } from "node:crypto";
import { mkdir, readdir, rm, rmdir, stat, utimes, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { failure } from "../diagnostics/errors.ts";
import { errorCode } from "./file-errors.ts";
import { processSpace, startOf } from "./process-identity.ts";

const HEARTBEAT_MS = 2000;
const ABANDONED_MS = 30_000;
const ATTEMPTS = 8;
const LONGEST_NAME = 200;
const CLAIM = /^(?<pid>\d+)-(?<start>\d+)-(?<space>\w+)-\w+(\.tmp)?$/;

export interface Lock {
  /** A free path on the file's disk. Whatever a killed command leaves there, the next removes. */
  readonly scratch: string;
  release(): Promise<void>;
}

/**
 * Keeps other commands off a file. Each contender adds a claim of its own to a hidden folder, and
 * holds the lock if it then sees no living rival. As no name is ever reused, removing the claim of
 * a killed process cannot race with anything.
 */
export async function lockFile(file: string, shownAs: string): Promise<Lock> {
  const folder = join(dirname(file), `.${shortened(basename(file))}.lock`);
  const owner = [process.pid, startOf(process.pid), processSpace()].join("-");
  for (let attempt = 1; ; attempt++) {
    const claim = join(folder, `${owner}-${randomBytes(4).toString("hex")}`);
    await stake(claim);
    const rival = await findRival(claim);
    if (rival === null) return hold(claim);
    await withdraw(claim);
    if (attempt === ATTEMPTS) {
      throw failure(
        "file-in-use",
        `another clap command (${rival}) is writing \`${shownAs}\``,
        "Wait for it to end, or choose another file with --out.",
      );
    }
    // Two that start together see each other; a random pause lets one through.
    await sleep(randomInt(10, 80));
  }
}

/** The folder's name must fit wherever the file's does. */
function shortened(name: string): string {
  if (Buffer.byteLength(name) <= LONGEST_NAME) return name;
  return createHash("sha256").update(name).digest("hex");
}

async function stake(claim: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    await mkdir(dirname(claim)).catch((error: unknown) => {
      if (errorCode(error) !== "EEXIST") throw error;
    });
    try {
      return await writeFile(claim, "", { flag: "wx" });
    } catch (error) {
      await withdraw(claim);
      // A rival that withdrew may just have removed the folder.
      if (errorCode(error) !== "ENOENT" || attempt === ATTEMPTS) throw error;
    }
  }
}

async function findRival(claim: string): Promise<string | null> {
  for (const name of await readdir(dirname(claim))) {
    const other = CLAIM.exec(name)?.groups;
    if (other === undefined || name === basename(claim)) continue;
    const path = join(dirname(claim), name);
    if (other.space === processSpace()) {
      if (startOf(Number(other.pid)) === other.start) return `process ${other.pid}`;
    } else if ((await modifiedAt(claim)) - (await modifiedAt(path)) < ABANDONED_MS) {
      return `on another machine, heard from in the last ${ABANDONED_MS / 1000} s`;
    }
    await rm(path, { force: true });
  }
  return null;
}

function modifiedAt(path: string): Promise<number> {
  return stat(path).then(
    ({ mtimeMs }) => mtimeMs,
    () => 0,
  );
}

function hold(claim: string): Lock {
  const heartbeat = setInterval(() => {
    utimes(claim, new Date(), new Date()).catch(() => {});
  }, HEARTBEAT_MS).unref();
  return {
    scratch: `${claim}.tmp`,
    release: () => {
      clearInterval(heartbeat);
      return withdraw(claim);
    },
  };
}

/** Never fails: the folder may hold a rival's claim, and the next command clears what is left. */
async function withdraw(claim: string): Promise<void> {
  await rm(claim, { force: true }).catch(() => {});
  await rmdir(dirname(claim)).catch(() => {});
}
