import { expect, test } from "vitest";
import { clap } from "../support/clap.ts";
import { inEachBrowser, opened } from "./support.ts";

/** Too many points to be solved exactly, so the router runs. */
const VANS = `map { x = 0..100, y = 0..100, distance = euclidean }
points.random { count = 30, demand = 1..5 }
depots.max = 2\ncosts.setup = 50
vehicles { max_load = 25, setup = 20 }
solver.effort = 200\n`;

inEachBrowser("tours on the page", (program) => {
  test.runIf(program === "chromium")(
    "are those of `clap solve`, and a dragged depot takes its tours along",
    async () => {
      const { page, cwd, read, shows, press, download } = await opened({ "a.clap": VANS });
      await press("Solve", "Solved");
      clap(["solve", "a.clap"], { cwd });
      expect(String(await download("Solver's plan"))).toBe(read("a.plan.yaml"));

      await page.locator(".depot").first().press("ArrowLeft");
      await shows("#answer th", "extra cost");
      await press("Files ▾");
      await press("Save the what-if plan", "Saved a.what-if.plan.yaml");
      const { stdout } = clap(["evaluate", "a.clap", "a.what-if.plan.yaml", "--out", "-"], { cwd });
      expect(stdout).toBe(read("a.what-if.plan.yaml"));
      expect(stdout).toContain("routes:");
    },
    60_000,
  );
});
