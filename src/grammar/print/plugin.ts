import type { Parser, Printer, SupportLanguage } from "prettier";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { ClapError } from "../../diagnostics/errors.ts";
import { Source } from "../../diagnostics/source.ts";
import { parse } from "../parse.ts";
import type { Tree } from "../tree.ts";
import { printTree } from "./printer.ts";

/** Wraps the tree, as Prettier would otherwise take over a root's `comments`. */
interface Root {
  readonly type: "root";
  readonly tree: Tree;
}

export const languages: SupportLanguage[] = [
  { name: "clap", parsers: ["clap"], extensions: [".clap"], vscodeLanguageIds: ["clap"] },
];

export const defaultOptions = { printWidth: 100 };

export const parsers: Record<"clap", Parser<Root>> = {
  clap: {
    astFormat: "clap",
    locStart: ({ tree }) => tree.start,
    locEnd: ({ tree }) => tree.end,
    parse(text, { filepath }) {
      const { tree, diagnostics } = parse(new Source(filepath ?? "", text));
      if (diagnostics.length > 0) throw syntaxError(diagnostics);
      return { type: "root", tree };
    },
  },
};

export const printers: Record<"clap", Printer<Root>> = {
  clap: {
    print: ({ node }, { originalText }) => printTree(node.tree, originalText),
    getVisitorKeys: () => [],
  },
};

/** Prettier shows an error that has a `loc` with its line, and without a stack trace. */
function syntaxError(diagnostics: readonly Diagnostic[]): ClapError {
  const { line, column } = diagnostics[0].range!;
  const error = new ClapError(diagnostics);
  error.message += ` (${line}:${column})`;
  return Object.assign(error, { loc: { start: { line, column } } });
}
