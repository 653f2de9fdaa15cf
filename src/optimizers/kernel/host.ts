// What the kernel asks of the JavaScript around it: see ../host/instance.ts. Names and
// words must be literals.

/** One of the optimizer's own settings. They are apart from the parameters, so any name is free. */
export declare function setting(name: string): f64;

/** A figure of the problem or of the run. */
export declare function parameter(name: string): f64;

/** Whether the current run uses the optimizer or encoding of this name. */
export declare function isChosen(name: string): bool;

export declare function columnLength(name: string): i32;

export declare function copyColumn(name: string, address: usize): void;

/** The plain scorer's own distance, to the last bit. */
export declare function exactDistance(x: f64, y: f64, point: i32): f64;

/** The cost of the genes at this address, for an objective written in JavaScript. */
export declare function externalCost(genes: usize): f64;

/** How many rules the genes that were last given to `externalCost` break. */
export declare function externalViolations(): f64;

/** Reports a new best feasible cost. Evaluations count from 1. */
export declare function improved(evaluation: f64, cost: f64): void;

/** Whether one of the optimizer's settings is this word. */
export declare function isSetTo(name: string, word: string): bool;
