// What each button, menu and key does.
import type { Product } from "../messages.ts";
import { ask, byId, download, element } from "./dom.ts";
import { downloadScenario, draftBundle, linkTo } from "./folder/bundle.ts";
import { bundleOf, type GalleryStudy } from "./folder/gallery.ts";
import type { Saving } from "./folder/saving.ts";
import { stopJob } from "./jobs.ts";
import { openBundle, openFiles } from "./opening.ts";
import { placeNamed } from "./plan-panel.ts";
import { attempt, isUnsaved, say, setState, state } from "./state.ts";
import type { Workbench } from "./workbench.ts";

function on(id: string, event: "click" | "change" | "submit", work: () => unknown): void {
  byId(id).addEventListener(event, (happening) => {
    if (event === "submit") happening.preventDefault();
    setState({ notice: null });
    void attempt(work);
  });
}

const valueOf = (id: string): string => byId<HTMLInputElement>(id).value.trim();

export function wireControls(bench: Workbench, saving: Saving | null): void {
  const save = (): Promise<void> => saving?.save() ?? bench.refresh().then(downloadScenario);
  on("solve", "click", () => bench.start("solve"));
  on("run", "click", () => bench.start("run"));
  on("stop", "click", stopJob);
  on("save", "click", save);
  on("format", "click", () => bench.format());
  on("map-tab", "click", () => setState({ tab: "map" }));
  on("report-tab", "click", () => setState({ tab: "report" }));
  const actionOf = (event: KeyboardEvent): (() => unknown) | undefined => {
    if (event.shiftKey && event.altKey && event.code === "KeyF") return () => bench.format();
    if (!(event.ctrlKey || event.metaKey) || document.querySelector("dialog")) return undefined;
    const key = event.key.toLowerCase();
    // After a pick or a drop the focus is not in the editor, whose undo it is.
    if (key === "z" && !(event.target as Element).closest("input, #editor"))
      return () => bench.editor.undo({ redo: event.shiftKey });
    return key === "s" ? save : key === "enter" ? () => bench.start("solve") : undefined;
  };
  addEventListener("keydown", (event) => {
    const action = actionOf(event);
    if (!action) return;
    event.preventDefault();
    void attempt(action);
  });
  wireWhatIf(bench);
  wireFiles(bench, saving);
  wireStreets(bench);
}

function wireWhatIf(bench: Workbench): void {
  // The second half of a double click would add, remove or keep another depot.
  byId("map-view").addEventListener(
    "click",
    (event) => {
      if (event.detail < 2 || (event.target as Element).closest(".leaflet-control, input, select"))
        return;
      event.preventDefault();
      event.stopPropagation();
    },
    true,
  );
  on("hide", "click", () => bench.change({ kind: "hide" }));
  on("show", "click", () => bench.change({ kind: "show" }));
  on("nearest", "change", () =>
    bench.change({ kind: "follow", nearest: byId<HTMLInputElement>("nearest").checked }),
  );
  on("adding", "submit", () => {
    const to = valueOf("at-place")
      ? placeNamed(state.scene!, valueOf("at-place"))
      : bench.map.freePlaceInMiddle();
    if (to === null) throw new Error("Every place has a depot.");
    return bench.change({ kind: "add", to });
  });
  on("asking", "submit", () => {
    const { anchor } = placeNamed(state.scene!, valueOf("about-place"));
    if (anchor === undefined)
      throw new Error("Depots may stand anywhere, so there is no site to ask about.");
    return bench.ask(anchor);
  });
  on("explain", "click", () => bench.ask());
  on("moving", "submit", () => {
    const point = state.scene!.points.names.indexOf(valueOf("which-point"));
    if (point < 0) throw new Error(`No point is called ${valueOf("which-point")}.`);
    return bench.change({ kind: "assign", point, depot: Number(valueOf("to-depot")) });
  });
}

function wireFiles(bench: Workbench, saving: Saving | null): void {
  byId("files").addEventListener(
    "click",
    ({ target }) => (target as Element).closest("button") && byId("files").hidePopover(),
  );
  for (const item of document.querySelectorAll<HTMLElement>("[data-product]")) {
    item.onclick = () =>
      attempt(async () => {
        await bench.refresh();
        const { name, content } = await (
          await bench.study
        ).product(item.dataset.product as Product);
        if (!item.classList.contains("served")) return download(name, content);
        if (await saving!.write(name, content))
          say(`Saved ${name}.${isUnsaved(state) ? ` ${state.name} itself is not saved yet.` : ""}`);
      });
  }
  on("scenario", "click", () => bench.refresh().then(downloadScenario));
  on("link", "click", async () => {
    await bench.refresh();
    const link = linkTo(draftBundle(), location.href);
    history.replaceState(null, "", link);
    setState({ kept: state.draft });
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    say(
      `The page's address now holds the scenario and its data${copied ? ", and is copied" : ""}.`,
    );
  });

  const chooser = byId<HTMLInputElement>("chooser");
  on("choose", "click", () => chooser.click());
  on("chooser", "change", () => {
    const files = Array.from(chooser.files!);
    chooser.value = "";
    return openFiles(bench, files);
  });
  // Captured, as the editor would otherwise paste a dropped file's text.
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        const files = Array.from(event.dataTransfer.files);
        if (type === "drop") void attempt(() => openFiles(bench, files));
      },
      true,
    );
  }
}

export function wireGallery(bench: Workbench, studies: readonly GalleryStudy[]): void {
  byId("gallery").append(
    ...studies.map((study) =>
      element(
        "button",
        {
          onclick: () =>
            attempt(async () => {
              byId("gallery").hidePopover();
              await openBundle(bench, study.title, await bundleOf(study));
            }),
        },
        study.title,
      ),
    ),
  );
}

function wireStreets(bench: Workbench): void {
  const address = element("input", { placeholder: "https://tiles.example.org/{z}/{x}/{y}.png" });
  const credit = element("input", { placeholder: "© OpenStreetMap contributors" });
  on("streets", "click", async () => {
    const note = element(
      "p",
      {},
      "That server will see which area you look at. With no address, the page asks no other host for anything.",
    );
    if (
      !(await ask(
        "Street tiles",
        [
          element("label", {}, "Address of the tiles", address),
          element("label", {}, "Credit", credit),
          note,
        ],
        ["Apply"],
      ))
    )
      return;
    const given = address.value.trim();
    const isSound =
      /^https?:\/\//.test(given) &&
      ["{z}", "{x}", "{y}"].every((part) => given.includes(part)) &&
      !/\{(?![xyzsr]\})/.test(given);
    if (given !== "" && !isSound)
      throw new Error("An address of tiles starts with https:// and has {z}, {x} and {y} in it.");
    bench.map.setStreets(given, credit.value);
  });
}
