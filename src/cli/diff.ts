import { Option, type Command } from "commander";
import type { DiffOptions } from "../api/diff.ts";
import { UsageError } from "../diagnostics/errors.ts";
import { printable } from "../diagnostics/printable.ts";
import { examples, outOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";

interface Flags extends DiffOptions {
  readonly out: string;
  readonly exitCode?: boolean;
  readonly failOnRegression?: boolean;
}

const AS_DRIVER = `
To make git diff use it:
  git config diff.clap.command "clap diff --"
  echo "*.results.yaml diff=clap" >> .gitattributes`;

export function diffCommand(program: Command): void {
  program
    .command("diff")
    .summary("show what changed between two results, plan or explain files")
    .description(
      "Show what changed between two results files or two plans: first the causes, then the " +
        "cells or depots. Either side may be a git revision, as in HEAD~1:./city.results.yaml.",
    )
    .usage("[options] <old> <new>")
    .argument("<files...>", "the old file and the new one")
    .addOption(
      new Option("--format <format>", "markdown suits a pull request")
        .choices(["text", "markdown", "json"])
        .default("text"),
    )
    .option("--exit-code", "exit with 1 if the files differ")
    .option("--fail-on-regression", "exit with 1 if a cost rose significantly")
    .addOption(outOption("where to write the difference").default("-"))
    .addHelpText(
      "after",
      examples(
        "clap diff HEAD:city.results.yaml city.results.yaml",
        "clap diff main:city.results.yaml city.results.yaml --format markdown --fail-on-regression",
        "clap diff today.plan.yaml city.plan.yaml",
      ) + `\n${AS_DRIVER}`,
    )
    .action(async (files: string[], flags: Flags) => {
      const { changed, regression } = await compare(files, flags);
      if ((flags.exitCode && changed) || (flags.failOnRegression && regression))
        process.exitCode = 1;
    });
}

async function compare(
  files: readonly string[],
  flags: Flags,
): Promise<{ changed: boolean; regression: boolean }> {
  const { diff, diffForGit } = await import("../api/diff.ts");
  const notCompared = { changed: true, regression: false };
  if (files.length === 2) return diff(files[0], files[1], { ...flags, onWarning: printWarning });

  // See GIT_EXTERNAL_DIFF in git(1). A renamed file adds its new path and a message.
  const [path, oldFile, , oldMode, newFile, , , newPath = path] = files;
  if (files.length >= 7 && files.length <= 9 && /^(\d{6}|\.)$/.test(oldMode)) {
    const sides = [
      { file: oldFile, path },
      { file: newFile, path: newPath },
    ] as const;
    return (await diffForGit(...sides, flags)) ?? notCompared;
  }
  if (files.length === 1 && process.env.GIT_DIFF_PATH_TOTAL !== undefined) {
    process.stdout.write(`${printable(path)} is not merged yet\n`);
    return notCompared;
  }
  throw new UsageError(
    `diff takes two files, not ${files.length}`,
    "Give the old and the new, as in `clap diff HEAD:city.results.yaml city.results.yaml`.",
  );
}
