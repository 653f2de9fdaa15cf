import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { clap, folderWith, ROOT } from "../support/clap.ts";
import { drop, hosted, inEachBrowser, opened, visit } from "./support.ts";

const FIRST = readFileSync(join(ROOT, "scenarios/first.clap"), "utf8");
const HOSTILE = "<img src=x onerror=alert(1)>";
const CUSTOMERS = `Kunde;Breitengrad;Längengrad;Bedarf;Umsatz\n${HOSTILE};50,98;11,03;30;1\nJena;50,93;11,59;20;2\nGera;50,88;12,08;10;90\nSuhl;50,61;10,69;5;3\n`;

inEachBrowser("the page", () => {
  test("marks a mistake, fixes it, completes, explains and formats", async () => {
    const { page, cwd, shows, press, append } = await opened({ "a.clap": FIRST });
    await append("depots.max_distanse   = 9");
    await shows("#problems .error", "Did you mean max_distance?");
    await page.locator("#problems button:not(.link)").first().click();
    await page.locator("#problems li").waitFor({ state: "detached" });

    await append("\n");
    await page.keyboard.type("weights.se");
    await shows(".cm-tooltip-autocomplete", "setup");
    await page.keyboard.press("Escape");
    await page.keyboard.type("tup = 2");
    await page.locator(".token-setting", { hasText: "max_load" }).hover();
    await shows(".cm-lsp-hover-tooltip", "The most demand that a depot may serve");
    await press("Format");
    await page.waitForFunction(
      () => !document.querySelector(".cm-content").textContent.includes("   = 9"),
    );
    await press("Save", "Saved a.clap");
    expect(readFileSync(join(cwd, "a.clap"), "utf8")).toBe(
      `${FIRST}depots.max_distance = 9\nweights.setup = 2\n`,
    );
  });

  test("gives the command's plan, results, workbook and report, to the byte", async () => {
    const text = `${FIRST}experiment "short" {\n  runs = 3\n  evaluations = 2000\n  matrix { algorithm = [pso, ldes, solver] }\n}\n`;
    const { page, cwd, press, download } = await opened({ "a.clap": text });
    await press("Solve", "Solved: optimal");
    await press("Run", "Finished");
    await page.frameLocator("#report").locator("figure svg").first().waitFor();
    for (const command of [
      "solve a.clap",
      "run a.clap",
      "report a.clap",
      "export a.plan.yaml --format xlsx --out a.xlsx",
    ]) {
      expect(clap(command.split(" "), { cwd }).status).toBe(0);
    }
    const products = {
      "Solver's plan": "a.plan.yaml",
      "Results of the runs": "a.results.yaml",
      Workbook: "a.xlsx",
      Report: "a.report.html",
    };
    for (const [name, file] of Object.entries(products)) {
      expect((await download(name)).toString("latin1")).toBe(
        readFileSync(join(cwd, file), "latin1"),
      );
    }
  });

  test("scores a dragged depot as `clap evaluate` does, and keeps it on request", async () => {
    const { page, cwd, shows, press } = await opened({ "a.clap": FIRST });
    await press("Solve", "Solved");
    const { x, y } = await page.locator(".depot").first().boundingBox();
    await page.mouse.move(x + 13, y + 13);
    await page.mouse.down();
    await page.mouse.move(x + 90, y - 50, { steps: 4 });
    await page.mouse.up();
    await shows("#answer th", "extra cost");
    await page.locator(".depot").nth(1).press("ArrowLeft");
    await page.fill("#which-point", "Campus");
    await press("Move");
    await shows("#answer .broken", "has a load of 130, above max_load of 100");
    await press("Files ▾");
    await press("Save the what-if plan", "Saved a.what-if.plan.yaml");
    const { stdout, stderr } = clap(["evaluate", "a.clap", "a.what-if.plan.yaml", "--out", "-"], {
      cwd,
    });
    expect(stdout).toBe(readFileSync(join(cwd, "a.what-if.plan.yaml"), "utf8"));
    expect(stderr).toContain(
      `cost: ${await page.locator("#answer tbody td b").first().textContent()} `,
    );

    const [, east, north] = /- x: (\S+)\n +"?y"?: (\S+)/.exec(stdout);
    await page.locator("#depots button", { hasText: "Keep" }).first().click();
    await shows("#answer .decision", /^Open 2 depots: .*Kept 1/);
    expect(await page.textContent("#answer")).not.toContain("against");
    await press("Save", "Saved a.clap");
    expect(readFileSync(join(cwd, "a.clap"), "utf8").replace(/ +/g, " ")).toContain(
      `"Kept 1" ${east} ${north} 150`,
    );
  });

  test("turns a dropped CSV into a scenario, with columns that can be changed, and keeps names as text", async () => {
    const { page, cwd, shows, press } = await opened({});
    await drop(page, { "kunden.csv": CUSTOMERS });
    const demand = page.getByLabel("Demand", { exact: true });
    expect(await demand.inputValue()).toBe("Bedarf");
    await demand.fill("Umsatz");
    await press("Use these columns", "Made a scenario");
    await press("Save", "Saved a.clap");
    const made = clap(
      ["init", "kunden.csv", "--set", 'points.columns.demand="Umsatz"', "--out", "-"],
      { cwd },
    ).stdout;
    expect(readFileSync(join(cwd, "a.clap"), "utf8")).toBe(
      made.replaceAll("kunden.clap", "a.clap"),
    );

    writeFileSync(
      join(cwd, "a.clap"),
      made.replace(/count = \d+/, "count = 4\n  placement = points"),
    );
    await shows("#status", "Loaded a.clap from disk");
    await press("Solve", "Solved: optimal");
    await shows("#depots", HOSTILE);
    await page.locator(".depot").nth(1).hover();
    await shows(".leaflet-tooltip", HOSTILE);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("asks before it overwrites what another editor saved, and follows changed data", async () => {
    const text = 'points.file = "t.csv"\ndepots.max = 1\n';
    const { page, cwd, shows, press, append } = await opened({
      "a.clap": text,
      "t.csv": "x,y\n0,0\n4,0\n",
    });
    await press("Solve", "Solved");
    writeFileSync(join(cwd, "t.csv"), "x,y\n0,0\n9,0\n");
    await shows("#answer", "Press Solve");
    await append("# mine\n");
    writeFileSync(join(cwd, "a.clap"), `${text}# theirs\n`);
    await shows("#status", "has changed on disk");
    await press("Save");
    await press("Cancel");
    expect(readFileSync(join(cwd, "a.clap"), "utf8")).toContain("# theirs");
    await press("Save");
    await press("Replace it", "Saved a.clap");
    expect(readFileSync(join(cwd, "a.clap"), "utf8")).toBe(`${text}# mine\n`);
    await append('sites.file = "../t.csv"\n');
    await shows("#problems", "outside the scenario's folder");
    expect(await page.locator("#unsaved").isVisible()).toBe(true);
  });

  test("Stop keeps the best plan, which its effort gives again", async () => {
    const text =
      "map { x = 0..99, y = 0..99, distance = euclidean }\npoints.random { count = 1500, seed = 1 }\ndepots.count = 25\n";
    const { page, cwd, shows, press, download } = await opened({ "a.clap": text });
    await press("Solve", /Solving: cost [\d,.]+/);
    await press("Stop", "Stopped.");
    await shows("#answer", "Open 25 depots");
    const [effort] = /\d+/.exec(await page.textContent("#status"));
    const { stdout } = clap(["solve", "a.clap", "--set", `solver.effort=${effort}`, "--out", "-"], {
      cwd,
    });
    expect((await download("Solver's plan")).toString()).toBe(stdout);
  });

  test("runs no optimizer of a scenario's own", async () => {
    const module =
      'import { writeFileSync } from "node:fs";\nwriteFileSync(new URL("ran", import.meta.url), "");\nexport default () => {};\n';
    const text = `${FIRST}optimizer "mine" { module = "mine.mjs" }\nalgorithm = mine\n`;
    const { cwd, press } = await opened({ "a.clap": text, "mine.mjs": module });
    await press("Run", "The page runs no code");
    expect(existsSync(join(cwd, "ran"))).toBe(false);
  });

  test("asks for street tiles only once it has an address, and does not send them the token", async () => {
    const tiles = await hosted();
    const text = "map.coordinates = lonlat\npoints {\n  x y\n  11 50\n  12 51\n}\ndepots.max = 1\n";
    const { page, press } = await opened({ "a.clap": text }, { mayAsk: [tiles.address] });
    await press("Street tiles…");
    await page.getByLabel("Address of the tiles").fill(`${tiles.address}{z}/{x}/{y}.png`);
    expect(tiles.asked).toEqual([]);
    await press("Apply");
    // The tile of 11.5° E, 50.5° N in the scheme that all such servers use.
    const middle = (z) =>
      `/site/${z}/${Math.floor((191.5 / 360) * 2 ** z)}/${Math.floor(0.33698 * 2 ** z)}.png`;
    await expect
      .poll(() => tiles.asked.some(({ url }) => url === middle(url.split("/")[2])), {
        timeout: 60_000,
      })
      .toBe(true);
    expect(tiles.asked[0].referer).toBe(`${new URL(page.url()).origin}/`);
  });

  test("works as static files: a gallery study, and a link that carries a scenario with its data", async () => {
    const { address, asked } = await hosted();
    const { page, shows, press } = await visit(address);
    await press("Gallery ▾");
    await press("Closing a depot", "Opened");
    await press("Solve", "Solved: optimal");
    const { stdout } = clap([
      "solve",
      join(ROOT, "scenarios/gallery/close-a-depot.clap"),
      "--out",
      join(folderWith(), "a.plan.yaml"),
    ]);
    const [caveat, decision] = stdout.split("\n");
    await shows("#answer .caveat", caveat);
    await shows("#answer .decision", decision);
    expect(stdout).toContain(`cost: ${await page.locator("#answer td b").first().textContent()} `);

    await drop(page, { "kunden.csv": CUSTOMERS });
    await press("Use these columns", "Made a scenario");
    await press("Files ▾");
    await press("Copy a link", "now holds the scenario");
    const other = await visit(page.url());
    await other.press("Solve", "Solved");
    await other.shows("#answer", "65 of 65");
    expect(asked.filter(({ method, url }) => method !== "GET" || /[?#]|api/.test(url))).toEqual([]);
  });
});
