import { LogvolError, type Stepper } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { createRandom, type Random } from '@logvol/distributions';
import type { ForecastOptions } from './types';

/** One row ahead of one quantity, with one element a path. The arrays are used again for later rows. */
export interface Draws {
  readonly mean: Float64Array;
  readonly sigma: Float64Array;
  readonly value: Float64Array;
}

export function drawsOf(paths: number): Draws {
  // Large arrays each start on a page, so a path's places in them would all compete for one set of the cache.
  const all = new Float64Array(3 * paths);
  const [mean, sigma, value] = [0, 1, 2].map((i) => all.subarray(i * paths, (i + 1) * paths));
  return { mean, sigma, value };
}

/** A state that all paths share, by copying it out and back in. */
export type Memory = Pick<Stepper, 'size' | 'save' | 'load'>;

/** What takes a path of one series, or of several, through the rows ahead, and notes it in a `Row`. */
export interface Walker<Row> {
  readonly memories: readonly Memory[];
  /** How many `Draws` a `Row` holds. */
  readonly width: number;
  createRow(): Row;
  /** Readies a `Row` for another row ahead, which has a stream of draws to itself. */
  open(random: Random, into: Row): void;
  /** Takes one path through some rows, from the row `start`. Each row sees the paths in order, from 0. */
  walk(path: number, start: number, rows: readonly Row[]): void;
}

export interface PathPlan extends Pick<ForecastOptions, 'onProgress'> {
  readonly horizon: number;
  readonly simulations: number;
  readonly seed: number;
}

const MOST_REMEMBERED = 50_000_000;
/** A state of up to so many numbers is as quick to copy as to step. */
const SMALL = 64;
/** Progress is told after so many paths. */
const STRIDE = 256;

/** Few rows, unless to keep them all takes less memory than to keep each path's state between blocks. */
function blockOf({ horizon, simulations }: PathPlan, width: number, size: number): number {
  const few = Math.min(horizon, 16, Math.ceil(2 ** 19 / (simulations * width)));
  const numbers = 3 * width * (horizon - few);
  return numbers <= size && numbers * simulations <= MOST_REMEMBERED ? horizon : few;
}

/** Keeps each path's copy of one memory between blocks. */
class Shelf {
  private readonly memory: Memory;
  private readonly size: number;
  private readonly origin: Float64Array;
  private readonly store: Float64Array;
  private isOriginIntact = false;

  constructor(memory: Memory, paths: number) {
    this.memory = memory;
    this.size = memory.size;
    this.origin = new Float64Array(this.size);
    this.store = new Float64Array(paths * this.size);
    memory.save(0, this.origin, 0);
  }

  /** A long history lies before row 0, where no path writes. The first path shows whether that is so. */
  private hasKeptOrigin(): boolean {
    const now = new Float64Array(this.size);
    this.memory.save(0, now, 0);
    return now.every((value, i) => Object.is(value, this.origin[i]));
  }

  load(row: number, path: number): void {
    if (row > 0) return this.memory.load(row, this.store, path * this.size);
    if (path === 1 && this.size > SMALL) this.isOriginIntact = this.hasKeptOrigin();
    if (!this.isOriginIntact) this.memory.load(0, this.origin, 0);
  }

  save(row: number, path: number): void {
    this.memory.save(row, this.store, path * this.size);
  }
}

/** Takes the paths from `first` up to `last` through a block of rows. */
function runPaths<Row>(
  walker: Walker<Row>,
  shelves: readonly Shelf[],
  rows: readonly Row[],
  { first, last, start, isKept }: { first: number; last: number; start: number; isKept: boolean },
): void {
  for (let path = first; path < last; path++) {
    for (let i = 0; i < shelves.length; i++) shelves[i].load(start, path);
    walker.walk(path, start, rows);
    if (isKept) for (let i = 0; i < shelves.length; i++) shelves[i].save(start + rows.length, path);
  }
}

/**
 * Yields the rows ahead in turn. All paths run through one block of rows before any starts the next, so memory does
 * not grow with the horizon. Each row has its own stream of draws, so neither the block nor the horizon changes a number.
 */
export function* simulatePaths<Row>(
  walker: Walker<Row>,
  plan: PathPlan,
  rowsAtOnce?: number,
): Generator<Row> {
  const { horizon, simulations, seed } = plan;
  const size = walker.memories.reduce((sum, memory) => sum + memory.size, 0);
  const block = rowsAtOnce ?? blockOf(plan, walker.width, size);
  const kept = horizon > block ? simulations : 0;
  if (kept * size > MOST_REMEMBERED) {
    const message = say`Each path of this model remembers ${size} numbers, which is too many for ${simulations}
      paths. Give ${named('simulations', Math.floor(MOST_REMEMBERED / size))} or fewer.`;
    throw new LogvolError('too-large', message, { option: 'simulations' });
  }
  const shelves = walker.memories.map((memory) => new Shelf(memory, kept));
  const rows = Array.from({ length: block }, () => walker.createRow());

  for (let start = 0; start < horizon; start += block) {
    const open = rows.slice(0, horizon - start);
    const end = start + open.length;
    open.forEach((row, i) => walker.open(createRandom(seed, start + i), row));
    for (let first = 0; first < simulations; first += STRIDE) {
      const last = Math.min(first + STRIDE, simulations);
      runPaths(walker, shelves, open, { first, last, start, isKept: end < horizon });
      plan.onProgress?.({ done: start * simulations + last * open.length, total: horizon * simulations });
    }
    yield* open;
  }
}
