// Steps after which the page could show, or lose, the wrong thing.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, onTestFinished, test } from "vitest";
import { open } from "../../src/api/open.ts";
import { folderWith, ROOT } from "../support/clap.ts";
import { drop, hosted, inChromium, opened, visit } from "./support.ts";

const FIRST = readFileSync(join(ROOT, "scenarios/first.clap"), "utf8");
const TEXT =
  'points { file = "t.csv", columns.demand = "load" }\ndepots.count = 1\ncosts.transport = per_demand\n';
const towns = (far) => `name,x,y,load\nA,0,0,5\nB,${far},0,1\n`;
const SLOW_RUN = `${FIRST}experiment "long" {\n  runs = 20000\n  evaluations = 500\n  algorithm = pso\n}\n`;

inChromium("the page's state", () => {
  test("undo takes back a gallery study with its data, and a newer file is not lost or misread", async () => {
    const files = { "a.clap": TEXT.replace("t.csv", "thuringia.csv"), "thuringia.csv": towns(4) };
    const { page, read, shows, press, pick, undo, seen, retype } = await opened(files);
    await pick("Clinics under a budget");
    await undo();
    await press("Solve", "Solved");
    expect(await seen()).toMatchObject({ text: files["a.clap"], figure: "4", unsaved: false });

    await drop(page, { "thuringia.csv": towns(7) });
    await shows("#status", "now reads");
    expect(await seen()).toMatchObject({ figure: undefined, unsaved: true });
    expect(
      await page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true }))),
    ).toBe(true);
    const renamed = towns(9).replace("name,x,y,load", "name,POS_E,POS_N,kg");
    await drop(page, { "thuringia.csv": renamed });
    for (const [field, column] of [
      ["x or longitude", "POS_E"],
      ["y or latitude", "POS_N"],
      ["Demand", "kg"],
    ])
      await page.getByLabel(field, { exact: true }).fill(column);
    await press("Use these columns", "now reads");
    await press("Solve", "Solved");
    const { text, figure } = await seen();
    expect([figure, text.includes("depots.count = 1\n")]).toEqual(["9", true]);

    await retype(text.replace("points {", "pionts {"));
    await press("Save");
    await press("Replace", "Saved a.clap. Error: ");
    expect(read("thuringia.csv")).toBe(renamed);
    await undo();
    await press("Save", "Saved a.clap. Solved: optimal.");
  });

  test("a what-if has the same numbers in the report and the workbook, and outlasts edits and Solve", async () => {
    const { page, shows, press, append, undo, seen, download } = await opened({
      "a.clap": FIRST.replace("max_load = 100", "max_load = 100, max_distance = 4.5").replace(
        "points {",
        "map.distance = euclidean\npoints {",
      ),
    });
    await press("Solve", "Solved");
    const [west, east] = await Promise.all(
      [0, 1].map((k) => page.locator(".depot").nth(k).boundingBox()),
    );
    await page.mouse.move(west.x + 13, west.y + 13);
    await page.mouse.down();
    await page.mouse.move(east.x + 40, west.y + 13, { steps: 3 });
    await page.mouse.up();
    await expect
      .poll(() => page.locator(".depot").allTextContents(), { timeout: 30_000 })
      .toEqual(["2", "1"]);
    await shows("#answer .broken", /is \d\.\d{1,5} from depot 2/);
    const [workbook, report] = [await download("Workbook"), await download("Report")];
    expect([workbook.name, report.name]).toEqual(["a.what-if.xlsx", "a.what-if.report.html"]);
    expect(
      Object.values(unzipSync(workbook))
        .map((part) => strFromU8(part))
        .join(),
    ).toContain("This is a what-if");
    expect(`${report}`).toContain("This is a what-if");
    expect(`${report}`).toContain(await page.textContent("#answer .broken li"));

    const { figure } = await seen();
    await append('units.money = "GBP"\n');
    expect(await seen()).toMatchObject({ isWhatIf: true, figure: expect.stringContaining("GBP") });
    await append("weights.setup = 2\n");
    expect(await seen()).toMatchObject({ isWhatIf: true, status: "" });
    await press("Solve", "Solved: optimal. The map shows your what-if.");
    await append("points.first = 3\n");
    expect(await seen()).toMatchObject({ isWhatIf: false, status: "" });
    for (let edits = 3; edits > 0; edits--) await undo();
    await seen();
    await press("Back to the best plan");
    await press("Back to the what-if");
    await expect.poll(seen, { timeout: 30_000 }).toMatchObject({ isWhatIf: true, figure });

    const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
    const depots = page.locator(".depot");
    for (const [name, count] of [
      ["Remove", 1],
      ["Add depot", 2],
    ]) {
      await page.locator("aside button", { hasText: name }).first().dblclick();
      await press("Back to the best plan");
      await press("Back to the what-if", "your what-if");
      expect(await depots.count()).toBe(count);
    }
    await depots.last().press("Delete");
    await depots.nth(1).waitFor({ state: "detached" });
    expect(await focused()).toMatch(/^Depot 1/);

    await page.setViewportSize({ width: 390, height: 800 });
    expect((await page.locator("#depots li b").boundingBox()).height).toBeLessThan(20);
    await page.locator(".depot").press("Delete");
    await depots.waitFor({ state: "detached" });
    expect(await focused()).toMatch(/^Map/);
  });

  test("the text follows the file, and is kept when the file, the requests or the server go", async () => {
    const cwd = folderWith({ "t.csv": towns(4) });
    const file = join(cwd, "a.clap");
    const [old, next] = [
      await open(file, { browser: false }),
      await open(file, { browser: false }),
    ];
    onTestFinished(() => next.close());
    const { page, shows, press, append, retype, undo, seen } = await visit(old.address, {
      mayAsk: [next.address],
    });
    writeFileSync(file, FIRST);
    await shows("#status", "Loaded a.clap");
    await append("# mine\n");
    writeFileSync(file, `${FIRST}# theirs\n`);
    await shows("#status", "has changed on disk");
    await undo();
    await shows("#status", "Loaded a.clap");
    expect(await seen()).toMatchObject({ text: `${FIRST}# theirs\n`, unsaved: false });

    renameSync(file, join(cwd, "b.clap"));
    await shows("#status", "no longer on disk");
    await press("Save", /^Saved a.clap. *$/);
    expect(readFileSync(file, "utf8")).toBe(`${FIRST}# theirs\n`);

    await page.context().route("**/*", (route) => route.abort());
    await retype(TEXT);
    await shows("#status", "does not answer");
    await shows("#problems", /./);
    await page.context().unroute("**/*");
    await page.locator("#problems li").waitFor({ state: "detached" });
    await press("Solve", /^Solved: optimal. *$/);

    await drop(page, { "t.csv": towns(7) });
    await shows("#status", "now reads");
    await old.close();
    await press("Save");
    await page.getByLabel("The new address").fill(next.address);
    const [tab] = await Promise.all([page.context().waitForEvent("page"), press("Open there")]);
    for (const name of ["Open", "Save", "Replace"])
      await tab.getByRole("button", { name, exact: true }).click();
    await tab.locator("#status", { hasText: "Saved a.clap" }).waitFor();
    expect(["a.clap", "t.csv"].map((name) => readFileSync(join(cwd, name), "utf8"))).toEqual([
      TEXT,
      towns(7),
    ]);
  });

  test("Solve works as soon as it shows, and the status is true after a stop, a slip and a pick", async () => {
    const { page, shows, press, append, undo, pick, seen } = await opened(
      { "a.clap": SLOW_RUN },
      { until: "#solve" },
    );
    await press("Solve", "Solved");
    await press("Run", /Running: [1-9]/);
    await press("Stop", "Stopped. Run goes on");
    await append("depots {");
    await press("Format", "cannot be formatted until the mistake in line");
    await undo();
    expect((await seen()).status).toBe("Solved: optimal.");
    await press("Run", /Running: [1-9]/);
    await append("weights.setup = 2\n");
    await shows("#status", /^A run from before your change is still going on. *$/);
    await pick("Closing a depot");
    expect([(await seen()).status, await page.isVisible("#stop")]).toEqual([
      "Opened Closing a depot.",
      false,
    ]);
  });

  test("a dropped file's faulty row is named and can be left out, and a dropped base is saved", async () => {
    const { page, cwd, read, shows, press, seen } = await opened({ "t.csv": towns(4) });
    await drop(page, { "p.csv": "ID,POS_E,POS_N\nA,1,2\nB,,4\nC,7,7\n" });
    await page.waitForSelector("dialog");
    expect(
      await page
        .locator("#column-names option")
        .evaluateAll((all) => all.map(({ value }) => value)),
    ).toEqual(["ID", "POS_E", "POS_N"]);
    await page.getByLabel("x or longitude").fill("POS_E");
    await page.getByLabel("y or latitude").fill("POS_N");
    await shows("dialog .error", /Line 3: .*B,,4/);
    await page.getByLabel("Leave out such rows").check();
    await press("Use these columns", "Made a scenario");
    await press("Save", "Saved a.clap");
    expect([read("p-complete.csv"), existsSync(join(cwd, "p.csv"))]).toEqual([
      "ID,POS_E,POS_N\nA,1,2\n\nC,7,7\n",
      false,
    ]);

    await drop(page, { "base.clap": TEXT, "mine.clap": 'extends "base.clap"\ncosts.setup = 1\n' });
    await press("Open", "Opened mine.clap");
    await press("Solve", "Solved");
    await press("Save", "Saved a.clap");
    expect([read("base.clap"), await seen()]).toMatchObject([
      TEXT,
      { figure: "5", unsaved: false },
    ]);
  });

  test("on a web host, a download and a link hold the data, and a pasted link opens", async () => {
    const { page, shows, press, retype, pick, seen, download } = await visit(
      (await hosted()).address,
    );
    await drop(page, { "a.clap": 'extends "base.clap"\n', "base.clap": TEXT, "t.csv": towns(4) });
    await shows("#status", "Opened a.clap");
    const zip = await download("Scenario");
    expect(Object.keys(unzipSync(zip)).sort()).toEqual(["base.clap", "scenario.clap", "t.csv"]);
    await drop(page, { "t.csv": towns(7) });
    await page.waitForSelector("#unsaved");
    await retype(TEXT.replace("points {", "pionts {"));
    await press("Files ▾");
    await press("Copy a link", "now holds");
    const link = await page.evaluate(() => location.href);

    await pick("Closing a depot");
    await drop(page, { "scenario.zip": zip });
    await shows("#status", "Opened scenario.clap");
    await press("Solve", "Solved");
    expect((await seen()).figure).toBe("4");
    await page.evaluate((address) => void (location.href = address), link);
    await shows("#status", "Opened the linked");
    await retype(TEXT);
    await press("Solve", "Solved");
    expect((await seen()).figure).toBe("7");
  });
});
