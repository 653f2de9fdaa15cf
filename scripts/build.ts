import { bundle } from "./build/bundle.ts";
import { emitDeclarations } from "./build/declarations.ts";
import { generateValidator } from "./build/validator.ts";

generateValidator();
import { buildKernel } from "./build/kernel.ts";

buildKernel();
await bundle();
emitDeclarations();
