import { Composer, isScalar, Lexer, Parser, visit, type CST, type Document } from "yaml";
import { ClapError } from "../../diagnostics/errors.ts";
import type { Source } from "../../diagnostics/source.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import { fileError } from "./file-error.ts";
import type { ScalarMode } from "./own-layout.ts";

const WRITE_OUT = "Write the values out in place of aliases.";

/** Any YAML within the limits, with the place of each value. */
export function parseAnyLayout(source: Source, mode: ScalarMode): Document.Parsed {
  const composer = new Composer({
    schema: mode === "text" ? "failsafe" : "core",
    resolveKnownTags: false,
    stringKeys: true,
    // The library's own check takes quadratic time.
    uniqueKeys: false,
  });
  const [document, second] = composer.compose(tokensOf(source), true, source.text.length);
  const [error] = document.errors;
  if (error) throw syntaxError(source, error.pos[0], error.message);
  if (second) throw syntaxError(source, second.range[0], "a second document starts here");
  checkNodes(source, document);
  return document;
}

export function readAnyLayout(source: Source, mode: ScalarMode): unknown {
  const document = parseAnyLayout(source, mode);
  try {
    return document.toJS({ maxAliasCount: LIMITS.yamlAliases + 1 });
  } catch (error) {
    if (!(error instanceof ReferenceError)) throw error;
    const message = `the aliases in \`${source.file}\` repeat a value more than ${LIMITS.yamlAliases} times`;
    throw fileError(source, 0, "too-large", message, WRITE_OUT);
  }
}

/** The library needs some hundred bytes for each token, so they are counted before it starts. */
function lexemesOf(source: Source): string[] {
  const refusal = (limit: number, unit: string): ClapError => {
    const help = "Only a file laid out as clap writes it may be larger. Write it again.";
    return tooLarge(source, undefined, limit, `${unit} in a layout other than clap's own`, help);
  };
  const { freeYamlCharacters: characters, freeYamlTokens: tokens } = LIMITS;
  if (source.text.length > characters) throw refusal(characters, "characters");
  const lexemes: string[] = [];
  for (const lexeme of new Lexer().lex(source.text)) {
    if (lexemes.push(lexeme) > tokens) throw refusal(tokens, "tokens");
  }
  return lexemes;
}

/** Stops at the first stray token, and at too deep a nesting as soon as it is met. */
function* tokensOf(source: Source): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of lexemesOf(source)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === "error") return;
    }
    // Besides the open collections, the stack holds the document and the scalar being read.
    if (parser.stack.length <= LIMITS.nesting + 2) continue;
    const help = "Check that this is the file you meant.";
    throw tooLarge(source, parser.offset, LIMITS.nesting, "levels of nesting", help);
  }
  yield* parser.end();
}

function checkNodes(source: Source, document: Document.Parsed): void {
  let aliases = 0;
  visit(document, {
    Alias(_, alias, ancestors) {
      const [offset] = alias.range!;
      if (++aliases > LIMITS.yamlAliases) {
        throw tooLarge(source, offset, LIMITS.yamlAliases, "aliases", WRITE_OUT);
      }
      const target = alias.resolve(document);
      if (target !== undefined && !ancestors.includes(target)) return;
      const fault = target ? "stands inside its own anchor" : "has no anchor before it";
      throw syntaxError(source, offset, `the alias ${quoted(`*${alias.source}`)} ${fault}`);
    },
    Map(_, { items }) {
      const seen = new Set<unknown>();
      for (const key of items.map((pair) => pair.key).filter(isScalar)) {
        if (seen.has(key.value)) {
          throw syntaxError(source, key.range![0], `the key ${quoted(`${key.value}`)} is repeated`);
        }
        seen.add(key.value);
      }
    },
  });
}

function syntaxError(source: Source, offset: number, reason: string): ClapError {
  const message = `\`${source.file}\` cannot be read as YAML: ${reason}`;
  const help = "Indent with spaces, close each bracket and quote, and give each key once.";
  return fileError(source, Math.min(offset, source.text.length), "yaml-syntax", message, help);
}

function tooLarge(
  source: Source,
  offset: number | undefined,
  limit: number,
  unit: string,
  help: string,
): ClapError {
  const range = offset === undefined ? undefined : source.range({ start: offset, end: offset });
  return new ClapError([pastLimit({ subject: `\`${source.file}\``, limit, unit, help, range })]);
}
