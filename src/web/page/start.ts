import type { Remote } from "comlink";
import type { Study } from "../worker/study.ts";
import { wireControls, wireGallery } from "./controls.ts";
import { Disk } from "./folder/disk.ts";
import { withFiles } from "./folder/folder.ts";
import { bundleOf, gallery } from "./folder/gallery.ts";
import { IS_SERVED, linked, unlink, type Bundle } from "./folder/bundle.ts";
import { Saving } from "./folder/saving.ts";
import { openLink } from "./opening.ts";
import { attempt, isAtRisk, onState, setState, state } from "./state.ts";
import { showFrame } from "./view.ts";
import { Workbench } from "./workbench.ts";
import { startWorker } from "./workers.ts";

export function startPage(): Promise<void> {
  onState(showFrame);
  return attempt(async () => {
    const { roles } = startWorker();
    const disk = IS_SERVED ? new Disk() : null;
    const studies = gallery();
    const { name = state.name, text = null, stamp = "" } = (await disk?.scenario()) ?? {};
    const first =
      text !== null
        ? { text, files: {} }
        : (!disk && fromLink()) || (await bundleOf((await studies)[0]));
    const draft = { text: first.text, added: withFiles(new Map(), first.files) };
    setState({
      name,
      draft,
      kept: text === null ? draft : null,
      ...(disk && { disk: { text, stamp }, base: { text: draft.text, stamp } }),
    });

    const bench = new Workbench(roles.study(name) as unknown as Promise<Remote<Study>>, disk);
    const saving = disk && new Saving(disk, bench);
    bench.editor.focus();
    wireControls(bench, saving);
    addEventListener("beforeunload", (event) => isAtRisk(state) && event.preventDefault());
    addEventListener("hashchange", () => void attempt(() => openLink(bench)));
    onState((before) => before.draft !== state.draft && unlink());
    document.body.dataset.started = "";

    await bench.refresh();
    void saving?.follow();
    wireGallery(bench, await studies);
    document.body.dataset.ready = "";
    // A link that was not opened above is asked about, or said to be damaged.
    if (disk || !fromLink()) await openLink(bench);
  });
}

function fromLink(): Bundle | null {
  try {
    return linked();
  } catch {
    return null;
  }
}
