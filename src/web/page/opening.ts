// The ways in which another scenario or other data get into the editor: the gallery, a link, and files.
import { unzipSync } from "fflate";
import { decodeText } from "../../data/text/decode.ts";
import { isScenario } from "../../diagnostics/source.ts";
import { listed } from "../../diagnostics/wording.ts";
import { LIMITS } from "../../limits.ts";
import { ask, element } from "./dom.ts";
import { fitWithUser } from "./dropping.ts";
import { IS_SERVED, linked, unlink, type Bundle } from "./folder/bundle.ts";
import { asEdited } from "./folder/disk.ts";
import { withFiles } from "./folder/folder.ts";
import { cancelJob } from "./jobs.ts";
import { isAtRisk, needs, say, setState, state } from "./state.ts";
import type { Workbench } from "./workbench.ts";

/** What the user should know before the text is replaced, if it is their own. */
function caution(): string | false {
  if (typeof state.disk?.text === "string")
    return `This replaces the text of ${state.name} on the page. The file changes only when you save, and Ctrl-Z brings the text back.`;
  return isAtRisk(state) && "This replaces your text. Ctrl-Z brings it back.";
}

/** False if the user cancels. */
export async function openBundle(
  bench: Workbench,
  title: string,
  bundle: Bundle,
): Promise<boolean> {
  const warning = caution();
  if (warning && !(await ask(`Open ${title}?`, [element("p", {}, warning)], ["Open"])))
    return false;
  replace(bench, bundle);
  setState({ kept: state.draft, notice: { text: `Opened ${title}.` } });
  return true;
}

export async function openLink(bench: Workbench): Promise<void> {
  const { hash } = location;
  unlink();
  const bundle = linked(hash);
  if (!bundle || !(await openBundle(bench, "the linked scenario", bundle))) return;
  // What an earlier server could not save exists nowhere else.
  if (IS_SERVED) setState({ kept: null });
  else history.replaceState(null, "", hash);
}

/** Puts another scenario in the editor. */
function replace(bench: Workbench, bundle: Bundle): void {
  cancelJob();
  amend(bench, bundle, true);
  setState({ tab: "map" });
}

function amend({ editor }: Workbench, { text, files }: Bundle, reveal = false): void {
  editor.replace({ text, added: withFiles(state.draft.added, files) }, { reveal });
}

export async function openFiles(bench: Workbench, dropped: readonly File[]): Promise<void> {
  // A corrected file may be dropped while the dialog for the faulty one is open.
  document.querySelector("dialog")?.close("");
  const files = await contentsOf(dropped);
  const names = Object.keys(files);
  if (names.length === 0) return;
  await bench.refresh();
  const textOf = (name: string): string => asEdited(decodeText(files[name], name));
  const isBase = (name: string): boolean =>
    state.answer!.files.includes(name) ||
    names.some(
      (other) => other !== name && isScenario(other) && textOf(other).includes(`"${name}"`),
    );
  const scenario = names.find((name) => isScenario(name) && !isBase(name));
  if (scenario) {
    const { [scenario]: _, ...others } = files;
    return void (await openBundle(bench, scenario, { text: textOf(scenario), files: others }));
  }

  const study = await bench.study;
  const folder = bench.filesWith(withFiles(state.draft.added, files));
  const named = names.filter((name) => needs(state, name));
  if (named.length === 0) {
    const main = names.find((name) => /\.shp$/i.test(name)) ?? names[0];
    const fitted = await fitWithUser(`Start from ${main}`, caution(), (choices) =>
      study.fit(folder, main, choices),
    );
    if (fitted === null) {
      amend(bench, { text: state.draft.text, files });
      return say(`The text is as it was, and may name ${listed(names)}.`);
    }
    replace(bench, { text: fitted.text!, files: { ...files, ...fitted.files } });
    return say(`Made a scenario for ${main}. Press Solve.`);
  }

  let bundle: Bundle = { text: state.draft.text, files };
  for (const name of named) {
    if (!(await study.needsFitting(folder, bundle.text, name))) continue;
    const { text } = bundle;
    const fitted = await fitWithUser(`Read the dropped ${name}`, false, (choices) =>
      study.fit(folder, name, choices, text),
    );
    if (fitted === null) return say(`${listed(names)} was not taken, and nothing has changed.`);
    bundle = { text: fitted.text!, files: { ...bundle.files, ...fitted.files } };
  }
  amend(bench, bundle);
  await bench.refresh();
  if (state.answer!.error === null) say(`The scenario now reads the dropped ${listed(named)}.`);
}

/** A zip that holds a scenario, as the page's download does, is unpacked. Any other is data. */
async function contentsOf(dropped: readonly File[]): Promise<Record<string, Uint8Array>> {
  const admit = (name: string, size: number): true => {
    if (size <= LIMITS.dataFileBytes) return true;
    throw new Error(`${name} is larger than the limit of ${LIMITS.dataFileBytes / 1e6} MB.`);
  };
  const files: Record<string, Uint8Array> = {};
  for (const file of dropped) {
    admit(file.name, file.size);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const unpacked =
      holdsScenario(file.name, bytes) &&
      unzipSync(bytes, { filter: ({ name, originalSize }) => admit(name, originalSize) });
    Object.assign(files, unpacked || { [file.name]: bytes });
  }
  return files;
}

function holdsScenario(name: string, bytes: Uint8Array): boolean {
  const entries: string[] = [];
  try {
    if (/\.zip$/i.test(name)) unzipSync(bytes, { filter: (entry) => !entries.push(entry.name) });
  } catch {
    // The reader of data explains a damaged zip.
  }
  return entries.some((entry) => isScenario(entry) && !entry.includes("/"));
}
