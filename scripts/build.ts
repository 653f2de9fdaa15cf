import { rmSync } from "node:fs";
import { bundleCore, bundleForNode, bundlePage } from "./build/bundle.ts";
import { buildReaderData } from "./build/data.ts";
import { emitDeclarations } from "./build/declarations.ts";
import { buildKernels } from "./build/kernel.ts";
import { writeLicences } from "./build/licences.ts";
import { generateValidator } from "./build/validator.ts";

generateValidator();
buildKernels();
await buildReaderData();
rmSync("dist", { recursive: true, force: true });
const inputs = await Promise.all([bundleForNode(), bundleCore(), bundlePage()]);
// The table of coordinate systems reaches the bundles through a generated file.
writeLicences([...inputs.flat(), "node_modules/epsg-index/all.json"]);
emitDeclarations();
