// The answer beside the map, and a control for everything that a pointer can do on the map.
import type { Location } from "../../model/plan.ts";
import type { Fact } from "../../report/plan/answer.ts";
import type { Change, Plans, Scene, ShownDepot, ShownPlan } from "../messages.ts";
import { button, byId, element, withCode } from "./dom.ts";
import { badgeStyle } from "./map/painting.ts";

const MOST_LISTED = 200;

export interface PanelEvents {
  onChange(change: Change): void;
  onKeep(depot: number): void;
}

/** Each with its place in `depots`, by which a change names it. */
function byNumber(depots: readonly ShownDepot[]): [number, ShownDepot][] {
  return [...depots.entries()].sort(([, a], [, b]) => a.number - b.number);
}

export function depotChoice({ depots }: ShownPlan, chosen: number): HTMLSelectElement {
  const options = byNumber(depots).map(([depot, { number, label }]) =>
    element("option", { value: `${depot}` }, `${number}: ${label}`),
  );
  return Object.assign(element("select", {}, ...options), { value: `${chosen}` });
}

export function showPlans(
  { best, whatIf, reasons, hasHiddenWhatIf, followsNearest, why }: Plans,
  error: string | null,
  events: PanelEvents,
): void {
  const plan = whatIf ?? best;
  const hint = error
    ? "The scenario has an error; see the list under the text."
    : "Press Solve for the best plan, or click the map to place depots yourself.";
  const sentences = plan
    ? [plan.decision, ...(whatIf ? [] : plan.verdict)]
    : reasons.length > 0
      ? reasons
      : [hint];
  byId("answer").replaceChildren(
    ...(plan?.caveats ?? []).map((text) => element("p", { className: "caveat" }, text)),
    ...sentences.map((text, index) =>
      element(
        "p",
        { className: index === 0 && (plan || reasons.length > 0) ? "decision" : "" },
        // A decision holds names, which are the user's own text.
        ...(plan && index === 0 ? [text] : withCode(text)),
      ),
    ),
    ...(whatIf?.violations.length
      ? [
          element(
            "ul",
            { className: "broken", ariaLabel: "Broken limits" },
            ...whatIf.violations.map((text) => element("li", {}, ...withCode(text))),
          ),
        ]
      : []),
    ...(plan ? [factTable(best, whatIf)] : []),
  );
  const focused = document.activeElement;
  byId("asking").hidden = error !== null || best === null || whatIf !== null;
  byId("why").replaceChildren(...(whatIf ? [] : why).map((text) => element("p", {}, text)));
  byId("trying").hidden = whatIf === null;
  byId("show").hidden = !hasHiddenWhatIf;
  byId("changes").hidden = error !== null;
  byId("moving").hidden = !plan?.depots.length;
  byId<HTMLInputElement>("nearest").checked = followsNearest;
  byId("hide").textContent = best ? "Back to the best plan" : "Clear";

  const choice = byId<HTMLSelectElement>("to-depot");
  const chosen = choice.value;
  choice.replaceChildren(...(plan ? Array.from(depotChoice(plan, 0).options) : []));
  choice.value = chosen;
  choice.selectedIndex = Math.max(0, choice.selectedIndex);
  const hadFocus = byId("depots").contains(focused) || focused?.closest("aside [hidden]");
  byId("depots").replaceChildren(
    ...byNumber(plan?.depots ?? [])
      .slice(0, MOST_LISTED)
      .map(([depot, { number, label, detail, isBroken }]) => {
        const badge = element("span", { className: "badge" }, `${number}`);
        Object.assign(badge.style, badgeStyle(depot));
        const keep = "Keep this depot and solve the rest";
        return element(
          "li",
          { className: isBroken ? "broken" : "" },
          badge,
          element("span", {}, element("b", {}, label), element("small", {}, detail)),
          button("Keep", () => events.onKeep(depot), {
            title: keep,
            ariaLabel: `${keep}: ${label}`,
          }),
          button("Remove", () => events.onChange({ kind: "remove", depot }), {
            ariaLabel: `Remove ${label}`,
          }),
        );
      }),
  );
  if (hadFocus) byId("depots").focus();
}

function factTable(best: ShownPlan | null, whatIf: ShownPlan | null): HTMLTableElement {
  const plans = [whatIf, best].filter((plan) => plan !== null);
  const cell = (fact: Fact | undefined): HTMLElement =>
    element(
      "td",
      {},
      fact && element("b", {}, fact.value),
      fact?.detail && element("small", {}, fact.detail),
    );
  const headings = [whatIf && "What if", best && "Solver's plan"].filter((text) => text !== null);
  return element(
    "table",
    {},
    whatIf &&
      element(
        "thead",
        {},
        element(
          "tr",
          {},
          element("td"),
          ...headings.map((text) => element("th", { scope: "col" }, text)),
        ),
      ),
    element(
      "tbody",
      {},
      ...plans[0].facts.map((fact) => {
        // A saving is against something else in each plan, so it has no counterpart.
        const counterpart = (plan: ShownPlan): Fact | undefined =>
          plan.facts.find(({ label, isAgainst }) => label === fact.label && !isAgainst);
        return element(
          "tr",
          {},
          element("th", { scope: "row" }, fact.label),
          cell(fact),
          ...plans.slice(1).map((plan) => cell(counterpart(plan))),
        );
      }),
    ),
  );
}

/** The place of that name where a depot may stand. */
export function placeNamed(scene: Scene, name: string): Location {
  const { placement } = scene.depots;
  for (const table of ["existing", placement === "sites" ? "sites" : "points"] as const) {
    const index = scene[table].names.indexOf(name);
    const isAnchor = table === "existing" || placement !== "anywhere";
    if (index >= 0)
      return {
        x: scene[table].x[index],
        y: scene[table].y[index],
        ...(isAnchor && { anchor: { table, index } }),
      };
  }
  throw new Error(`No ${placement === "sites" ? "site" : "point"} is called ${name}.`);
}

export function offerNames(scene: Scene): void {
  const options = (names: readonly string[]): HTMLElement[] =>
    names.slice(0, 2000).map((value) => element("option", { value }));
  const candidates = scene.depots.placement === "sites" ? scene.sites : scene.points;
  byId("point-names").replaceChildren(...options(scene.points.names));
  byId("place-names").replaceChildren(
    ...options([...scene.existing.names, ...candidates.names.slice(0, 2000)]),
  );
}
