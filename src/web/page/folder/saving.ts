// Keeps the editor and the scenario on disk in step, and lets the user decide where they part.
import { messageOf } from "../../../diagnostics/errors.ts";
import { inTurn } from "../../../in-turn.ts";
import { ask, element, withCode } from "../dom.ts";
import { hasConflict, neededFiles, say, setState, state, type Version } from "../state.ts";
import type { Workbench } from "../workbench.ts";
import { Conflict, Unreachable, type Disk } from "./disk.ts";
import { downloadScenario, draftBundle, linkTo } from "./bundle.ts";

const POLL_MS = 700;

export class Saving {
  private readonly disk: Disk;
  private readonly bench: Workbench;
  /** So that a look at the disk from before a save is never taken for a change after it. */
  private readonly inTurn = inTurn();

  constructor(disk: Disk, bench: Workbench) {
    [this.disk, this.bench] = [disk, bench];
  }

  async follow(): Promise<never> {
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      // A failure is in the state, as its `fault`.
      await this.inTurn(() => this.look())
        .then(() => this.bench.checkData())
        .catch(() => {});
    }
  }

  save(): Promise<void> {
    return this.inTurn(async () => {
      await this.look();
      await this.bench.refresh();
      if (hasConflict(state) && !(await this.mayReplace())) return;
      const { name, draft, disk } = state;
      for (const [file, added] of neededFiles(state)) {
        if (!(await this.write(file, added.bytes))) return say(`${name} was not saved.`);
        this.bench.editor.markSaved(file, added);
      }
      const saved = { text: draft.text, stamp: await this.disk.save(draft.text, disk!.stamp) };
      setState({ disk: saved, base: saved, notice: { text: `Saved ${name}.` } });
    }).catch((error: unknown) => {
      if (error instanceof Unreachable) return offerRescue();
      throw error;
    });
  }

  /** False if the user keeps the file that is there. */
  async write(name: string, content: string | Uint8Array): Promise<boolean> {
    try {
      await this.disk.write(name, content, false);
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      const question = "A file of that name, with other content, is beside the scenario.";
      if (!(await ask(`Replace ${name}?`, [element("p", {}, question)], ["Replace"]))) return false;
      await this.disk.write(name, content, true);
    }
    return true;
  }

  /** Takes over what another editor has saved, unless that would lose something typed here. */
  private async look(): Promise<void> {
    const { text, stamp } = await this.disk.scenario(state.disk!.stamp).catch((error: unknown) => {
      setState({ fault: messageOf(error) });
      throw error;
    });
    const disk = text === undefined ? state.disk! : { text, stamp };
    setState({ fault: null, disk });
    if (disk.text === null || stamp === state.base!.stamp || hasConflict(state)) return;
    if (disk.text === state.draft.text) setState({ base: disk });
    else this.load(disk);
  }

  private async mayReplace(): Promise<boolean> {
    const question =
      "Another program changed it after it was opened here. Loading it can be undone.";
    const answer = await ask(
      `${state.name} has changed on disk`,
      [element("p", {}, question)],
      ["Load it", "Replace it"],
    );
    if (answer === "Load it") this.load(state.disk!);
    return answer === "Replace it";
  }

  private load(disk: Version): void {
    this.bench.editor.replace({ text: disk.text! });
    setState({ base: disk, notice: { text: `Loaded ${state.name} from disk.` } });
  }
}

/** A new server has another address, so the draft travels there as a link. */
async function offerRescue(): Promise<void> {
  const address = element("input", { placeholder: "http://127.0.0.1:…" });
  const advice = `Start \`clap open ${state.name}\` again, and paste the address that it prints. Your text and dropped files then open there, to be saved.`;
  const answer = await ask(
    "clap open does not answer",
    [element("p", {}, ...withCode(advice)), element("label", {}, "The new address", address)],
    ["Open there", "Download"],
  );
  if (answer === "Download") downloadScenario();
  if (answer !== "Open there") return;
  const [given] =
    /^http:\/\/(127\.0\.0\.1|localhost):\d+\/[\w-]+\//.exec(address.value.trim()) ?? [];
  if (!given) throw new Error("That is no address that `clap open` prints.");
  window.open(linkTo(draftBundle(), given), "_blank", "noopener");
}
