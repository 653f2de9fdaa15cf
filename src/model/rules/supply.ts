import { quoted } from "../../diagnostics/wording.ts";
import { withField } from "../fields.ts";
import type { Measure } from "../measure.ts";
import { boundedBy, type Bound, type Rule, type RuleKind } from "./rule.ts";

/** The depots together draw no more from a source than its supply. */
export const supply = {
  fields: ["sources.supply"],
  violation: "supply",
  of: ({ sources }) =>
    (sources?.names ?? []).flatMap((name, source): Rule[] => {
      const value = sources!.supply[source];
      if (value === Infinity) return [];
      const measure: Measure = {
        of: ({ depots }) =>
          depots.reduce((sum, depot) => sum + (new Map(depot.supplies).get(source) ?? 0), 0),
        flow: (from) => Number(from === source),
      };
      const bound: Bound = {
        name: `\`supply\` of ${quoted(name)}`,
        value,
        direction: 1,
        set: (from, most) =>
          withField(from, "sources.supply", from.sources!.supply.with(source, most)),
        neededBy: measure.of,
      };
      return [
        {
          setting: "sources",
          constraints: () => [{ name: ["supply", name], measure, min: -Infinity, max: value }],
          limits: [boundedBy(bound, Infinity)],
        },
      ];
    }),
} as const satisfies RuleKind;
