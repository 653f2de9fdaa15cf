// The lint rule that keeps imports running one way, and Node out of the code that browsers run.
import { dirname, relative, resolve, sep } from "node:path";

const SOURCE = resolve(import.meta.dirname, "../../src");

/** What each folder of `src` builds on. It may import those, and whatever they may import. */
const BUILDS_ON = {
  diagnostics: [],
  model: ["diagnostics"],
  files: ["diagnostics"],
  grammar: ["diagnostics"],
  data: ["diagnostics", "model"],
  compiler: ["grammar", "results"],
  optimizers: ["diagnostics", "model"],
  routing: ["diagnostics", "model"],
  solver: ["routing"],
  results: ["data", "routing"],
  report: ["results"],
  diff: ["report"],
  roads: ["data", "files"],
  runtime: ["optimizers", "solver", "results", "files"],
  core: ["compiler", "optimizers", "solver", "results"],
  editor: ["compiler"],
  // Of runtime, the page takes only what needs no Node: its bundle fails on anything else.
  web: ["core", "editor", "report", "runtime"],
  serve: ["compiler", "files"],
  api: ["core", "runtime", "diff", "editor", "roads", "serve"],
  cli: ["api"],
};

/** The same within the solver. No engine builds on another: the portfolio joins them. */
const SOLVER_BUILDS_ON = {
  shared: [],
  formulation: ["shared"],
  explain: ["formulation"],
  "engines/plain": ["formulation"],
  "engines/mip": ["formulation"],
  "engines/reach": ["formulation"],
  "engines/search": ["explain"],
  "engines/cover": ["explain"],
  "engines/tours": ["explain"],
  portfolio: [
    "engines/plain",
    "engines/mip",
    "engines/reach",
    "engines/search",
    "engines/cover",
    "engines/tours",
  ],
};

const ON_NODE = new Set(["files", "roads", "serve", "runtime", "api", "cli"]);

const mayImport = (from, to, layers = BUILDS_ON) =>
  from === to || layers[from].some((below) => mayImport(below, to, layers));

const solverPartOf = (path) =>
  Object.keys(SOLVER_BUILDS_ON).find((part) =>
    path.startsWith(resolve(SOURCE, "solver", part) + sep),
  );

/** Undefined for a file outside `src`, or directly in it. */
function folderOf(path) {
  const [folder, rest] = relative(SOURCE, path).split(sep);
  return rest === undefined || folder === ".." ? undefined : folder;
}

function complaint(file, target) {
  const from = folderOf(file);
  if (from === undefined) return undefined;
  if (!(from in BUILDS_ON)) return `Give src/${from} its place in scripts/lint/layers.mjs.`;
  if (target.startsWith("node:") && !ON_NODE.has(from)) return `${from} must run in a browser.`;
  const to = target.startsWith(".") ? folderOf(resolve(dirname(file), target)) : undefined;
  const [own, other] = [file, resolve(dirname(file), target)].map(solverPartOf);
  if (to && own && other && !mayImport(own, other, SOLVER_BUILDS_ON))
    return `solver/${own} may not import solver/${other}: see docs/contributing/architecture.md.`;
  if (to === undefined || mayImport(from, to)) return undefined;
  return `${from} may not import ${to}: see docs/contributing/architecture.md.`;
}

function create(context) {
  const check = ({ source }) => {
    const message = typeof source?.value === "string" && complaint(context.filename, source.value);
    if (message) context.report({ node: source, message });
  };
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
  };
}

export default { meta: { name: "clap" }, rules: { layers: { create } } };
