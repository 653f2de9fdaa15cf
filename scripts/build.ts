import { bundle } from "./build/bundle.ts";
import { emitDeclarations } from "./build/declarations.ts";
import { buildKernel } from "./build/kernel.ts";
import { generateValidator } from "./build/validator.ts";

generateValidator();
buildKernel();
await bundle();
emitDeclarations();
