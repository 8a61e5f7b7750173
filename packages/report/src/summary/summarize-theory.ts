import {
  LogvolError,
  newsImpact,
  shockResponse,
  type Equation,
  type NewsImpact,
  type Params,
  type Process,
  type Properties,
  type PropertyOptions,
  type Warning,
} from '@logvol/core';
import type { MultivariateProcess, MultivariateProperties } from '@logvol/multivariate';
import { isSeveral, requireKind } from '../arguments';
import { finite } from './finite';
import { summarizeMultivariateModel, type MultivariateModelSummary } from './multivariate/fit';
import { summarizeModel } from './summarize-model';
import type { ModelSummary } from './types';

/** Standardised shocks z, and σ² before each of them and after the last. */
export interface ResponseSummary {
  readonly shocks: readonly number[];
  readonly variance: readonly number[];
}

type Scenario = 'baseline' | 'largeShock' | 'tinyShock' | 'tinyRun';

/** What theory says of a process, as plain JSON. */
export interface TheorySummary extends Properties {
  readonly model: ModelSummary;
  readonly formulas: readonly Equation[];
  readonly params: Params;
  /** The id of the innovation distribution. */
  readonly density: string;
  readonly persistence: number | null;
  readonly halfLife: number | null;
  /** These two are `null`, with a reason, if σ² leaves the range of numbers. */
  readonly newsImpact: NewsImpact | null;
  readonly responses: Readonly<Record<Scenario, ResponseSummary>> | null;
  readonly warnings: readonly Warning[];
}

const ROWS = 100;

/** `count` shocks of one size, and then ordinary ones, z = 1. */
function respond(process: Process, z: number, count: number): ResponseSummary {
  const shocks = Array.from({ length: ROWS }, (_, row) => (row < count ? z : 1));
  return { shocks, variance: Array.from(shockResponse(process, shocks)) };
}

export function summarizeUnivariateTheory(process: Process, options: PropertyOptions = {}): TheorySummary {
  const properties = process.properties(options);
  const reasons = { ...properties.reasons };
  function attempt<Value>(key: string, work: () => Value): Value | null {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof LogvolError && error.code === 'overflow')) throw error;
      reasons[key] = 'These parameters drive the volatility out of the range of numbers.';
      return null;
    }
  }
  return {
    model: summarizeModel(process.model),
    formulas: process.equations,
    params: process.params,
    density: process.density.id,
    persistence: finite(process.persistence),
    halfLife: finite(process.halfLife),
    ...properties,
    newsImpact: attempt('newsImpact', () => newsImpact(process)),
    responses: attempt('responses', () => ({
      baseline: respond(process, 1, 0),
      largeShock: respond(process, 5, 1),
      tinyShock: respond(process, 0.01, 1),
      tinyRun: respond(process, 0.01, 10),
    })),
    reasons,
    warnings: densityWarnings([process]),
  };
}

/** What theory says of a system, and of each series in it, as plain JSON. */
export interface MultivariateTheorySummary extends MultivariateProperties {
  readonly model: MultivariateModelSummary;
  readonly names: readonly string[];
  readonly persistence: number | null;
  readonly warnings: readonly Warning[];
}

function summarizeMultivariateTheory(
  process: MultivariateProcess,
  options: PropertyOptions = {},
): MultivariateTheorySummary {
  return {
    model: summarizeMultivariateModel(process),
    names: process.names,
    persistence: finite(process.persistence),
    ...process.properties(options),
    warnings: densityWarnings(Object.values(process.equations)),
  };
}

/** A warning if theory is applied to fits whose estimates do not rest on their density. */
function densityWarnings(processes: readonly Process[]): Warning[] {
  const open = processes.filter((process) => 'shocks' in process && process.shocks === 'empirical');
  if (open.length === 0) return [];
  const laws = [...new Set(open.map(({ density }) => density.id))].join(' or ');
  const message =
    `These figures take z to be ${laws}, but the fit left the innovation distribution open, so the variance, kurtosis ` +
    'and autocorrelations can be far from those of the data. Read them as a guide only.';
  return [{ code: 'assumed-density', message }];
}

/** What theory says of a process, of one series or of several, as plain JSON. */
export function summarizeTheory(process: Process, options?: PropertyOptions): TheorySummary;
export function summarizeTheory(
  process: MultivariateProcess,
  options?: PropertyOptions,
): MultivariateTheorySummary;
export function summarizeTheory(
  process: Process | MultivariateProcess,
  options?: PropertyOptions,
): TheorySummary | MultivariateTheorySummary {
  requireKind('summarizeTheory', process, 'process');
  return isSeveral(process)
    ? summarizeMultivariateTheory(process, options)
    : summarizeUnivariateTheory(process, options);
}
