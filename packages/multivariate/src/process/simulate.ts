import { nextDates, type Path, type Process, type RowData } from '@logvol/core';
import { readSample } from '@logvol/core/internal/data';
import { mapNamed } from '@logvol/core/internal/options';
import { defaultBurnIn, madeUpDates, maskZeros, readSimulateOptions } from '@logvol/core/internal/process';
import type { CorrelationProcess } from '@logvol/dcc';
import { createRandom, type Random } from '@logvol/distributions';
import { Board } from '../system/board';
import { byName, sortedPlaces } from '../by-name';
import { calm } from '../system/calm';
import { jointDraw, normalInnovations } from './joint-draw';
import { withLinks } from '../system/link-data';
import { joinPaths, standardized } from './path';
import { SystemStepper } from './stepper';
import type { System } from '../system/system';
import type { MultivariatePath, MultivariateSimulateOptions, MultivariateState } from '../types';

/** A system with the parameters of its equations and correlations. */
export interface Parts {
  readonly system: System;
  readonly equations: readonly Process[];
  readonly correlation: CorrelationProcess;
}

/** The burn-in runs in blocks, so that its memory does not grow with its length. */
const BLOCK = 1000;

function draw(
  parts: Parts,
  random: Random,
): (state: MultivariateState, length: number, data: RowData) => MultivariatePath {
  const { system, equations, correlation } = parts;
  const next = jointDraw(
    equations.map(({ density }) => density),
    system.names,
    system.inLevels,
    correlation.params.nu,
  );
  const innovations = normalInnovations(equations, system.names);
  return (state, length, data) => {
    const stepper = new SystemStepper(system, equations, { ...data, state, length });
    const correlations = correlation.stepper(state.correlation);
    const [z, u, values] = [0, 1, 2].map(() => new Float64Array(equations.length));
    const drawn = equations.map(() => {
      const [returns, mean, sigma, residuals, z] = Array.from({ length: 5 }, () => new Float64Array(length));
      return { returns, mean, sigma, residuals, z, dates: data.dates ?? null };
    });
    for (let row = 0; row < length; row++) {
      stepper.predict(row);
      next(random, correlations, z);
      stepper.advanceBoth(row, z, innovations?.(random, z, u), values);
      correlations.advance(z);
      drawn.forEach((path, i) => {
        path.returns[row] = values[i];
        path.mean[row] = stepper.mean[i];
        path.sigma[row] = stepper.sigma[i];
        path.z[row] = z[i];
        path.residuals[row] = stepper.sigma[i] * z[i];
      });
    }
    const paths: Path[] = drawn.map((path, i) => ({ ...path, state: stepper.margins[i].state() }));
    const after = { margins: byName(system.names, (i) => paths[i].state), history: stepper.board.history() };
    return joinPaths(
      system,
      paths,
      correlation.filter(standardized(system, paths), { state: state.correlation }),
      after,
    );
  };
}

/** Dates for equations with calendar terms, and none for others. */
function datesFor(
  { equations }: Parts,
  length: number,
  state?: MultivariateState,
): readonly string[] | undefined {
  const params = Object.fromEntries(equations.flatMap((process) => Object.entries(process.params)));
  if (!Object.keys(params).some((name) => /^(mean)?((day|month|hour)\[|holiday$)/i.test(name)))
    return undefined;
  if (state === undefined) return madeUpDates(params, length);
  const [own] = Object.values(state.margins);
  return own.recentDates.length === 0 ? undefined : nextDates(own.recentDates, length, own);
}

/** The user's regressors, checked, and then repeated to any length. A direction or an observed series is drawn, not read. */
function repeated(
  { system }: Parts,
  { length, x }: MultivariateSimulateOptions,
): (rows: number) => RowData['x'] {
  const columns = system.margins.flatMap(({ alone, links }) => {
    const { direction } = alone.options as { direction?: string };
    return alone.columns.filter(
      (column) =>
        column !== direction && column !== alone.observed && links.every((link) => link.column !== column),
    );
  });
  const given = [...readSample(new Float64Array(length), { x }, [...new Set(columns)]).x];
  return (rows) =>
    Object.fromEntries(
      given.map(([name, values]) => [
        name,
        Float64Array.from({ length: rows }, (_, t) => values[t % length]),
      ]),
    );
}

function firstState({ system, equations, correlation }: Parts, x: RowData['x']): MultivariateState {
  const states = equations.map((process, i) => {
    const start = system.settings.feedback === 'none' ? process : calm(process);
    return start.simulate({
      ...withLinks(system, i, { x }, () => new Float64Array(1)),
      length: 1,
      seed: 0,
      burnIn: 0,
    }).state;
  });
  const board = new Board(
    system,
    states.map(({ constants }) => constants),
    0,
  );
  return {
    margins: byName(system.names, (i) => states[i]),
    history: board.history(),
    correlation: correlation.stepper().state(),
  };
}

function undated(state: MultivariateState): MultivariateState {
  return { ...state, margins: mapNamed(state.margins, (own) => ({ ...own, date: null, recentDates: [] })) };
}

export function simulate(
  parts: Parts,
  persistence: number | null,
  options: MultivariateSimulateOptions,
): MultivariatePath {
  const { length, seed, zeroShares } = readSimulateOptions(options);
  const run = draw(parts, createRandom(seed));
  let { state } = options;
  if (state === undefined) {
    const x = repeated(parts, options);
    const { a, b, g = 0 } = parts.correlation.params;
    state = undated(firstState(parts, x(1)));
    let left =
      options.burnIn ?? defaultBurnIn(persistence === null ? null : Math.max(persistence, a + b + g / 2), 0);
    for (; left > 0; left -= BLOCK) {
      const rows = Math.min(left, BLOCK);
      state = undated(run(state, rows, { dates: datesFor(parts, rows), x: x(rows) }).state);
    }
  }
  const path = run(state, length, {
    dates: options.dates ?? datesFor(parts, length, options.state),
    x: options.x,
  });
  const { names } = parts.system;
  const masks = createRandom(seed, 1);
  for (const i of sortedPlaces(names)) maskZeros(path.equations[names[i]], zeroShares, masks);
  return path;
}
