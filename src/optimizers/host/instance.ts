import { bytesOf, memoryFor } from "../../model/web-assembly.ts";
import { KERNEL_BASE64 } from "./generated/binary.ts";

/** What the kernel may ask for by name: see ../kernel/host.ts. */
export interface Inputs {
  /** The names of the optimizer and of the encoding. */
  readonly chosen: readonly string[];
  readonly parameters: Readonly<Record<string, number>>;
  readonly settings?: Readonly<Record<string, number | string | undefined>>;
  readonly columns: Readonly<Record<string, ArrayLike<number>>>;
  readonly exactDistance?: (x: number, y: number, point: number) => number;
  /** The genes are a view of the kernel's memory, valid during the call. */
  readonly externalCost?: (genes: Float64Array) => number;
  readonly externalViolations?: () => number;
  readonly improved?: (evaluation: number, cost: number) => void;
}

/** See ../kernel/index.ts. Vectors are addresses, and booleans 0 or 1. */
interface Exports {
  prepare(): void;
  start(): void;
  step(): number;
  evaluations(): number;
  bestGenes(): number;
  givenGenes(): number;
  evaluateGiven(): number;
  drawUniforms(): number;
}

const LEAST_ROOM = 16e6;

/** One instance of the WebAssembly module. It holds one run at a time. */
export class Kernel {
  readonly room: number;
  readonly memory: WebAssembly.Memory;
  readonly exports: Exports;
  inputs: Inputs = { chosen: [], parameters: {}, columns: {} };

  /** `room` is the most that a run is expected to allocate, in bytes. */
  constructor(room: number = LEAST_ROOM) {
    this.room = room;
    this.memory = memoryFor(room);
    // Chromium's main thread compiles up to 8 MB at once, and the module has about 120 kB.
    compiled ??= new WebAssembly.Module(bytesOf(KERNEL_BASE64));
    const host = {
      setting: (name: number) => this.lookUp(this.inputs.settings ?? {}, name),
      isSetTo: (name: number, word: number) =>
        this.inputs.settings?.[this.text(name)] === this.text(word),
      parameter: (name: number) => this.lookUp(this.inputs.parameters, name),
      isChosen: (name: number) => this.inputs.chosen.includes(this.text(name)),
      columnLength: (name: number) => this.lookUp(this.inputs.columns, name).length,
      copyColumn: (name: number, address: number) => {
        const column = this.lookUp(this.inputs.columns, name);
        this.view(address, column.length).set(column);
      },
      exactDistance: (x: number, y: number, point: number) =>
        this.inputs.exactDistance?.(x, y, point),
      externalCost: (genes: number) =>
        this.inputs.externalCost?.(this.view(genes, this.inputs.parameters.dimensions)),
      externalViolations: () => this.inputs.externalViolations?.() ?? 0,
      improved: (evaluation: number, cost: number) => this.inputs.improved?.(evaluation, cost),
    };
    const abort = (message: number): never => {
      throw new Error(`The kernel stopped: ${this.text(message)}`);
    };
    const instance = new WebAssembly.Instance(compiled, {
      host,
      env: { abort, memory: this.memory },
    });
    this.exports = instance.exports as unknown as Exports;
  }

  view(address: number, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address >>> 0, length);
  }

  private lookUp<Value>(table: Readonly<Record<string, Value>>, address: number): Value {
    const name = this.text(address);
    if (!Object.hasOwn(table, name)) throw new Error(`The kernel needs a value for "${name}"`);
    return table[name];
  }

  /** An AssemblyScript string is UTF-16, after its length in bytes. The kernel has only literals. */
  private text(address: number): string {
    if (!literals.has(address)) {
      const { buffer } = this.memory;
      const [bytes] = new Uint32Array(buffer, address - 4, 1);
      literals.set(address, String.fromCharCode(...new Uint16Array(buffer, address, bytes / 2)));
    }
    return literals.get(address)!;
  }
}

const literals = new Map<number, string>();
let compiled: WebAssembly.Module | undefined;

/** One serves every run of a thread, so memory stays at the need of the largest. */
let idle: Kernel | undefined;

export function borrowKernel(bytes: number): Kernel {
  const kernel = idle;
  idle = undefined;
  // Doubling keeps a sweep of growing problems to a few instances.
  return kernel && kernel.room >= bytes ? kernel : new Kernel(Math.max(LEAST_ROOM, 2 * bytes));
}

export function returnKernel(kernel: Kernel): void {
  idle = kernel;
}
