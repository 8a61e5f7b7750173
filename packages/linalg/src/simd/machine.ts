// WebAssembly's SIMD runs the column arithmetic of a likelihood three to four times as fast as JavaScript's loops. It
// sees only its own memory, and a page's Content-Security-Policy may forbid it, so each kernel has a plain loop beside it.
import { BINARY } from './binary';

/** The functions of kernels.wat. */
export interface Kernels {
  setProduct(bytes: number, out: number, a: number, b: number, f: number): void;
  addProduct(bytes: number, out: number, a: number, b: number, f: number): void;
  addTwo(bytes: number, out: number, a: number, b: number, f: number, g: number): void;
  addMultiple(bytes: number, out: number, a: number, f: number): void;
  setBySign(bytes: number, out: number, a: number, f: number, g: number): void;
  carryFour(bytes: number, ...columnsThenTiny: number[]): void;
  nineProducts(bytes: number, a: number, b: number, c: number, p: number, q: number, r: number): void;
  threeProducts(bytes: number, a: number, p: number, q: number, r: number): void;
}

export interface Machine {
  /** Null where WebAssembly cannot be used. */
  readonly kernels: Kernels | null;
  /** All of its memory: first `STAGE` values for sums of products, and then the scratch arrays. */
  readonly heap: Float64Array;
}

/** What is used of the global, which the types of the language alone do not have. */
declare const WebAssembly: {
  Memory: new (size: { initial: number; maximum: number }) => { buffer: ArrayBuffer };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

export const STAGE = 2 ** 17;
/** 32 MB in pages of 64 KB. The system gives only those that are written to. */
const PAGES = 512;

let started: Machine | undefined;
let memory: ArrayBuffer | undefined;

function start(): Machine {
  try {
    const module = new WebAssembly.Module(
      Uint8Array.from(BINARY.match(/../g) ?? [], (byte) => parseInt(byte, 16)),
    );
    const own = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
    const { exports } = new WebAssembly.Instance(module, { linalg: { memory: own } });
    memory = own.buffer;
    return { kernels: exports, heap: new Float64Array(memory) };
  } catch {
    return { kernels: null, heap: new Float64Array(PAGES * 2 ** 13) };
  }
}

export function machine(): Machine {
  return (started ??= start());
}

/** Shorter columns gain nothing. */
const SHORTEST = 64;

/** The kernels, if they can see all these columns and none is shorter than the first. */
export function kernelsFor(first: Float64Array, ...others: Float64Array[]): Kernels | null {
  if (first.length < SHORTEST || first.buffer !== memory) return null;
  for (const column of others) if (column.buffer !== memory || column.length < first.length) return null;
  return machine().kernels;
}
