// What a plan is judged by: the goal, the service that it must give, and the prices.
import type { Goal, OperatingCost, Problem, Service } from "../../model/problem.ts";
import type { Context } from "../context.ts";
import type { Settings } from "../settings/settings.ts";
import { refuseMissing } from "./missing.ts";
import { optionalNumbers, shared, unless } from "./shared.ts";

export function readGoal(context: Context, settings: Settings): Goal | undefined {
  const entry = settings.given<Goal | "cost">("minimize");
  if (entry === undefined || entry.value === "cost") return undefined;
  const goal = entry.value;
  if (goal === "uncovered") {
    requireWithin(context, settings, "minimize", "`minimize = uncovered`");
    return goal;
  }
  const unserved = settings.given("costs.unserved");
  if (!unserved) return goal;
  return context.diagnostics.refuse("conflicting-settings", {
    message: `\`costs.unserved\` cannot be used together with \`minimize = ${goal}\`, which serves all demand`,
    range: unserved.nameRange(),
    related: [{ range: entry.valueRange(), message: "the goal is set here" }],
    help: `Remove \`costs.unserved\`, or minimize \`cost\` or \`uncovered\`.${goal === "depots" ? " To let some demand lie farther off, use `service.within` and `service.share`." : ""}`,
  });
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
    }),
  };
}
