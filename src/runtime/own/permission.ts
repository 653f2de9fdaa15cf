import { failure } from "../../diagnostics/errors.ts";
import { listed } from "../../diagnostics/wording.ts";
import type { OwnOptimizer } from "../../model/run-plan.ts";
import type { Task } from "../work/types.ts";

/** A scenario is data, and may come from anyone: its code runs only when asked, and only here. */
export function checkPermission(
  tasks: Iterable<Pick<Task, "optimizer">>,
  allowCode: boolean | undefined,
  isQueued: boolean,
): void {
  const optimizers = new Map<string, OwnOptimizer>();
  for (const { optimizer } of tasks) if (optimizer) optimizers.set(optimizer.name, optimizer);
  if (optimizers.size === 0) return;
  const code = listed([...optimizers.values()].map(describe));
  if (allowCode !== true) {
    const help = "It can do whatever you can. If you trust it, add --allow-code.";
    throw failure("code-not-allowed", `this would run the scenario's own code: ${code}`, help);
  }
  if (isQueued) {
    const help = "Leave out --queue, or spread the runs with --shard.";
    throw failure("code-in-queue", `a queue carries no code, so it cannot run ${code}`, help);
  }
}

/** In full, however long: the user decides by it. */
function describe(optimizer: OwnOptimizer): string {
  if ("module" in optimizer)
    return `the module \`${optimizer.module}\` of the optimizer \`${optimizer.name}\``;
  const words = optimizer.command.map((word) =>
    /^[\w./:=-]+$/.test(word) ? word : JSON.stringify(word),
  );
  return `the command \`${words.join(" ")}\` of the optimizer \`${optimizer.name}\`, in \`${optimizer.folder}\``;
}
