// Joins the editor and the study: each draft or change goes to the study, and its answer into the state.
import { proxy, type Remote } from "comlink";
import type { Anchor } from "../../model/problem.ts";
import type { Change, Files, Update } from "../messages.ts";
import type { Study } from "../worker/study.ts";
import { byId, latestOnly } from "./dom.ts";
import { Editor } from "./editor/editor.ts";
import type { Disk } from "./folder/disk.ts";
import { folderOf } from "./folder/folder.ts";
import { explain, run, solve } from "./jobs.ts";
import { ScenarioMap } from "./map/map.ts";
import { attempt, isBusy, onState, setState, state, type AddedFiles, type Draft } from "./state.ts";
import { showAnswer } from "./view.ts";

export class Workbench {
  readonly editor: Editor;
  /** The page takes commands while its worker is still starting. */
  readonly study: Promise<Remote<Study>>;
  readonly map: ScenarioMap;
  /** Compiles the draft. It settles once the state has the answer to the newest. */
  readonly refresh: () => Promise<void>;
  private readonly disk: Disk | null;
  private readonly drag: (change: Change) => Promise<void>;

  constructor(study: Promise<Remote<Study>>, disk: Disk | null) {
    [this.study, this.disk] = [study, disk];
    this.refresh = latestOnly<void>(async () => {
      const { draft } = state;
      await this.tell((it) => it.update(draft.text, this.filesWith(draft.added)), draft);
    });
    this.drag = latestOnly((change) => this.tell((it) => it.change(change)));
    this.editor = new Editor(
      state.name,
      state.draft,
      folderOf(disk, () => state.draft.added),
      {
        onChange: (draft) => setState({ draft }),
        onPause: () => void attempt(() => state.answer?.draft === state.draft || this.refresh()),
      },
    );
    const events = {
      onChange: (change: Change) => void attempt(() => this.change(change)),
      onKeep: (depot: number) => void attempt(() => this.keep(depot)),
      onAsk: (site: Anchor) => void attempt(() => this.ask(site)),
    };
    this.map = new ScenarioMap({
      ...events,
      landIn: async (view) => (await study).land(view),
      townsIn: async (view, most) => (await study).towns(view, most),
    });
    const showReport = latestOnly<void>(async () => {
      const page = state.answer?.error === null && (await (await study).product("report"));
      byId<HTMLIFrameElement>("report").srcdoc = page ? (page.content as string) : "";
    });
    onState((before) => {
      showAnswer(before, this.map, events);
      if (state.tab === "report" && (before.tab !== "report" || before.answer !== state.answer))
        void attempt(showReport);
    });
  }

  /** The folder as it is with these files, for a worker. */
  filesWith(added: AddedFiles): Files {
    return proxy(folderOf(this.disk, () => added));
  }

  /** Follows a change to a file that the scenario names. */
  async checkData(): Promise<void> {
    const { draft, answer } = state;
    const isNew = answer?.draft === draft && (await (await this.study).hasNewData());
    if (!isNew || state.draft !== draft) return;
    setState({ notice: null });
    await this.refresh();
  }

  change(change: Change): Promise<void> {
    setState({ notice: null });
    return change.kind === "move" ? this.drag(change) : this.tell((it) => it.change(change));
  }

  async start(kind: "solve" | "run"): Promise<void> {
    await this.refresh();
    // A scenario may leave to its experiments what a single plan needs, so a run finds its own errors.
    if (kind === "solve" && state.answer!.error) throw new Error(state.answer!.error);
    if (isBusy(state)) return;
    await { solve, run }[kind](await this.study, () => this.tell((it) => it.shown()));
  }

  /** Without a site, it asks every question. */
  async ask(site?: Anchor): Promise<void> {
    await this.refresh();
    if (state.job && state.job.kind !== "question")
      throw new Error(`Wait for the ${state.job.kind} to end, or stop it.`);
    await explain(await this.study, () => this.tell((it) => it.shown()), site);
  }

  format(): Promise<void> {
    return this.rewrite((it) => it.formatted(state.draft.text));
  }

  private async keep(depot: number): Promise<void> {
    await this.refresh();
    await this.rewrite((it) => it.keeping(depot), true);
    await this.change({ kind: "hide" });
    await this.start("solve");
  }

  /** What was typed meanwhile is not overwritten. */
  private async rewrite(
    textOf: (study: Remote<Study>) => Promise<string>,
    reveal = false,
  ): Promise<void> {
    const { draft } = state;
    const text = await textOf(await this.study);
    if (state.draft === draft) this.editor.replace({ text }, { reveal });
  }

  /** Answers come in the order in which they were made, so the last is always the study's state. */
  private async tell(
    request: (study: Remote<Study>) => Promise<Update>,
    draft?: Draft,
  ): Promise<void> {
    const { scene = state.scene, ...answer } = await request(await this.study);
    setState({ scene, answer: { ...answer, draft: draft ?? state.answer!.draft } });
  }
}
