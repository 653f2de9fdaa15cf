import { existsSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { open } from "../../src/api/open.ts";
import { clap, folderWith } from "../support/clap.ts";
import { startClap, until } from "../support/processes.ts";

const TOWNS = "name,x,y\nA,0,0\nB,4,0\n";
const naming = (file) => `points.file = "${file}"\ndepots.max = 1\n`;

async function served(files = {}) {
  const root = folderWith({
    "secret.csv": "name,x,y\nSecret,1,1\n",
    "shared.csv": TOWNS,
    "base.clap": naming("secret.csv"),
    "study/a.clap": naming("towns.csv"),
    "study/towns.csv": TOWNS,
    "study/other.csv": TOWNS,
    "study/.env": "KEY=1",
    ...files,
  });
  const folder = join(root, "study");
  const server = await open(join(folder, "a.clap"), { browser: false });
  onTestFinished(() => server.close());
  const { port, pathname } = new URL(server.address);
  // Unlike fetch, this sends the path and the headers as they are written.
  const send = (method, path, { body, headers, prefix = pathname } = {}) =>
    new Promise((resolve, reject) => {
      request(
        { host: "127.0.0.1", port, method, path: prefix + path, headers },
        async (response) => {
          const text = Buffer.concat(await response.toArray()).toString();
          resolve({ status: response.statusCode, text });
        },
      )
        .on("error", reject)
        .end(body);
    });
  const file = (path) => send("GET", `api/file?${new URLSearchParams({ path })}`);
  const type = (text) => send("PUT", "api/draft", { body: text });
  const stamp = async () => JSON.parse((await send("GET", "api/scenario")).text).stamp;
  const save = async (text, from) =>
    send("PUT", `api/scenario?stamp=${from ?? (await stamp())}`, { body: text });
  const write = (path, body, more = "") =>
    send("PUT", `api/file?${new URLSearchParams({ path })}${more}`, { body });
  const onDisk = (name) => readFileSync(join(folder, name), "utf8");
  return { root, folder, server, port, send, file, type, stamp, save, write, onDisk };
}

test("a request needs the token, the server's own Host, and no foreign Origin", async () => {
  const { send, port, server } = await served();
  expect(server.address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{32}\/$/);
  expect((await served()).server.address.slice(-33)).not.toBe(server.address.slice(-33));
  for (const path of ["", "page.js", "api/scenario"]) {
    const statusWith = async (options) => (await send("GET", path, options)).status;
    expect(await statusWith({})).toBe(200);
    expect(
      await statusWith({
        headers: { host: `localhost:${port}`, origin: `http://localhost:${port}` },
      }),
    ).toBe(200);
    expect(await statusWith({ prefix: "/" })).toBe(403);
    expect(await statusWith({ prefix: `/${"A".repeat(32)}/` })).toBe(403);
    expect(await statusWith({ headers: { host: `other.example:${port}` } })).toBe(403);
    for (const origin of ["https://other.example", "null", "http://127.0.0.1:1"])
      expect(await statusWith({ headers: { origin } })).toBe(403);
  }
});

test("it serves the page's files and those that the scenario names, and no others", async () => {
  const { send, file, type } = await served();
  expect(await file("towns.csv")).toEqual({ status: 200, text: TOWNS });
  expect((await file("other.csv")).status).toBe(403);
  for (const path of ["../cli.js", "..%2Fcli.js", "chunks/../../cli.js", "towns.csv", "chunks"]) {
    expect((await send("GET", path)).status).toBeGreaterThanOrEqual(403);
  }
  await type(naming("other.csv"));
  expect((await file("other.csv")).status).toBe(200);
  await type(naming("towns.csv"));
  expect((await file("other.csv")).status).toBe(403);
});

test("a typed path cannot leave the folder, and cannot be saved to be trusted later", async () => {
  const { root, folder, send, file, type, save, onDisk } = await served();
  symlinkSync(join(root, "secret.csv"), join(folder, "link.csv"));
  symlinkSync(root, join(folder, "up"));
  const paths = [
    "../secret.csv",
    "../absent.csv",
    join(root, "secret.csv"),
    "link.csv",
    "up/secret.csv",
    "x/../../secret.csv",
    ".env",
  ];
  for (const path of paths) {
    await type(naming(path));
    expect([path, (await file(path)).status]).toEqual([path, 403]);
    expect((await send("GET", `api/stat?${new URLSearchParams({ path })}`)).text).toContain(
      "outside",
    );
    expect([path, (await save(naming(path))).status]).toEqual([path, 403]);
  }
  const extending = 'extends "../base.clap"\n';
  await type(extending);
  expect(
    [await file("../base.clap"), await file("../secret.csv"), await save(extending)].map(
      ({ status }) => status,
    ),
  ).toEqual([403, 403, 403]);
  expect(onDisk("a.clap")).toBe(naming("towns.csv"));
});

test("what the user named in another editor may lie anywhere", async () => {
  const { folder, file, stamp, save } = await served({ "study/a.clap": naming("../shared.csv") });
  expect((await file("../shared.csv")).status).toBe(200);
  expect((await save(`${naming("../shared.csv")}costs.setup = 1\n`)).status).toBe(200);
  writeFileSync(join(folder, "a.clap"), 'extends "../base.clap"\n');
  await stamp();
  expect(
    [await file("../base.clap"), await file("../secret.csv")].map(({ status }) => status),
  ).toEqual([200, 200]);
});

test("an outside file is served only while the scenario on disk names it", async () => {
  const far = naming("../shared.csv");
  const { folder, file, type, save } = await served({ "study/a.clap": far });
  const edit = (name, text) => writeFileSync(join(folder, name), text);
  const status = async () => (await file("../shared.csv")).status;
  await type(far);
  edit("a.clap", naming("towns.csv"));
  expect([await status(), (await save(far)).status]).toEqual([403, 403]);
  edit("b.clap", far);
  edit("a.clap", 'extends "b.clap"\n');
  expect(await status()).toBe(200);
  edit("b.clap", naming("towns.csv"));
  expect(await status()).toBe(403);
  edit("a.clap", far);
  expect(await status()).toBe(200);
  await save(naming("towns.csv"));
  expect(await status()).toBe(403);
});

test("a dropped base is read and saved by the rules of typed text", async () => {
  const { file, type, write, onDisk } = await served();
  await type(`extends "b.clap"\n\0${naming("other.csv")}\0${naming("../secret.csv")}`);
  expect([(await file("other.csv")).status, (await file("../secret.csv")).status]).toEqual([
    200, 403,
  ]);
  expect((await write("b.clap", naming("../secret.csv"))).status).toBe(403);
  await write("b.clap", naming("other.csv"));
  expect(onDisk("b.clap")).toBe(naming("other.csv"));
});

test("a save keeps the line ends, and never overwrites another editor's change", async () => {
  const { folder, stamp, save, onDisk } = await served({
    "study/a.clap": "\uFEFFdepots.max = 1\r\n",
  });
  const first = await stamp();
  await save("depots.max = 2\n", first);
  expect(onDisk("a.clap")).toBe("\uFEFFdepots.max = 2\r\n");
  const second = await stamp();
  writeFileSync(join(folder, "a.clap"), "depots.max = 9\n");
  for (const old of [first, second, ""])
    expect((await save("depots.max = 3\n", old)).status).toBe(409);
  expect(onDisk("a.clap")).toBe("depots.max = 9\n");
});

test("it writes only data and the scenario's results, beside it, and replaces only when asked", async () => {
  const { root, folder, write, onDisk } = await served();
  symlinkSync(join(root, "secret.csv"), join(folder, "link.csv"));
  symlinkSync(join(root, "new.csv"), join(folder, "dangling.csv"));
  for (const name of [
    "../x.csv",
    "sub/x.csv",
    "..\\x.csv",
    ".x.csv",
    "x.mjs",
    "b.clap",
    "a.clap",
    "b.plan.yaml",
    "link.csv",
    "dangling.csv",
  ]) {
    expect([name, (await write(name, "x", "&replace")).status]).toEqual([name, 403]);
  }
  expect([onDisk("../secret.csv").includes("Secret"), existsSync(join(root, "new.csv"))]).toEqual([
    true,
    false,
  ]);
  for (const name of ["a.plan.yaml", "new.csv"])
    expect((await write(name, "one")).status).toBe(200);
  expect([
    (await write("new.csv", "one")).status,
    (await write("new.csv", "two")).status,
    onDisk("new.csv"),
  ]).toEqual([200, 409, "one"]);
  await write("new.csv", "two", "&replace");
  expect(onDisk("new.csv")).toBe("two");
});

test("the command prints its address, refuses a port in use, and ends on Ctrl-C", async () => {
  const cwd = folderWith();
  const command = startClap(["open", "--no-browser", "--port", "0"], { cwd });
  await until(() => command.output.stdout.endsWith("/\n"));
  const address = new URL(command.output.stdout);
  expect(await (await fetch(address)).text()).toContain("<body data-served");
  expect(clap(["open", "--no-browser", "--port", address.port], { cwd }).stderr).toContain(
    "error[port-in-use]",
  );
  expect(clap(["open", "towns.csv"], { cwd }).status).toBe(2);
  expect((await command.stop("SIGINT")).status).toBe(0);
  expect(existsSync(join(cwd, "scenario.clap"))).toBe(false);
});
