// A scenario that travels with its data: in a zip, or after the # of an address, which no server is sent.
import { deflateSync, inflateSync, strFromU8, strToU8, zipSync } from "fflate";
import { download } from "../dom.ts";
import { neededFiles, setState, state } from "../state.ts";

export const IS_SERVED = "served" in document.body.dataset;

const MARK = "#scenario=";
/** A link to share must pass through mail and chat; one to a new server only through the browser. */
const LONGEST = IS_SERVED ? 1_000_000 : 16_000;

export interface Bundle {
  readonly text: string;
  readonly files: Readonly<Record<string, Uint8Array>>;
}

export function draftBundle(): Bundle {
  const files = neededFiles(state).map(([name, { bytes }]) => [name, bytes]);
  return { text: state.draft.text, files: Object.fromEntries(files) };
}

export function downloadScenario(): void {
  const { name, draft } = state;
  const { text, files } = draftBundle();
  if (Object.keys(files).length === 0) download(name, text);
  else download(name.replace(/clap$/i, "zip"), zipSync({ ...files, [name]: strToU8(text) }));
  setState({ kept: draft });
}

export function linkTo({ text, files }: Bundle, address: string): string {
  const tooLarge = new Error(
    "The scenario and its data are too large for a link. Download the scenario instead: its zip can be dropped on the page.",
  );
  if (Object.values(files).some(({ length }) => length > 50 * LONGEST)) throw tooLarge;
  const spelt = Object.entries(files).map(([name, bytes]) => [name, strFromU8(bytes, true)]);
  const packed = btoa(strFromU8(deflateSync(strToU8(JSON.stringify([text, spelt]))), true));
  if (packed.length > LONGEST) throw tooLarge;
  return address.split("#")[0] + MARK + packed;
}

export function linked(hash = location.hash): Bundle | null {
  if (!hash.startsWith(MARK)) return null;
  try {
    const packed = strToU8(atob(hash.slice(MARK.length, MARK.length + LONGEST)), true);
    const [text, spelt]: [string, [string, string][]] = JSON.parse(strFromU8(inflateSync(packed)));
    return {
      text: String(text),
      files: Object.fromEntries(spelt.map(([name, bytes]) => [name, strToU8(bytes, true)])),
    };
  } catch {
    throw new Error("The link is damaged or cut short, so it was not opened.");
  }
}

/** The address holds a scenario only while that is the one on show. */
export function unlink(): void {
  if (location.hash) history.replaceState(null, "", location.href.split("#")[0]);
}
