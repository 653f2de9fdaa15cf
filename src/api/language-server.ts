import { createConnection } from "vscode-languageserver/node";
import { serve } from "../editor/server.ts";
import { nodeFileHost } from "../files/file-host.ts";

export interface LanguageServerOptions {
  readonly input?: NodeJS.ReadableStream;
  readonly output?: NodeJS.WritableStream;
}

/**
 * Speaks the Language Server Protocol, on standard input and output by default. As the protocol
 * asks, the process ends when the client says `exit` or closes the input.
 */
export async function startLanguageServer({
  input = process.stdin,
  output = process.stdout,
}: LanguageServerOptions = {}): Promise<void> {
  serve(createConnection(input, output), nodeFileHost);
}
