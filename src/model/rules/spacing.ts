import { mapMeasure } from "../distance.ts";
import { openAmong } from "../measure.ts";
import type { Location, ScoredPlan } from "../plan.ts";
import { shortestDistance } from "../tolerance.ts";
import { settingLimit, type RuleKind } from "./rule.ts";

/** A new depot is at least `depots.min_spacing` from any other: a clique inequality for each crowd. */
export const spacing = {
  fields: ["depots.minSpacing"],
  violation: "spacing",
  of({ map, depots: { minSpacing: value } }) {
    if (value === undefined) return [];
    const measure = mapMeasure(map);
    const isNew = ({ anchor }: Location): boolean => anchor?.table !== "existing";
    const gap = (a: Location, b: Location): number =>
      isNew(a) || isNew(b) ? measure(a.x, a.y, b.x, b.y) : Infinity;
    const neededBy = ({ depots }: ScoredPlan): number =>
      depots.reduce(
        (least, a, at) => depots.slice(0, at).reduce((own, b) => Math.min(own, gap(a, b)), least),
        Infinity,
      );
    const setting = "depots.min_spacing";
    return [
      {
        setting,
        constraints: (places) =>
          cliques(places, (a, b) => gap(a, b) < shortestDistance(value)).map((members, index) => ({
            name: ["spacing", String(index + 1)],
            measure: openAmong(members.map((place) => [place, 1])),
            min: -Infinity,
            max: 1,
          })),
        limits: [settingLimit(setting, "depots.minSpacing", { value, direction: -1, neededBy })],
        phrase: (say) => `new depots at least ${say.number(value)} from any other on the map`,
      },
    ];
  },
} as const satisfies RuleKind;

/** Cliques that hold every edge of a graph. They are grown greedily, as a large one bounds better. */
function cliques<Node>(nodes: readonly Node[], isEdge: (a: Node, b: Node) => boolean): Node[][] {
  const near = nodes.map(() => new Set<number>());
  for (let a = 0; a < nodes.length; a++) {
    for (let b = 0; b < a; b++) {
      if (!isEdge(nodes[a], nodes[b])) continue;
      near[a].add(b);
      near[b].add(a);
    }
  }
  const uncovered = near.map((others) => new Set(others));
  const found: Node[][] = [];
  uncovered.forEach((waiting, node) => {
    for (const other of waiting) {
      const members = [node, other];
      for (const next of new Set([...waiting, ...near[node]])) {
        if (members.every((member) => near[next].has(member))) members.push(next);
      }
      for (const a of members) for (const b of members) uncovered[a].delete(b);
      found.push(members.map((member) => nodes[member]));
    }
  });
  return found;
}
