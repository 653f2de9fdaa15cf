// What a plan is judged by: the goal, the service that it must give, and the prices.
import { quoted } from "../../diagnostics/wording.ts";
import { asMinimize, BUILT_IN_GOALS } from "../../model/goal.ts";
import type { NamedGoal, OperatingCost, Problem, Service } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import type { Given, Settings } from "../settings/settings.ts";
import { refuseMissing } from "./missing.ts";
import { optionalNumbers, shared, unless } from "./shared.ts";
import { vehiclesRange } from "./tours/vehicles.ts";

type Goals = Pick<Problem, "minimize" | "secondGoal" | "slack">;

export function readGoals(context: Context, settings: Settings): Goals {
  const [first = { goal: { name: "cost" } }, second] = ["", "then_"].map((prefix) =>
    readGoal(context, settings, prefix),
  );
  const minimize = asMinimize(first.goal);
  const unserved = settings.given("costs.unserved");
  if (unserved && (minimize === "depots" || minimize === "longest_distance")) {
    context.diagnostics.refuse("conflicting-settings", {
      message: `\`costs.unserved\` cannot be used together with \`minimize = ${minimize}\`, which serves all demand`,
      range: unserved.nameRange(),
      related: [{ range: first.entry!.valueRange(), message: "the goal is set here" }],
      help: `Remove \`costs.unserved\`, or minimize \`cost\` or \`uncovered\`.${minimize === "depots" ? " To let some demand lie farther off, use `service.within` and `service.share`." : ""}`,
    });
  }
  if (second?.goal.name === first.goal.name) {
    context.diagnostics.refuse("conflicting-settings", {
      message: `${quoted(first.goal.name)} is both the first goal and the second`,
      range: second.entry!.valueRange(),
      help: "The second goal decides among the plans that are best at the first. Choose another.",
    });
  }
  return { minimize, secondGoal: second?.goal, slack: second && unless(settings.get("slack"), 0) };
}

function readGoal(
  context: Context,
  settings: Settings,
  prefix: string,
): { goal: NamedGoal; entry?: Given<string> } | undefined {
  const [least, most] = ["minimize", "maximize"].map((word) =>
    settings.given<string>(prefix + word),
  );
  const entry = most ?? least;
  if (entry === undefined) return undefined;
  const { path, value: name } = entry;
  const refuse = (code: string, fault: string, help: string): never =>
    context.diagnostics.refuse(code, {
      message: `\`${path} = ${name}\` ${fault}`,
      range: entry.valueRange(),
      help,
    });
  if (name === "uncovered") requireWithin(context, settings, path, `\`${path} = uncovered\``);
  const blocks = ["measure", "cost"].flatMap((word) => settings.labelled(word));
  if (![...BUILT_IN_GOALS, ...blocks.map(({ label }) => label)].includes(name))
    refuse(
      "unknown-name",
      "names a measure that only another cell has",
      "Move its block to the top of the file.",
    );
  if (most && name === "longest_distance")
    refuse(
      "conflicting-settings",
      "would only send one point as far as it can go",
      "To keep depots away from points, use a `measure` with `reach = distance < 5`, or `depots.min_spacing` between them.",
    );
  if (most && name === "cost" && Object.values(settings.block("costs.operating")).some(Boolean))
    refuse(
      "no-optimum",
      "has no best plan, as a depot can be built ever larger",
      "State the operating cost as a `cost` of the `load`.",
    );
  return { goal: shared(context, "goal", { name, maximize: most && (true as const) }), entry };
}

function requireWithin(context: Context, settings: Settings, path: string, subject: string): void {
  if (settings.given("service.within")) return;
  refuseMissing(context, settings, "service", {
    message: `${subject} needs \`service.within\`, which says what counts as covered`,
    range: settings.winner(path)!.valueRange(),
    help: "Set it to the distance within which a depot covers demand, as in `service.within = 10`.",
  });
}

export function readService(context: Context, settings: Settings): Service | undefined {
  const share = settings.optional<number>("service.share");
  if (share !== undefined) requireWithin(context, settings, "service.share", "`service.share`");
  const service = shared<Service>(context, "service", {
    ...optionalNumbers(settings, "service"),
    share: unless(share, 0),
  });
  return Object.keys(service).length > 0 ? service : undefined;
}

export function readCosts(
  context: Context,
  settings: Settings,
): Pick<Problem, "costs" | "weights"> {
  const hasSources = settings.strongest("sources", "sources.file") !== undefined;
  const inbound = (path: string): number | undefined =>
    hasSources ? unless(settings.get(path), 1) : undefined;
  return {
    costs: shared(context, "costs", {
      transport: settings.get<Problem["costs"]["transport"]>("costs.transport"),
      operating: shared(context, "operating", settings.block<OperatingCost>("costs.operating")),
      ...optionalNumbers(settings, "costs"),
      inbound: inbound("costs.inbound"),
    }),
    weights: shared(context, "weights", {
      transport: settings.get("weights.transport"),
      setup: settings.get("weights.setup"),
      operating: settings.get("weights.operating"),
      inbound: inbound("weights.inbound"),
      vehicles: vehiclesRange(settings) && unless(settings.get("weights.vehicles"), 1),
    }),
  };
}
