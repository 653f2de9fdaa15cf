import { bytesOf, memoryFor } from "../model/web-assembly.ts";
import { KERNEL_BASE64 } from "./generated/binary.ts";

/** What the kernel may ask: see kernel/host.ts. */
export interface Host {
  legLength(from: number, to: number): number;
  legTime(from: number, to: number): number;
  curveCost(depot: number, load: number): number;
  measureExcess(address: number): number;
}

type Variable =
  | "lengths"
  | "times"
  | "visits"
  | "vehicles"
  | "depots"
  | "fleets"
  | "neighbours"
  | "bars"
  | "prices"
  | "present"
  | "best"
  | "bestCost"
  | "bestBreach"
  | "work";

/** See kernel/index.ts. */
interface Exports extends Record<Variable, { readonly value: number }> {
  reserve(points: number, depots: number, kinds: number, nearest: number, matrices: number): void;
  describe(
    depots: number,
    isSymmetric: boolean,
    isTimed: boolean,
    hasWindows: boolean,
    hasMeasureLimits: boolean,
    timeTolerance: number,
  ): void;
  seedRandom(high: number, low: number): void;
  start(): void;
  anneal(nanoseconds: number, hottest: number, coldest: number): void;
}

/** All that WebAssembly can address. Only what is used takes memory. */
const MOST_BYTES = 2e9;

/** One instance of the WebAssembly module. */
export class Kernel {
  readonly exports: Exports;
  /** Its functions may be replaced at any time. */
  readonly host = {} as Host;
  /** What the matrices were last filled for. */
  holder: object | undefined;
  private readonly memory = memoryFor(MOST_BYTES);

  constructor() {
    const { host, memory } = this;
    const imports: Host = {
      legLength: (from, to) => host.legLength(from, to),
      legTime: (from, to) => host.legTime(from, to),
      curveCost: (depot, load) => host.curveCost(depot, load),
      measureExcess: (address) => host.measureExcess(address),
    };
    const abort = (): never => {
      throw new Error("The kernel for tours ran out of memory");
    };
    const module = new WebAssembly.Module(bytesOf(KERNEL_BASE64));
    this.exports = new WebAssembly.Instance(module, {
      host: { ...imports },
      env: { abort, memory },
    }).exports as unknown as Exports;
  }

  doubles(at: Variable | number, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, this.addressOf(at), length);
  }

  integers(at: Variable, length: number): Int32Array {
    return new Int32Array(this.memory.buffer, this.addressOf(at), length);
  }

  bytes(at: Variable, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.addressOf(at), length);
  }

  private addressOf(at: Variable | number): number {
    return (typeof at === "number" ? at : this.exports[at].value) >>> 0;
  }
}

let kernel: Kernel | undefined;

/** One serves every task of a thread. A task runs to its end before the next begins. */
export function threadKernel(): Kernel {
  return (kernel ??= new Kernel());
}
