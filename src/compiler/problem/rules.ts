// Groups, ties and pins: the rules that name places.
import { quoted } from "../../diagnostics/wording.ts";
import type { Anchor, Group, Pin, Problem, Tie } from "../../model/problem.ts";
import { abandon, attempt } from "../abandon.ts";
import type { Context } from "../context.ts";
import type { Labelled } from "../settings/layer.ts";
import type { Settings } from "../settings/settings.ts";
import { checkOrder } from "./depots.ts";
import type { Directory, Mention } from "./directory.ts";

export type Rules = Pick<Problem, "groups" | "ties" | "pins">;

/** One block, while it is read. */
class Rule {
  readonly context: Context;
  readonly block: Labelled;
  readonly label: string;
  readonly own: Settings;

  constructor(context: Context, settings: Settings, block: Labelled, index: number) {
    this.context = context;
    this.block = block;
    this.label = block.label ?? `#${index + 1}`;
    this.own = settings.inside(block);
  }

  /** What each name in a list stands for. All are looked up, so that one pass finds every slip. */
  find<T>(setting: string, lookUp: (mention: Mention) => readonly T[]): T[] {
    const entry = this.own.given<readonly string[]>(`${this.block.path}.${setting}`);
    if (!entry)
      this.refuse(
        `has no \`${setting}\``,
        `List them, as in \`${setting} = [North, "Old Town"]\`.`,
      );
    const seen = new Set<string>();
    const found = entry.value.map((name, index) => {
      const range: Mention["range"] = () => entry.itemRange!(index);
      if (!seen.has(name.normalize("NFC"))) {
        seen.add(name.normalize("NFC"));
        return attempt(() => lookUp({ name, range }));
      }
      this.context.diagnostics.warning("repeated-name", {
        message: `${quoted(name)} is listed twice, and counts once`,
        range: range(),
        help: "Remove it, or write the name that was meant.",
      });
      return [];
    });
    return found.flatMap((each) => each ?? abandon());
  }

  refuse(lack: string, help: string): never {
    const { path, label, range } = this.block;
    const message = `${label === undefined ? `this ${path}` : `the ${path} ${quoted(label)}`} ${lack}`;
    // Several things can be missing from one place.
    this.context.diagnostics.include([
      { severity: "error", code: "missing-setting", message, range, help },
    ]);
    return abandon();
  }
}

function readGroup(rule: Rule, directory: Directory): Group {
  const sites = attempt(() => rule.find("sites", (mention) => directory.depots(mention)));
  const [min, max] = ["group.min", "group.max"].map((path) => rule.own.given<number>(path));
  if (!min && !max) {
    rule.refuse(
      "has neither `min` nor `max`",
      "Say how many of its sites may be open, as in `max = 1`.",
    );
  }
  if (min && max) checkOrder(rule.context, rule.own, min, max);
  if (!sites) abandon();
  const fewest = min?.value ?? 0;
  return {
    label: rule.label,
    sites,
    min: fewest,
    max: max?.value ?? Math.max(fewest, sites.length),
  };
}

function readTie(rule: Rule, directory: Directory): Tie {
  const ifAny = attempt(() => rule.find("if", (mention) => directory.depots(mention)));
  // A depot that exists under a name is all that the name asks for.
  const thenAll: Anchor[] = rule.find("then", (mention) =>
    directory.depots(mention, false).slice(0, 1),
  );
  return { label: rule.label, ifAny: ifAny ?? abandon(), thenAll };
}

function readPin(rule: Rule, directory: Directory): Pin {
  const points = attempt(() =>
    rule.find("points", (mention) => [directory.point(mention) ?? []].flat()),
  );
  const sites = rule.find("sites", (mention) => directory.depots(mention));
  return { label: rule.label, points: points ?? abandon(), sites };
}

/** The depots that a future loses, if any. */
export function readLost(
  context: Context,
  settings: Settings,
  future: Labelled,
  directory: Directory,
): Anchor[] | undefined {
  const rule = new Rule(context, settings, future, 0);
  return rule.own.given("future.lose") && rule.find("lose", (mention) => directory.depots(mention));
}

export function readRules(context: Context, settings: Settings, directory: Directory): Rules {
  const each = <T>(
    path: string,
    read: (rule: Rule, directory: Directory) => T,
  ): T[] | undefined => {
    const rules = settings
      .labelled(path)
      .map((block, index) =>
        attempt(() =>
          block.layer.damaged.size > 0
            ? abandon()
            : read(new Rule(context, settings, block, index), directory),
        ),
      );
    const sound = rules.map((rule) => rule ?? abandon());
    // Cells share equal rules, so that they share equal problems.
    return sound.length === 0
      ? undefined
      : context.memo.once([path, JSON.stringify(sound)], () => sound);
  };
  const [groups, ties, pins] = [
    attempt(() => ({ groups: each("group", readGroup) })),
    attempt(() => ({ ties: each("tie", readTie) })),
    attempt(() => ({ pins: each("pin", readPin) })),
  ];
  return groups && ties && pins ? { ...groups, ...ties, ...pins } : abandon();
}
