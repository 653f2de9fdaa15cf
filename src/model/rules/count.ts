import { counted } from "../../diagnostics/wording.ts";
import { withField } from "../fields.ts";
import { DEPOT_COUNT } from "../measure.ts";
import { boundedBy, type Bound, type Limit, type RuleKind } from "./rule.ts";

/** From `depots.min` to `depots.max` depots are open. */
export const count = {
  fields: ["depots.min", "depots.max"],
  violation: "depot-count",
  of({ depots, existing, points, ...tables }) {
    const { min, max, unlimited, placement } = depots;
    const candidates = placement === "sites" ? tables.sites : points;
    const places =
      existing.names.length + candidates.names.length + (placement === "anywhere" ? max : 0);
    const limit = (end: "min" | "max", loosest: number): Limit => {
      // A count of 1 and a maximum of 1 give the same problem.
      const fixed = max > 1 ? "`depots.count`" : "`depots.count` or `depots.max`";
      const bound: Bound = {
        name: min < max ? `\`depots.${end}\`` : fixed,
        value: depots[end],
        direction: end === "min" ? -1 : 1,
        isWhole: true,
        set: (problem, value) => withField(problem, `depots.${end}`, value),
        neededBy: DEPOT_COUNT.of,
        ...(end === "max" && { measure: DEPOT_COUNT }),
      };
      return boundedBy(bound, loosest);
    };
    const phrases = [
      ...(unlimited ? [] : [`${min === max ? "" : "at most "}${counted(max, "depot")}`]),
      ...(min > 1 && min < max ? [`at least ${counted(min, "depot")}`] : []),
    ];
    return [
      {
        setting: "depots.max",
        known: "count",
        constraints: () => [
          { name: ["depots"], measure: DEPOT_COUNT, min, max: unlimited ? Infinity : max },
        ],
        limits: [
          ...(min > 1 ? [limit("min", 1)] : []),
          ...(!unlimited && max < places ? [limit("max", places)] : []),
        ],
        ...(phrases.length > 0 && { phrase: () => phrases.join(", ") }),
      },
    ];
  },
} as const satisfies RuleKind;
