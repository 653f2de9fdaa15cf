import { counted, quoted } from "../../diagnostics/wording.ts";
import { fingerprint } from "../../model/fingerprint.ts";
import { algorithmOf, type Experiment } from "../../model/run-plan.ts";
import type { Tuning } from "../../model/tuning.ts";
import type { BoundScenario } from "../bind/bind.ts";
import type { Context } from "../context.ts";
import { Settings } from "../settings/settings.ts";

/** Warns where an experiment would be no fair test of what a tuning finds. */
export function lintTunings(
  { diagnostics }: Context,
  bound: BoundScenario,
  experiments: readonly Experiment[],
  tunings: readonly Tuning[],
): void {
  for (const { name, algorithm, instances, space } of tunings) {
    const trained = new Set(instances.map(({ problem }) => fingerprint(problem)));
    const tuning = bound.tunings.find((each) => each.name === name)!;
    const related = [{ range: tuning.range, message: "tuned here" }];
    for (const experiment of experiments) {
      const cells = experiment.cells.filter((cell) => algorithmOf(cell) === algorithm);
      if (cells.length === 0) continue;
      const { range, layers } = bound.experiments.find((each) => each.name === experiment.name)!;
      const tested = new Set(cells.map(({ problem }) => fingerprint(problem)));
      const seen = [...tested].filter((problem) => trained.has(problem)).length;
      if (seen > 0) {
        diagnostics.warning("tested-on-training", {
          message: `the experiment ${quoted(experiment.name)} tests \`${algorithm}\` on ${counted(seen, "instance")} that the tuning ${quoted(name)} trains on`,
          ...(range ? { range, related } : { range: tuning.range }),
          help: "Tuned settings look better there than they are. Test on other instances, such as other values of `points.random.seed`.",
        });
      }
      const own = new Settings(layers);
      for (const entry of space.flatMap((each) => own.winner(`${algorithm}.${each.name}`) ?? [])) {
        diagnostics.warning("overrides-tuning", {
          message: `the experiment ${quoted(experiment.name)} sets \`${entry.path}\`, so it will not use the tuned value`,
          range: entry.nameRange(),
          related,
          help: "Move it to the top of the file, where the tuned scenario replaces it.",
        });
      }
    }
  }
}
