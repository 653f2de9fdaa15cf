import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { IncomingMessage } from "node:http";
import { extname, join, sep } from "node:path";
import { messageOf } from "../diagnostics/errors.ts";
import { nodeFileHost } from "../files/file-host.ts";
import { readBytes } from "../files/read.ts";
import { LIMITS } from "../limits.ts";
import { Refusal } from "./refusal.ts";
import type { ScenarioFolder } from "./scenario-folder.ts";

export interface Answer {
  readonly type: string;
  readonly body: string | Uint8Array;
}

/** `path` is what follows the token. */
export type Routes = (
  request: IncomingMessage,
  path: string,
  query: URLSearchParams,
) => Promise<Answer>;

const BYTES = "application/octet-stream";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
};

/** `pageFolder` holds the page's own files. */
export function routesOf(folder: ScenarioFolder, pageFolder: string): Routes {
  const pageFiles = new Set(
    readdirSync(pageFolder, { recursive: true, encoding: "utf8" })
      .filter(extname)
      .map((name) => name.replaceAll(sep, "/")),
  );
  const json = (value: unknown): Answer => ({ type: TYPES[".json"], body: JSON.stringify(value) });
  return async (request, path, query) => {
    const named = query.get("path") ?? "";
    const text = async (): Promise<string> =>
      (await bodyOf(request, LIMITS.scenarioBytes)).toString();
    switch (`${request.method} ${path}`) {
      case "GET ": {
        const page = await readFile(join(pageFolder, "index.html"), "utf8");
        return { type: TYPES[".html"], body: page.replace("<body", "<body data-served") };
      }
      case "GET api/scenario": {
        const { text, stamp } = await folder.current();
        return json({
          name: folder.name,
          stamp,
          text: stamp === query.get("stamp") ? undefined : text,
        });
      }
      case "PUT api/scenario":
        return json({ stamp: (await folder.save(await text(), query.get("stamp") ?? "")).stamp });
      // The scenario, then each base that was dropped on the page.
      case "PUT api/draft":
        await folder.access.type((await text()).split("\0"));
        return json({});
      // The editor keeps asking for files that are not there yet, and that is no failure.
      case "GET api/stat":
        return json(
          await folder
            .locate(named)
            .then(nodeFileHost.stat)
            .catch((error: unknown) => ({ error: messageOf(error) })),
        );
      case "GET api/file": {
        const file = await folder.locate(named);
        await nodeFileHost.stat(file);
        return { type: BYTES, body: readBytes(file, LIMITS.dataFileBytes) };
      }
      case "PUT api/file":
        await folder.write(named, await bodyOf(request, LIMITS.yamlBytes), query.has("replace"));
        return json({});
    }
    if (request.method !== "GET" || !pageFiles.has(path))
      throw new Refusal(404, "There is no such page.");
    return { type: TYPES[extname(path)] ?? BYTES, body: await readFile(join(pageFolder, path)) };
  };
}

async function bodyOf(request: IncomingMessage, limit: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of request) {
    if ((length += chunk.length) > limit) throw new Refusal(413, "It is too large to save.");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
