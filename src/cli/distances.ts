import type { Command } from "commander";
import type { DistancesOptions } from "../api/distances.ts";
import { printable } from "../diagnostics/printable.ts";
import { counted, grouped } from "../diagnostics/wording.ts";
import { interruptSignal } from "./interrupt.ts";
import { examples, isPiped, outOption, setOption, workersOption } from "./options.ts";
import { printWarning } from "./print-diagnostics.ts";
import { ProgressDisplay } from "./progress.ts";

export function distancesCommand(program: Command): void {
  program
    .command("distances")
    .summary("make a table of road distances and times")
    .description(
      "Route from each place where a depot may stand to each point and source, and write the " +
        "kilometres and minutes as CSV. Ctrl-C keeps the finished batches.",
    )
    .argument("<scenario>", "a .clap file with longitudes and latitudes")
    .option("--osm <file>", "route on this machine, on an OpenStreetMap extract (.osm.pbf)")
    .option("--osrm <url>", "route with your own OSRM server")
    .option("--valhalla <url>", "route with your own Valhalla server")
    .option("--profile <name>", "car, truck, bicycle or foot (default: car)")
    .addOption(setOption())
    .addOption(outOption("where to write (default: NAME.distances.csv beside the scenario)"))
    .addOption(workersOption())
    .addHelpText(
      "after",
      examples(
        "clap distances city.clap --osm liechtenstein.osm.pbf",
        "clap distances city.clap --valhalla http://localhost:8002 --profile truck",
      ),
    )
    .action(writeDistances);
}

async function writeDistances(scenario: string, flags: DistancesOptions): Promise<void> {
  const signal = interruptSignal();
  const { distances } = await import("../api/distances.ts");
  const display = new ProgressDisplay();
  const { out, rows, lines } = await distances(scenario, {
    ...flags,
    signal,
    onProgress(progress) {
      if (progress.stage === "tiles")
        process.stderr.write("Building the road network, once for this extract.\n");
      else
        display.update(
          progress.done / (progress.pairs || 1),
          `${grouped(progress.done)} of ${counted(progress.pairs, "pair")}`,
        );
    },
    onWarning(warning) {
      display.clear();
      printWarning(warning);
    },
  }).finally(() => display.clear());

  const piped = isPiped(out);
  const wrote = piped ? "" : `Wrote ${printable(out)}: ${counted(rows, "pair")}. `;
  process.stderr.write(`${wrote}Roads © OpenStreetMap contributors, ODbL.\n`);
  process.stderr.write(
    `To plan by travel time, ${printable(scenario)} needs these lines; "km" in place of "minutes" and "min" plans by length.\n\n`,
  );
  (piped ? process.stderr : process.stdout).write(lines);
}
