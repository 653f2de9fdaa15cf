import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { run } from "../../src/api/run.ts";
import { folderWith } from "./clap.ts";

/** Six problems, so six batches, each of 2 cells × 3 short runs. */
export const STUDY = `scenario "Study"
map {
  x = 0..10
  y = 0..10
  grid {
    1 2 X
    2 3 1
  }
}
points {
  name x y demand
  a 1 1 2
  b 2 8 1
  c 5 5 3
  d 9 2 1
  e 8 7 2
  f 3 4 1
  g 6 9 2
}
depots.max = 3
experiment "main" {
  runs = 3
  evaluations = 300
  matrix {
    depots.max = [1, 2, 3, 4, 5, 6]
    algorithm = [de, abc]
  }
}
`;

export const STUDY_RUNS = 36;
export const RUNS_PER_BATCH = 6;

export const SECOND_EXPERIMENT = `experiment "second" {
  runs = 2
  evaluations = 200
  solver.effort = 1
  matrix {
    weights.setup = [2, 3]
    algorithm = [pso, solver]
  }
}
`;

/** A folder with `study.clap` and any other files. */
export function studyFolder(text = STUDY, files = {}) {
  const folder = folderWith({ "study.clap": text, ...files });
  const path = (name) => join(folder, name);
  return {
    folder,
    path,
    scenario: path("study.clap"),
    out: path("study.results.yaml"),
    journal: path("study.results.yaml.journal"),
    read: (name = "study.results.yaml") => readFileSync(path(name), "utf8"),
    files: () => readdirSync(folder).sort(),
  };
}

const unbroken = new Map();

/** The bytes of an unbroken run on one thread. */
export async function expectedBytes(text = STUDY) {
  if (!unbroken.has(text)) {
    const study = studyFolder(text);
    await run(study.scenario, { workers: 1 });
    unbroken.set(text, study.read());
  }
  return unbroken.get(text);
}

/** The diagnostics that a promise rejects with. */
export function refusal(promise) {
  return promise.then(
    () => Promise.reject(new Error("It was not refused")),
    (error) => error.diagnostics ?? Promise.reject(error),
  );
}
