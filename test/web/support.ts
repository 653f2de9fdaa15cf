import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, vi } from "vitest";
import { open } from "../../src/api/open.ts";
import { lacks, launch } from "../support/chromium.ts";
import { folderWith, ROOT } from "../support/clap.ts";

const BROWSERS = ["chromium", "firefox-esr"];

let browser;
let downloads;

/** The tests of `define`, once in each browser. */
export function inEachBrowser(title, define, programs = BROWSERS) {
  for (const program of programs) {
    describe.skipIf(lacks(program))(`${title}, in ${program}`, () => {
      beforeAll(async () => {
        downloads = mkdtempSync(join(tmpdir(), "clap-test-"));
        browser = await launch(program, downloads);
      });
      afterAll(() => browser.close().finally(() => rmSync(downloads, { recursive: true })));
      define(program);
    });
  }
}

/** For long tests. Firefox takes twice as long, so it joins only in a longer run. */
export function inChromium(title, define) {
  inEachBrowser(title, define, process.env.PROPERTY_RUNS ? BROWSERS : ["chromium"]);
}

/** The test fails if the page throws, or asks any other origin for anything. */
export async function visit(address, { mayAsk = [], until = "body[data-ready]" } = {}) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 720 } });
  page.setDefaultTimeout(60_000);
  const faults = [];
  const origins = [address, ...mayAsk].map((each) => new URL(each).origin);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on(
    "console",
    (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
  );
  page
    .context()
    .on(
      "request",
      (request) =>
        /^(data|blob):/.test(request.url()) ||
        origins.includes(new URL(request.url()).origin) ||
        faults.push(request.url()),
    );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  await page.waitForSelector(until);
  const shows = (selector, text) => page.locator(selector, { hasText: text }).first().waitFor();
  const press = async (name, status) => {
    await page.getByRole("button", { name, exact: true }).click();
    if (status) await shows("#status", status);
  };
  const insert = async (key, text) => {
    await page.focus(".cm-content");
    await page.keyboard.press(key);
    // As a paste, which every browser's driver can do, and which is one step of undo.
    await page.evaluate((pasted) => {
      const { view } = document.querySelector(".cm-content").cmTile.root;
      view.dispatch(view.state.replaceSelection(pasted), { userEvent: "input.paste" });
    }, text);
  };
  return {
    page,
    shows,
    press,
    append: (text) => insert("Control+End", text),
    retype: (text) => insert("Control+a", text),
    undo: () => page.keyboard.press("Control+z"),
    /** What the page shows, once it has the answer to its text. */
    async seen() {
      const shown = await page.waitForFunction(() => {
        const one = (selector) => document.querySelector(selector);
        if (one("#view").ariaBusy === "true") return false;
        return {
          // CodeMirror draws only the lines in view.
          text: one(".cm-content").cmTile.root.view.state.doc.toString(),
          unsaved: !one("#unsaved").hidden,
          status: one("#status").textContent.trim(),
          isWhatIf: !one("#trying").hidden,
          decision: one("#answer .decision")?.textContent,
          figure: one("#answer td b")?.textContent,
        };
      });
      return shown.jsonValue();
    },
    async pick(study) {
      await press("Gallery ▾");
      await press(study);
      await page
        .locator("dialog")
        .or(page.locator("#status", { hasText: `Opened ${study}` }))
        .waitFor();
      if (await page.isVisible("dialog")) await press("Open", `Opened ${study}`);
    },
    async download(name) {
      await page.getByRole("button", { name: "Files" }).click();
      const [saved] = await Promise.all([
        browser.browserType().name() === "firefox" ? arrival() : page.waitForEvent("download"),
        page.locator("#files").getByRole("button", { name, exact: true }).click(),
      ]);
      const path = await saved.path();
      const content = Object.assign(await readFile(path), { name: saved.suggestedFilename() });
      rmSync(path);
      return content;
    },
  };
}

/** Playwright does not pass on Firefox's downloads, so they are taken from their folder. */
function arrival() {
  const look = () => {
    const [name, ...others] = readdirSync(downloads);
    const path = join(downloads, name);
    expect([others, extname(name) === ".part", statSync(path).size > 0]).toEqual([[], false, true]);
    return { path: () => path, suggestedFilename: () => name };
  };
  return vi.waitFor(look, { timeout: 60_000 });
}

/** The page of `clap open`, for `a.clap` among these files. */
export async function opened(files, options) {
  const cwd = folderWith(files);
  const server = await open(join(cwd, "a.clap"), { browser: false });
  onTestFinished(() => server.close());
  return {
    cwd,
    read: (name) => readFileSync(join(cwd, name), "utf8"),
    write: (name, text) => writeFileSync(join(cwd, name), text),
    ...(await visit(server.address, options)),
  };
}

/** dist/web on a plain web host, under a folder. It lists what it is asked for. */
export async function hosted() {
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
  const asked = [];
  const server = createServer(async ({ url, method, headers }, response) => {
    asked.push({ url, method, referer: headers.referer });
    const name = url.replace("/site/", "") || "index.html";
    const body = await readFile(join(ROOT, "dist/web", name)).catch(() => null);
    response
      .writeHead(body ? 200 : 404, { "content-type": types[extname(name)] ?? "text/plain" })
      .end(body);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return { address: `http://127.0.0.1:${server.address().port}/site/`, asked };
}

export async function drop(page, files) {
  const spelt = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  await page.evaluate((dropped) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of dropped)
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
    const event = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector("#map").dispatchEvent(event);
  }, spelt);
}
