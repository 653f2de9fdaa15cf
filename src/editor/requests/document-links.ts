import type { DocumentLink } from "vscode-languageserver";
import type { Analysis } from "../analysis.ts";
import { rangeOf, uriOfPath } from "../positions.ts";

export function documentLinks({ links, source }: Analysis): DocumentLink[] {
  return links.map(({ span, path }) => ({ range: rangeOf(source, span), target: uriOfPath(path) }));
}
