import { execFileSync } from "node:child_process";
import {
  chmodSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
  existsSync,
} from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { withOutput, writeOutput } from "../../src/files/output.ts";
import { processSpace } from "../../src/files/process-identity.ts";
import { readBytes } from "../../src/files/read.ts";
import { folderWith } from "../support/clap.ts";
import { refusal } from "../support/study.ts";

const text = (path) => readFileSync(path, "utf8");

describe("replacing a file", () => {
  test("keeps its mode, and leaves nothing else in the folder", async () => {
    const folder = folderWith({ out: "old" });
    chmodSync(join(folder, "out"), 0o640);
    await writeOutput(join(folder, "out"), [], ["n", "e", "w"]);
    expect(text(join(folder, "out"))).toBe("new");
    expect(statSync(join(folder, "out")).mode & 0o777).toBe(0o640);
    expect(readdirSync(folder)).toEqual(["out"]);
  });

  test.each([{ "real/out": "old" }, { "real/other": "" }])(
    "writes through a link, with %o",
    async (files) => {
      const folder = folderWith(files);
      symlinkSync("real/out", join(folder, "link"));
      await writeOutput(join(folder, "link"), [], "new");
      expect(lstatSync(join(folder, "link")).isSymbolicLink()).toBe(true);
      expect(text(join(folder, "real/out"))).toBe("new");
    },
  );

  test("leaves the old content if the new breaks off", async () => {
    const folder = folderWith({ out: "old" });
    function* breaksOff() {
      yield "x".repeat(200_000);
      expect(text(join(folder, "out"))).toBe("old");
      throw new Error("broken");
    }
    await expect(writeOutput(join(folder, "out"), [], breaksOff())).rejects.toThrow("broken");
    expect(text(join(folder, "out"))).toBe("old");
    expect(readdirSync(folder)).toEqual(["out"]);
  });

  test("a named pipe is written to, not replaced", async () => {
    const pipe = join(folderWith(), "pipe");
    execFileSync("mkfifo", [pipe]);
    const [read] = await Promise.all([readFile(pipe, "utf8"), writeOutput(pipe, [], "through")]);
    expect(read).toBe("through");
    expect(statSync(pipe).isFIFO()).toBe(true);
  });

  test.skipIf(!existsSync("/dev/full"))("a full device is reported as a full disk", async () => {
    expect(await refusal(writeOutput("/dev/full", [], "x"))).toMatchObject([{ code: "disk-full" }]);
  });
});

describe("before the work", () => {
  test.each([
    ["absent/out", "no such file or folder"],
    ["input/out", "not a folder"],
    ["folder", "it is a folder"],
    ["new/", "it is a folder"],
    ["loop", "form a loop"],
  ])("%s is refused", async (name, cause) => {
    const folder = folderWith({ input: "", "folder/file": "" });
    symlinkSync("loop", join(folder, "loop"));
    const work = vi.fn();
    const [fault] = await refusal(withOutput(`${folder}/${name}`, [], work));
    expect(fault).toMatchObject({
      code: "unwritable-file",
      message: expect.stringContaining(cause),
    });
    expect(work).not.toHaveBeenCalled();
  });

  test.each(["input", "./folder/../input", "soft", "hard"])(
    "an input is known as %s",
    async (name) => {
      const folder = folderWith({ input: "data", "folder/file": "" });
      symlinkSync("input", join(folder, "soft"));
      linkSync(join(folder, "input"), join(folder, "hard"));
      const faults = await refusal(
        writeOutput(`${folder}/${name}`, [join(folder, "input")], "new"),
      );
      expect(faults).toMatchObject([{ code: "output-is-input" }]);
      expect(text(join(folder, "input"))).toBe("data");
    },
  );

  test("the longest name that a file can have is accepted", async () => {
    const out = join(folderWith(), "n".repeat(255));
    await writeOutput(out, [], "new");
    expect(text(out)).toBe("new");
  });
});

describe("the lock", () => {
  function claimedBy(claim) {
    const folder = folderWith();
    mkdirSync(join(folder, ".out.lock"));
    writeFileSync(join(folder, ".out.lock", claim), "");
    return { folder, out: join(folder, "out"), claim: join(folder, ".out.lock", claim) };
  }

  test("holds a file under any spelling, until the work ends", async () => {
    const folder = folderWith();
    symlinkSync("out", join(folder, "link"));
    const faults = await withOutput(join(folder, "out"), [], () =>
      refusal(writeOutput(join(folder, "link"), [], "")),
    );
    expect(faults).toMatchObject([{ code: "file-in-use" }]);
    await writeOutput(join(folder, "link"), [], "free");
    expect(text(join(folder, "out"))).toBe("free");
  });

  test("lets in one at a time of many that start together", async () => {
    const out = join(folderWith(), "out");
    let inside = 0;
    const counts = [];
    const work = async (output) => {
      counts.push(++inside);
      await output.write("x");
      inside--;
    };
    await Promise.allSettled(Array.from({ length: 6 }, () => withOutput(out, [], work)));
    expect(new Set(counts)).toEqual(new Set([1]));
  });

  test("is not held by a dead process whose id has been reused", async () => {
    const { folder, out } = claimedBy(`${process.pid}-1-${processSpace()}-00.tmp`);
    await writeOutput(out, [], "new");
    expect(readdirSync(folder)).toEqual(["out"]);
  });

  test("is held by another machine only while that is heard from", async () => {
    const { out, claim } = claimedBy("7-7-elsewhere-00");
    expect(await refusal(writeOutput(out, [], "new"))).toMatchObject([{ code: "file-in-use" }]);
    const aMinuteAgo = new Date(Date.now() - 60_000);
    utimesSync(claim, aMinuteAgo, aMinuteAgo);
    await writeOutput(out, [], "new");
    expect(text(out)).toBe("new");
  });
});

describe("reading", () => {
  test("names the cause", () => {
    const folder = folderWith();
    expect(() => readBytes(join(folder, "absent"))).toThrow("there is no such file or folder");
    expect(() => readBytes(folder)).toThrow("it is a folder");
  });

  test("stops at the limit, in a file or an endless stream", () => {
    const file = join(folderWith({ file: "x".repeat(2_000_001) }), "file");
    expect(readBytes(file, 2_000_001)).toHaveLength(2_000_001);
    expect(() => readBytes(file, 2_000_000)).toThrow("the limit of 2 MB");
    expect(() => readBytes("/dev/zero", 2_000_000)).toThrow("the limit of 2 MB");
  });
});
