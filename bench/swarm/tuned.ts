// How the settings in scenarios/tuned are found.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { tune } from "../../src/api/tune.ts";
import { quote } from "../../src/grammar/strings.ts";
import { SPACES } from "../tuning/spaces.ts";
import { operatingCostAt, TABLE_5, type Size } from "./cells.ts";

export const TUNED = { rpk: "scenarios/tuned/rpk.clap", tes: "scenarios/tuned/tes.clap" };

/** Settings that do well early reach a cost soon, so a training run has a part of the budget. */
const BUDGET_SHARE = 1 / 4;

/** Tunes on random points of seeds that no benchmark tests on, and rewrites the shipped settings. */
export async function tuneSettings(folder: string, sizes: readonly Size[]): Promise<void> {
  const values = sizes.map((size) => {
    const { cubic, quadratic } = operatingCostAt(size);
    return `size "${size.points}" {
      points.random.count = ${size.points}, depots.max = ${size.depots}
      evaluations = ${size.evaluations * BUDGET_SHARE}
      costs.operating { cubic = ${cubic}, quadratic = ${quadratic} }
    }`;
  });
  const blocks = (["pso", "de", "abc"] as const).map(
    (name) => `tune "${name}" {
      runs = 2_000
      points.random.demand = 1..5
      space {\n${SPACES[name]}\n}
      matrix {\n${values.join("\n")}\npoints.random.seed = 101..110\n}
    }`,
  );
  const path = join(folder, "training.clap");
  writeFileSync(path, [`extends ${quote(resolve(TABLE_5))}`, ...blocks].join("\n"));
  for (const [encoding, file] of Object.entries(TUNED)) {
    const { summary } = await tune(path, { workers: 1, set: { encoding } });
    const head = `# Settings for PSO, DE and ABC under ${encoding}, to extend. \`npm run bench -- tune\` found them, on 20 to
# 5,000 random points on the map of table-5.clap.`;
    writeFileSync(file, `${head}\nencoding = ${encoding}\n\n${summary}`);
    console.log(summary);
  }
}
