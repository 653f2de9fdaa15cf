// The page's side of `clap open`'s server.
import type { Files } from "../../messages.ts";
import { state, textsOf } from "../state.ts";

export class Conflict extends Error {}

/** The server has ended, or is a new one, which has another token. */
export class Unreachable extends Error {
  constructor() {
    super("`clap open` does not answer. Your text is still here: Save shows how to keep it.");
  }
}

export interface DiskVersion {
  readonly name: string;
  readonly stamp: string;
  /** Null while there is no file; left out if it is the version that was named. */
  readonly text?: string | null;
}

/** The editor has neither a byte-order mark nor other line ends. */
export function asEdited(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

export class Disk implements Omit<Files, "names"> {
  private told: { texts: string; done: Promise<unknown> } | undefined;
  /** It is part of each stamp, so that whatever failed to be read is read again. */
  private failures = 0;

  async stat(path: string): ReturnType<Files["stat"]> {
    await this.tell();
    const { error, size, stamp } = await (await this.request("stat", { path })).json();
    if (error) throw new Error(error);
    return { size, stamp: `${stamp} ${this.failures}` };
  }

  async read(path: string): Promise<Uint8Array> {
    await this.tell();
    return new Uint8Array(await (await this.request("file", { path })).arrayBuffer());
  }

  async scenario(stamp?: string): Promise<DiskVersion> {
    const response = await this.request("scenario", stamp === undefined ? {} : { stamp });
    const found: DiskVersion = await response.json();
    return { ...found, text: found.text && asEdited(found.text) };
  }

  /** Gives the new stamp. Throws a `Conflict` if the file is no longer that of `stamp`. */
  async save(text: string, stamp: string): Promise<string> {
    return (await (await this.request("scenario", { stamp }, text)).json()).stamp;
  }

  /** Throws a `Conflict` rather than replace other content unasked. */
  async write(path: string, content: string | Uint8Array, replace: boolean): Promise<void> {
    await this.tell();
    await this.request("file", replace ? { path, replace: "" } : { path }, content);
  }

  /** The server gives out only the files that the text names, so it must know the text. */
  private tell(): Promise<unknown> {
    const texts = textsOf(state.draft).join("\0");
    if (this.told?.texts !== texts) {
      const earlier = this.told?.done.catch(() => {});
      const done = Promise.resolve(earlier).then(() => this.request("draft", {}, texts));
      this.told = { texts, done };
      done.catch(() => this.told?.done === done && (this.told = undefined));
    }
    return this.told.done;
  }

  private async request(
    path: string,
    query: Record<string, string>,
    body?: string | Uint8Array,
  ): Promise<Response> {
    const init = body === undefined ? {} : { method: "PUT", body: body as BodyInit };
    const response = await fetch(`api/${path}?${new URLSearchParams(query)}`, init).catch(
      () => null,
    );
    if (response?.ok) return response;
    // Only a wrong token is refused the scenario itself.
    const isForeign = response?.status === 403 && path === "scenario" && body === undefined;
    if (response && !isForeign)
      throw new (response.status === 409 ? Conflict : Error)(await response.text());
    this.failures++;
    throw new Unreachable();
  }
}
