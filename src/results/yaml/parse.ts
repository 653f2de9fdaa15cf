import { CORE_SCHEMA, FAILSAFE_SCHEMA, loadAll, YAMLException } from "js-yaml";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { ClapError } from "../../diagnostics/errors.ts";
import type { Source } from "../../diagnostics/source.ts";
import { LIMITS, pastLimit } from "../../limits.ts";
import { readOwnLayout, type ScalarMode } from "./own-layout.ts";

const CONFLICT_MARKER = /^(?:<{7}|>{7})(?: .*)?$|^={7}$/m;

/** What aliases may add to a file, in values. */
const ALIAS_ALLOWANCE = 100_000;

/** The value of a YAML file; undefined if it holds none. */
export function parseYaml(source: Source, mode: ScalarMode): unknown {
  const own = readOwnLayout(source.text, mode);
  if (own !== undefined) return own;
  refuseConflicts(source);
  const subject = `\`${source.file}\``;
  if (source.text.length > LIMITS.freeYamlCharacters) {
    const limit = LIMITS.freeYamlCharacters;
    const help = "Only a file in the layout that clap writes may be larger. Write it again.";
    const unit = "characters of YAML that is not laid out as clap writes it";
    throw new ClapError([pastLimit({ subject, limit, unit, help })]);
  }
  const documents = parseAnyLayout(source, mode);
  if (documents.length > 1) {
    const message = `${subject} holds ${documents.length} YAML documents`;
    throw fileError(source, 0, "yaml-syntax", message, "Keep one, without a `---` line inside it.");
  }
  if (outgrows(documents[0], source.text.length + ALIAS_ALLOWANCE)) {
    const message = `the aliases in ${subject} make it too large or too deep`;
    throw fileError(source, 0, "too-large", message, "Write the values out in place of aliases.");
  }
  return documents[0];
}

export function fileError(
  source: Source,
  offset: number,
  code: string,
  message: string,
  help: string,
): ClapError {
  const range = source.range({ start: offset, end: offset });
  return new ClapError([{ severity: "error", code, message, range, help } satisfies Diagnostic]);
}

function refuseConflicts(source: Source): void {
  const marker = CONFLICT_MARKER.exec(source.text);
  if (marker === null) return;
  throw fileError(
    source,
    marker.index,
    "merge-conflict",
    `\`${source.file}\` holds merge-conflict markers`,
    "Merge the scenario, keep either side of this file, and run or solve it again.",
  );
}

function parseAnyLayout(source: Source, mode: ScalarMode): unknown[] {
  try {
    return loadAll(source.text, {
      schema: mode === "text" ? FAILSAFE_SCHEMA : CORE_SCHEMA,
      maxDepth: LIMITS.nesting,
      maxAliases: LIMITS.yamlAliases,
    });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw fileError(
      source,
      Math.min(error.mark?.position ?? 0, source.text.length),
      "yaml-syntax",
      `\`${source.file}\` cannot be read as YAML: ${error.reason}`,
      "Indent with spaces, close each bracket and quote, and give each key once.",
    );
  }
}

/** Whether a value, with its aliases written out, is past the limits. An alias can hold itself. */
function outgrows(root: unknown, budget: number): boolean {
  const visit = (value: unknown, depth: number): boolean => {
    if (--budget < 0 || depth > LIMITS.nesting) return true;
    if (typeof value !== "object" || value === null) return false;
    return Object.values(value).some((child) => visit(child, depth + 1));
  };
  return visit(root, 0);
}
