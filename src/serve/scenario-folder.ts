// The scenario on disk, and the files that the page may write beside it.
import { existsSync } from "node:fs";
import { lstat, readFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { sha256 } from "#sha256";
import { decodeText } from "../data/text/decode.ts";
import { encodeLike } from "../data/text/encode.ts";
import { isScenario } from "../diagnostics/source.ts";
import { besideScenario, withOutput } from "../files/output.ts";
import { readBytes } from "../files/read.ts";
import { inTurn } from "../in-turn.ts";
import { LIMITS } from "../limits.ts";
import { Access } from "./access.ts";
import { Refusal } from "./refusal.ts";

const RESULTS = [".plan.yaml", ".what-if.plan.yaml", ".results.yaml"];
const DATA =
  /\.(csv|tsv|txt|dat|xlsx|ods|(geo)?json[ls]?|shp|shx|dbf|prj|cpg|zip|gpkg|kml|kmz|asc|tsp|vrp)$/i;
const PLAIN_NAME = /^[^./\\:][^/\\:]*$/;

export interface Version {
  /** Null while there is no file. */
  readonly text: string | null;
  /** Of the file's content. */
  readonly stamp: string;
}

export class ScenarioFolder {
  readonly access: Access;
  readonly name: string;
  private readonly path: string;
  private known: Version & { readonly bytes?: Uint8Array } = { text: null, stamp: "" };
  /** So that a reading never falls in the middle of a save. */
  private readonly inTurn = inTurn();

  constructor(path: string) {
    this.path = path;
    this.name = basename(path);
    this.access = new Access(path);
  }

  current(): Promise<Version> {
    return this.inTurn(() => this.reread());
  }

  /** Where to read a file that the page asks for, by what the scenario names at this moment. */
  async locate(path: string): Promise<string> {
    await this.current();
    return this.access.locate(path);
  }

  /** Refuses if the file is no longer the version of that stamp. Its line ends and Unicode form are kept. */
  save(text: string, stamp: string): Promise<Version> {
    return this.inTurn(async () => {
      await this.reread();
      await this.access.refuseFarNames(text);
      return withOutput(this.path, [], async (output) => {
        const old = await this.reread();
        if (old.stamp !== stamp) throw new Refusal(409, `${this.name} has changed on disk.`);
        const ended = old.text?.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
        const bytes =
          (this.known.bytes && encodeLike(this.known.bytes, old.text!, ended)) ??
          Buffer.from(ended);
        await output.write(bytes);
        this.known = { text: ended, stamp: sha256(bytes), bytes };
        return { text: ended, stamp: this.known.stamp };
      });
    });
  }

  /** Writes results, dropped data, or a dropped base. Other content under that name is replaced only if asked. */
  async write(name: string, content: Buffer, replace: boolean): Promise<void> {
    const isResult = RESULTS.some((suffix) => name === besideScenario(this.name, suffix));
    const isBase = isScenario(name) && name !== this.name && this.access.isTyped(name);
    if (!isResult && !(PLAIN_NAME.test(name) && (isBase || DATA.test(name))))
      throw new Refusal(
        403,
        `The page writes only this scenario's data, bases and results, and ${name} is none of them.`,
      );
    if (isBase) await this.access.refuseFarNames(decodeText(content, name));
    const file = join(this.access.folder, name);
    const found = await lstat(file).catch(() => null);
    if (found && !found.isFile())
      throw new Refusal(403, `${name} is a link or a folder, and is left as it is.`);
    await withOutput(file, [this.path], async (output) => {
      if (existsSync(file) && !replace && !content.equals(await readFile(file)))
        throw new Refusal(409, `${name} is there already.`);
      await output.write(content);
    });
  }

  private async reread(): Promise<Version> {
    const bytes = existsSync(this.path) ? readBytes(this.path, LIMITS.scenarioBytes) : undefined;
    const stamp = bytes ? sha256(bytes) : "";
    if (stamp !== this.known.stamp)
      this.known = { text: bytes ? decodeText(bytes, this.name) : null, stamp, bytes };
    // While the file is away its names hold, so that the page can save it again.
    if (this.known.text !== null) await this.access.trust(this.known.text, stamp);
    return { text: this.known.text, stamp };
  }
}
