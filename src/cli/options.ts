import { InvalidArgumentError, Option } from "commander";

export function outOption(description: string): Option {
  return new Option("-o, --out <path>", `${description}; - is standard output`);
}

/** Gathers each `--set path=value` into the `set` option of the public functions. */
export function setOption(): Option {
  return new Option("--set <path=value>", "override a setting; may be repeated").argParser(
    (text: string, earlier: Record<string, string> | undefined) => {
      const equals = text.indexOf("=");
      if (equals < 1) throw new InvalidArgumentError("Write it as in depots.max=3.");
      return { ...earlier, [text.slice(0, equals).trim()]: text.slice(equals + 1).trim() };
    },
  );
}

export function workersOption(): Option {
  return new Option("--workers <n>", "threads to use (default: one for each core)").argParser(
    (text: string) => {
      if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1.");
      return Number(text);
    },
  );
}

export function timeLimitOption(description: string): Option {
  return new Option("--time-limit <seconds>", description).argParser((text: string) => {
    const value = Number(text);
    if (value > 0 && Number.isFinite(value)) return value;
    throw new InvalidArgumentError("Give a number of seconds above 0.");
  });
}

export function allowCodeOption(): Option {
  const description = "let the scenario's own optimizers run; they can do whatever you can";
  return new Option("--allow-code", description);
}

export function queueOption(): Option {
  return new Option("--queue <url>", "hand the runs to `clap worker` processes through Redis");
}

export function medianOption(): Option {
  return new Option("--median", "in tables, give the median and IQR in place of the mean");
}

export function targetsOption(): Option {
  const description = "targets of the ECDF and running times, in percent above the best cost";
  return new Option("--targets <list>", description).argParser((text: string) => {
    const targets = text.split(",").map((part) => Number(part.replace(/%\s*$/, "").trim() || NaN));
    if (targets.some(Number.isNaN)) throw new InvalidArgumentError("Write it as in 10,1,0.1,0.");
    return targets;
  });
}

/** Gathers the values of an option that may be repeated. */
export function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Text for `addHelpText("after", …)`. */
export function examples(...commands: string[]): string {
  return `\nExamples:\n${commands.map((command) => `  ${command}`).join("\n")}`;
}

/** Whether `--out` names standard output, which must then carry nothing but the file. */
export function isPiped(out: string | undefined): boolean {
  return out === "-" || out === "/dev/stdout" || out === "/dev/fd/1";
}
