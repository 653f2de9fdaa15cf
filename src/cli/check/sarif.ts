import { isAbsolute } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../../package.json" with { type: "json" };
import type { CheckResult } from "../../api/check.ts";
import type { Fix, SourceRange } from "../../diagnostics/diagnostic.ts";
import { findingsOf, jsonText, repositoryPath } from "./findings.ts";

/** SARIF 2.1.0, as code scanning tools read it. */
export function sarif(result: CheckResult): string {
  const findings = findingsOf(result);
  const codes = [...new Set(findings.map(({ code }) => code))];
  const results = findings.map(({ severity, code, message, help, range, related, fix }) => ({
    ruleId: code,
    ruleIndex: codes.indexOf(code),
    level: severity,
    message: textOf(help ? `${message}. ${help}` : message),
    locations: [locationOf(range)],
    relatedLocations: related?.map((other, id) => ({
      id,
      ...locationOf(other.range),
      message: textOf(other.message),
    })),
    fixes: fix && [fixOf(fix)],
  }));
  const rules = codes.map((id) => ({ id, shortDescription: { text: id.replaceAll("-", " ") } }));
  const tool = { driver: { name: "clap", version: manifest.version, rules } };
  return jsonText({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool, columnKind: "utf16CodeUnits", results }],
  });
}

/** In a message, braces would be placeholders and `[text](target)` a link. */
function textOf(text: string): object {
  return { text: text.replace(/[{}]/g, "$&$&").replace(/[[\]]/g, "\\$&") };
}

function locationOf(range: SourceRange): object {
  return { physicalLocation: { artifactLocation: artifactOf(range), region: regionOf(range) } };
}

function artifactOf({ file }: SourceRange): object {
  const path = repositoryPath(file);
  return {
    uri: isAbsolute(path)
      ? pathToFileURL(path).href
      : path.split("/").map(encodeURIComponent).join("/"),
  };
}

function regionOf({ line, column, endLine, endColumn }: SourceRange): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** A fix edits one file. */
function fixOf({ title, edits }: Fix): object {
  const replacements = edits.map(({ range, text }) => ({
    deletedRegion: regionOf(range),
    insertedContent: { text },
  }));
  return {
    description: textOf(title),
    artifactChanges: [{ artifactLocation: artifactOf(edits[0].range), replacements }],
  };
}
