// The rules on which depots are open, and where.
import { mapMeasure } from "../distance.ts";
import { mayClose } from "../location.ts";
import type { Anchor, Depot, Violation } from "../plan.ts";
import { isSameAnchor, type Problem } from "../problem.ts";
import { shortestDistance } from "../tolerance.ts";

function anchorKey({ table, index }: Anchor): string {
  return `${table} ${index}`;
}

/** `absent` lists the existing depots that are not in the plan. */
export function layoutViolations(
  problem: Problem,
  depots: readonly Depot[],
  absent: readonly number[],
): Violation[] {
  const { min, max, unlimited, placement } = problem.depots;
  const violations: Violation[] = [];
  const value = depots.length;
  if (value < min || (value > max && !unlimited)) {
    violations.push({ kind: "depot-count", value, limit: value < min ? min : max });
  }
  const taken = new Set<string>();
  depots.forEach(({ anchor }, depot) => {
    if (anchor?.table !== "existing" && (anchor?.table ?? "anywhere") !== placement) {
      violations.push({ kind: "not-on-candidate", depot });
    }
    if (anchor === undefined) return;
    if (taken.has(anchorKey(anchor))) violations.push({ kind: "shared-place", depot });
    taken.add(anchorKey(anchor));
  });
  for (const existing of absent) {
    if (!mayClose(problem, existing)) violations.push({ kind: "existing-left-out", existing });
  }
  return violations;
}

/** Of `depots.min_spacing`, and of the groups, ties and pins. */
export function ruleViolations(problem: Problem, depots: readonly Depot[]): Violation[] {
  const violations = spacingViolations(problem, depots);
  const taken = new Set(depots.map(({ anchor }) => anchor && anchorKey(anchor)));
  const isOpen = (anchor: Anchor): boolean => taken.has(anchorKey(anchor));
  problem.groups?.forEach(({ sites, min, max }, rule) => {
    const value = sites.filter(isOpen).length;
    if (value < min || value > max)
      violations.push({ kind: "group", rule, value, limit: value < min ? min : max });
  });
  problem.ties?.forEach(({ ifAny, thenAll }, rule) => {
    const open = ifAny.find(isOpen);
    for (const closed of thenAll) {
      if (open && !isOpen(closed)) violations.push({ kind: "tie", rule, open, closed });
    }
  });
  problem.pins?.forEach(({ points, sites }, rule) => {
    const pinned = new Set(points);
    depots.forEach(({ anchor, points: served }, depot) => {
      if (sites.some((site) => isSameAnchor(site, anchor))) return;
      for (const point of served)
        if (pinned.has(point)) violations.push({ kind: "pin", rule, depot, point });
    });
  });
  return violations;
}

function spacingViolations(
  { map, depots: { minSpacing: limit } }: Problem,
  depots: readonly Depot[],
): Violation[] {
  if (limit === undefined) return [];
  const measure = mapMeasure(map);
  const violations: Violation[] = [];
  depots.forEach((a, depot) => {
    for (let other = 0; other < depot; other++) {
      const b = depots[other];
      if (a.anchor?.table === "existing" && b.anchor?.table === "existing") continue;
      const value = measure(a.x, a.y, b.x, b.y);
      if (value < shortestDistance(limit))
        violations.push({ kind: "spacing", depot, other, value, limit });
    }
  });
  return violations;
}
