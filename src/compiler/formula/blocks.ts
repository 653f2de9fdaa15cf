// The blocks `require`, `measure` and `cost`, as the model's requirements and measures.
import { listed, quoted } from "../../diagnostics/wording.ts";
import { decisionsIn, separated } from "../../model/formula/algebra.ts";
import { substituted } from "../../model/formula/fold.ts";
import { KEYS, namesIn, operation } from "../../model/formula/formula.ts";
import type { Formula, Key, OwnMeasure, Requirement } from "../../model/formula/formula.ts";
import { BUILT_IN_GOALS } from "../../model/goal.ts";
import { COST_PARTS } from "../../model/parts.ts";
import { abandon, attempt } from "../abandon.ts";
import type { Context } from "../context.ts";
import { checkOrder } from "../problem/depots.ts";
import { lookupSetting } from "../settings/catalog.ts";
import type { FormulaValue, Labelled } from "../settings/layer.ts";
import type { Given, Settings } from "../settings/settings.ts";
import { checkFormula, originOf } from "./check.ts";
import type { FormulaColumns } from "./columns.ts";
import { numberOf } from "./constant.ts";
import type { Site } from "./names.ts";
import type { LimitFromToday } from "./today.ts";

/** A formula as it is written, so that a fault at some row can be shown in it. */
export interface Written {
  readonly entry: Given<FormulaValue | number>;
  /** Not yet folded. */
  readonly formula: Formula;
  /** The key whose rows it is worked out for. */
  readonly key: Key;
  readonly measure?: string;
}

const OWN_ROWS: Record<"depot" | "point", Site["knows"]> = {
  depot: ["depot", "size", "max_load", "modules"],
  point: ["point", "demand"],
};

/** The keys whose terms each belong to one depot, or to one point. */
const OWNED: Record<"depot" | "point", readonly Key[]> = {
  depot: [
    "per_depot",
    "per_opening",
    "per_unit",
    "per_lane",
    "per_inbound_unit",
    "per_inbound_lane",
  ],
  point: ["per_unit", "per_lane", "per_point", "reach"],
};

const fold = (formula: Formula): Formula => substituted(formula, () => undefined);

export class Blocks {
  readonly written: Written[] = [];
  readonly fromToday: LimitFromToday[] = [];

  constructor(
    private readonly context: Context,
    private readonly settings: Settings,
    private readonly columns: FormulaColumns,
  ) {}

  requirements(): Requirement[] {
    return this.each("require", (block, own, index) => {
      const label = block.label ?? `#${index + 1}`;
      if (!own.given("require.then"))
        this.refuse(block, "has no `then`", "Say what must hold, as in `then = distance <= 30`.");
      const [when, then] = ["if", "then"].map((key) =>
        attempt(() => this.checked(own, `require.${key}`) ?? 1),
      );
      const formula = operation("if", when ?? abandon(), then ?? abandon(), 1);
      const key =
        namesIn(formula).size === 1 && namesIn(formula).has("depot") ? "per_depot" : "reach";
      this.written.push({ entry: own.given("require.then")!, formula, key });
      return { label, holds: fold(formula), ...(key === "per_depot" && { isOnDepots: true }) };
    });
  }

  /** The costs, and then the measures. */
  measures(): OwnMeasure[] {
    const [costs, others] = ["cost", "measure"].map((path) =>
      attempt(() => this.each(path, (block, own) => this.measure(block, own))),
    );
    for (const block of this.settings.labelled("measure")) {
      const twin = this.settings.labelled("cost").find(({ label }) => label === block.label);
      if (twin?.label === undefined) continue;
      this.context.diagnostics.refuse("repeated-label", {
        message: `a cost and a measure are both named ${quoted(twin.label)}`,
        range: block.range,
        related: [{ range: twin.range, message: "the cost is here" }],
        help: "Give each its own label. A cost can have `min` and `max` too.",
      });
    }
    return [...(costs ?? abandon()), ...(others ?? abandon())];
  }

  private measure(block: Labelled, own: Settings): OwnMeasure {
    const { path } = block;
    const label = this.labelOf(block);
    const each = own.optional<"depot" | "point">(`${path}.each`);
    const keys = (Object.keys(KEYS) as Key[]).filter((key) => own.given(`${path}.${key}`));
    if (!keys.some((key) => key !== "reach")) {
      const example = keys.length > 0 ? "per_point = reach >= 1" : "per_unit = 0.2 * distance";
      this.refuse(block, "counts nothing", `Give it a key to add up, as in \`${example}\`.`);
    }
    const terms = keys.map((key) =>
      attempt(() => {
        const formula = this.checked(own, `${path}.${key}`)!;
        const entry = own.given<FormulaValue>(`${path}.${key}`)!;
        this.checkKey(entry, key, formula, keys, each);
        this.written.push({ entry, formula, key, measure: label });
        return [key, fold(formula)] as const;
      }),
    );
    const [min, max] = (["min", "max"] as const).map((end) =>
      attempt(() => [this.limit(own, `${path}.${end}`, { label, end }, each)]),
    );
    const sum = Object.fromEntries(terms.map((term) => term ?? abandon()));
    const [[least], [most]] = [min ?? abandon(), max ?? abandon()];
    if (typeof least === "number" && typeof most === "number") {
      const end = (name: string, value: number): Given<number> => ({
        ...own.given(`${path}.${name}`)!,
        value,
      });
      checkOrder(this.context, own, end("min", least), end("max", most));
    }
    const seesReach = namesIn(sum.per_point ?? 0).has("reach");
    const isLimited = least !== undefined || most !== undefined;
    this.lintUnused(own, `${path}.each`, !isLimited, "there is no `min` or `max`");
    const isNamed = this.written.some(
      (one) => one.measure === label && namesIn(one.formula).has("reach"),
    );
    this.lintUnused(own, `${path}.reach`, !isNamed, "`per_point` does not use `reach`");
    return {
      label,
      isCost: path === "cost" || undefined,
      ...sum,
      reach: seesReach ? sum.reach : undefined,
      min: least,
      max: most,
      each: isLimited ? each : undefined,
    };
  }

  private labelOf(block: Labelled): string {
    const { path, label, range } = block;
    const taken: readonly string[] = [...BUILT_IN_GOALS, ...COST_PARTS];
    if (label?.trim() && !taken.includes(label) && !(label in Object.prototype)) return label;
    return this.context.diagnostics.refuse("invalid-label", {
      message: label?.trim()
        ? `a ${path} cannot be called ${quoted(label)}`
        : `this ${path} has no label`,
      range,
      help: label?.trim()
        ? `That name is the language's own. Choose another, such as ${quoted(`my_${label}`)}.`
        : `Plans report it by its label, so give it one, as in \`${path} "co2" { … }\`.${path === "cost" ? " The built-in costs are in `costs`." : ""}`,
    });
  }

  private checkKey(
    entry: Given<unknown>,
    key: Key,
    formula: Formula,
    keys: readonly Key[],
    each?: "depot" | "point",
  ): void {
    const { diagnostics } = this.context;
    const range = entry.nameRange();
    if (each && !OWNED[each].includes(key)) {
      diagnostics.refuse("conflicting-settings", {
        message: `\`${key}\` belongs to no one ${each}, so it cannot be limited for \`each = ${each}\``,
        range,
        help: `Move it to a block of its own. A ${each}'s sum takes ${listed(OWNED[each].map(quoted))}.`,
      });
    }
    if (key.startsWith("per_inbound") && !this.columns.tables.source?.length) {
      const help = "Add the plants or ports as `sources { … }`, or remove the key.";
      diagnostics.refuse("missing-setting", {
        message: `\`${key}\` needs \`sources\``,
        range,
        help,
      });
    }
    if (namesIn(formula).has("reach") && !keys.includes("reach")) {
      diagnostics.refuse("missing-setting", {
        message: "`per_point` uses `reach`, but the block does not say what a depot adds to it",
        range: entry.valueRange(),
        help: "Give the key `reach`, as in `reach = distance <= 10`.",
      });
    }
    const mixed = separated(formula);
    if (mixed instanceof Map) return;
    const { source, node } = originOf(mixed)!;
    diagnostics.refuse("two-decisions", {
      message: `this ${mixed.operator === "*" ? "multiplies" : "joins"} two decisions, ${listed(decisionsIn(mixed).map(quoted))}`,
      range: source.range(node),
      help: "A formula may curve in one decision, and add such terms up. Use `demand` in place of `served`, or add the two.",
    });
  }

  private limit(
    own: Settings,
    path: string,
    name: Pick<LimitFromToday, "label" | "end">,
    each?: "depot" | "point",
  ): Formula | undefined {
    const advice = each
      ? undefined
      : "With `each = depot` or `each = point`, it may use that row's columns.";
    let usesToday = false;
    const formulaAt = (value: number): Formula | undefined => {
      const today = each ? undefined : (): number => ((usesToday = true), value);
      return this.checked(own, path, { knows: each ? OWN_ROWS[each] : [], advice, today });
    };
    const formula = formulaAt(1);
    if (usesToday) {
      const { value, valueRange } = own.given<FormulaValue>(path)!;
      const valueAt = (today: number): number =>
        numberOf(this.context.diagnostics, formulaAt(today)!, value);
      return void this.fromToday.push({ ...name, range: valueRange(), valueAt });
    }
    if (typeof formula !== "object") return formula;
    const entry = own.given<FormulaValue>(path)!;
    if (namesIn(formula).size === 0)
      return numberOf(this.context.diagnostics, formula, entry.value);
    this.written.push({ entry, formula, key: `per_${each!}` });
    return fold(formula);
  }

  private checked(own: Settings, path: string, more?: Omit<Site, "name">): Formula | undefined {
    const value = own.optional<FormulaValue | number>(path);
    if (typeof value !== "object") return value;
    const { name, schema } = lookupSetting(path.split("."))!;
    const site = { name, knows: schema["x-knows"]!, ...more };
    const { context, settings, columns } = this;
    return checkFormula({ diagnostics: context.diagnostics, settings, site, columns }, value);
  }

  /** All are read, so that one pass finds a fault in each. */
  private each<T>(path: string, read: (block: Labelled, own: Settings, index: number) => T): T[] {
    return this.settings
      .labelled(path)
      .map((block, index) =>
        attempt(() =>
          block.layer.damaged.size > 0
            ? abandon()
            : read(block, this.settings.inside(block), index),
        ),
      )
      .map((found) => found ?? abandon());
  }

  private lintUnused(own: Settings, path: string, isUnused: boolean, why: string): void {
    const entry = own.winner(path);
    if (!entry || !isUnused) return;
    const message = `\`${path.split(".")[1]}\` has no effect, as ${why}`;
    this.context.diagnostics.warning("unused-setting", {
      message,
      range: entry.nameRange(),
      help: "Use it, or remove it.",
    });
  }

  private refuse({ path, label, range }: Labelled, fault: string, help: string): never {
    const noun = lookupSetting([path])!.schema["x-noun"];
    const message = `${label === undefined ? `this ${noun}` : `the ${noun} ${quoted(label)}`} ${fault}`;
    return this.context.diagnostics.refuse("missing-setting", { message, range, help });
  }
}
