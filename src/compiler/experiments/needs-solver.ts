import { OPTIMIZER_CAPABILITIES, unmetNeeds, type Need } from "../../model/features.ts";
import type { Problem } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import { refuseMissing } from "../problem/missing.ts";
import { vehiclesRange } from "../problem/tours/vehicles.ts";
import type { Settings } from "../settings/settings.ts";
import type { SourceRange } from "../../diagnostics/diagnostic.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { firstGoal } from "../../model/goal.ts";
import { lookupSetting } from "../settings/catalog.ts";

export function needsSolver(context: Context, problem: Problem): readonly Need[] {
  return context.memo.once([problem, "needs"], () => unmetNeeds(problem, OPTIMIZER_CAPABILITIES));
}

/** Refuses a problem that genes cannot stand for. */
export function checkOptimizerTakes(
  context: Context,
  settings: Settings,
  problem: Problem,
  algorithm: string,
): void {
  const needs = needsSolver(context, problem);
  if (needs.length === 0) return;
  const need = needs.find(({ feature }) => feature !== "unlimitedDepots");
  if (!need) {
    refuseMissing(context, settings, "depots", {
      message: "the scenario does not say how many depots there may be",
      help: "Set `depots.max` for at most so many, or `depots.count` for exactly so many. Only `algorithm = solver` can do without.",
    });
  }
  const { feature, label } = need;
  const other = need.setting.replace("minimize", "maximize");
  const setting = settings.winner(other) ? other : need.setting;
  const what =
    feature === "positionless"
      ? "places without positions, which only `distances` names"
      : label !== undefined && ["measure", "cost"].includes(setting)
        ? `a limit on the ${setting} ${quoted(label)}`
        : feature === "namedGoal"
          ? `the goal \`${setting} = ${firstGoal(problem).name}\``
          : `\`${setting}\``;
  const chosen = settings.winner("algorithm");
  context.diagnostics.refuse("needs-solver", {
    message: `only the solver can take ${what}, and ${chosen ? `a cell runs \`${algorithm}\`` : "an experiment runs the four optimizers by default"}`,
    range: rangeOfNeed(settings, setting, label) ?? context.startOfFile,
    related: chosen && [{ range: chosen.valueRange(), message: "chosen here" }],
    help: "Set `algorithm = solver` in the experiment, or use `clap solve`.",
  });
}

/** Where a setting, a block, or a column of the sites or existing depots is given. */
export function rangeOfNeed(
  settings: Settings,
  name: string,
  label?: string,
): SourceRange | undefined {
  const tables = name === "closing" ? ["existing"] : ["sites", "existing"];
  const columns = tables.flatMap((table) => [`${table}.columns.${name}`, table]);
  const rule = lookupSetting([name])?.labelled
    ? settings.labelled(name).find((block) => label === undefined || block.label === label)
    : undefined;
  const entry = [name, `${name}.file`, ...columns]
    .map((path) => settings.winner(path))
    .find(Boolean);
  return (
    rule?.range ?? entry?.nameRange() ?? (name === "vehicles" ? vehiclesRange(settings) : undefined)
  );
}
