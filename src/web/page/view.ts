// Draws the state. Nothing else changes the status line, the commands, the panel or the plan on the map.
import type { Product } from "../messages.ts";
import { byId, element, withCode } from "./dom.ts";
import type { ScenarioMap } from "./map/map.ts";
import { offerNames, showPlans, type PanelEvents } from "./plan-panel.ts";
import { isBusy, isUnsaved, state, statusOf, type State } from "./state.ts";

export function showFrame(before: State): void {
  const { name, draft, disk, answer, job, tab } = state;
  const status = statusOf(state);
  // A screen reader would announce the same words again.
  if (JSON.stringify(status) !== JSON.stringify(statusOf(before))) {
    byId("status").replaceChildren(
      ...status.map(({ text, isError }) =>
        element("span", { className: isError ? "error" : "" }, ...withCode(`${text} `)),
      ),
    );
  }
  byId("name").textContent = disk ? name : "";
  byId("unsaved").hidden = !isUnsaved(state);
  byId("view").ariaBusy = `${answer?.draft !== draft}`;
  for (const each of ["map", "report"]) {
    byId(`${each}-tab`).ariaPressed = `${each === tab}`;
    byId(`${each}-view`).hidden = each !== tab;
  }

  const focused = document.activeElement?.id ?? "";
  for (const id of ["solve", "run"]) byId<HTMLButtonElement>(id).disabled = isBusy(state);
  for (const id of ["stop", "progress"]) byId(id).hidden = job === null;
  if (job?.share === undefined) byId("progress").removeAttribute("value");
  else byId<HTMLProgressElement>("progress").value = job.share;
  if (isBusy(state) && ["solve", "run"].includes(focused)) byId("stop").focus();
  if (job === null && focused === "stop") byId("solve").focus();
}

export function showAnswer(before: State, map: ScenarioMap, events: PanelEvents): void {
  const { answer, scene } = state;
  if (answer === null || answer === before.answer) return;
  const { title, error, plans, solved, hasRuns } = answer;
  if (scene !== before.scene) {
    map.setScene(scene!);
    offerNames(scene!);
  }
  if (title !== null) document.title = `${title} · clap`;
  document.body.classList.toggle("stale", error !== null);
  map.setPlan(plans.whatIf ?? plans.best, plans.whatIf === null);
  showPlans(plans, error, events);
  const ready: Record<Product, boolean> = {
    plan: solved !== null,
    "what-if": plans.whatIf !== null,
    workbook: plans.best !== null || plans.whatIf !== null,
    results: hasRuns,
    report: error === null,
  };
  for (const item of document.querySelectorAll<HTMLButtonElement>("[data-product]"))
    item.disabled = !ready[item.dataset.product as Product];
}
