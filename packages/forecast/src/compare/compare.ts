import { LogvolError, type Model, type Observations, type WithTimes } from '@logvol/core';
import { dataFor } from '@logvol/core/internal/checks';
import { showsClustering } from '@logvol/core/internal/model';
import { calendarChecks, check, readOptions, rowChecks, say } from '@logvol/core/internal/options';
import { calendarOf, plainData } from '@logvol/core/internal/data';
import { fitSafely } from '../backtest/fit-safely';
import type { BacktestSegment, SegmentPlace } from '../backtest/segments';
import { bandsOf, priceChecks } from '../backtest/settings';
import { readTask } from '../backtest/task';
import type { BacktestOptions } from '../backtest/types';
import { checkPrices } from '../prices/coverage';
import { scoreInSample } from './in-sample';
import { labelsOf } from './labels';
import { forecastNotes, notesOf } from './notes';
import { compareOptions } from './options';
import { FEWEST_FORECASTS, scoreOutOfSample, scoreRisk } from './out-of-sample';
import { errorOf, runEntry, type Entrant, type Outcome } from './run-entry';
import { scheduleOf, type Schedule } from './schedule';
import type { ComparedModel, CompareOptions, Comparison } from './types';
import { hasResult, mergedWarnings, verdictOf } from './verdict';

/** The steps of progress that each model has. */
const STEPS = 100;

export const compareChecks = {
  dates: check.asGiven,
  x: rowChecks.x,
  ...calendarChecks,
  name: check.asGiven,
  ...compareOptions,
  sigma: check.flag,
  onProgress: check.rule('a function', (value) => typeof value === 'function'),
  signal: check.objectWith('an AbortSignal', 'throwIfAborted'),
};

export function checkField(models: readonly Model[]): void {
  const refuse = (message: string): never => {
    throw new LogvolError('invalid-option', message, { option: 'model' });
  };
  if (!Array.isArray(models) || models.length < 2) refuse('A comparison needs a list of two models or more.');
  models.forEach((model, i) => {
    if (typeof model?.fit !== 'function')
      refuse(`Entry ${i + 1} is not a model. Pass models, such as garch().`);
    if (model.series !== 'returns') refuse(`A comparison ranks models of returns. Leave out ${model.name}.`);
  });
}

interface Entry extends Outcome {
  readonly index: number;
  readonly label: string;
}

/** Among equals the smaller model goes first, then the alphabet decides: the order of the field favours none. */
function bySimplicity(a: Entry, b: Entry): number {
  const size = ({ fit }: Entry): number => fit?.freeParameters ?? Number.MAX_VALUE;
  return size(a) - size(b) || (a.label < b.label ? -1 : 1);
}

function byRank(a: ComparedModel, b: ComparedModel): number {
  const last = Number.MAX_VALUE;
  const forecasting = (a.outOfSample?.rank ?? last) - (b.outOfSample?.rank ?? last);
  if (a.outOfSample !== null || b.outOfSample !== null) return forecasting;
  return (a.inSample?.bicRank ?? last) - (b.inSample?.bicRank ?? last);
}

function rank(entries: readonly Entry[], schedule: Schedule | string, withSigma: boolean): Comparison {
  const fits = entries.flatMap(({ fit }) => fit ?? []);
  const tested = entries.flatMap(({ forecasts }) => forecasts ?? []);
  const inSample = fits.length > 0 ? scoreInSample(fits) : { rows: 0, scores: [] };
  const losses = tested.map(({ rows }) => rows.qlike);
  const outOfSample = tested.length === 0 ? null : scoreOutOfSample(losses);
  const isShort = typeof schedule === 'string';
  const risk =
    outOfSample && !isShort
      ? scoreRisk(
          tested.map(({ rows }) => rows),
          schedule.tail,
        )
      : [];
  const scores = outOfSample?.scores.map((score, i) => ({ ...score, ...risk[i] }));
  const models = entries
    .map((entry): ComparedModel => {
      const { index, label, fit, forecasts, warnings } = entry;
      const fitted = fit?.sigma ?? forecasts?.sigma.map(() => NaN);
      return {
        index,
        label,
        inSample: fit ? inSample.scores[fits.indexOf(fit)] : null,
        outOfSample: forecasts && scores ? scores[tested.indexOf(forecasts)] : null,
        error: errorOf(entry),
        warnings,
        ...(withSigma && fitted && { sigma: { fitted, forecast: forecasts?.sigma ?? null } }),
      };
    })
    .sort(byRank);
  const shortfall =
    tested.length === 0
      ? 'every backtest failed'
      : `the models forecast fewer than ${FEWEST_FORECASTS} observations in common. Give more data, or a shorter window`;
  const clusters = fits.length === 0 || fits.some((fit) => showsClustering(fit, fit.data.used));
  return {
    models,
    inSample: { rows: inSample.rows },
    outOfSample: outOfSample && !isShort ? { rows: outOfSample.rows, ...schedule } : null,
    verdict: verdictOf(models, isShort ? schedule : outOfSample ? null : shortfall, clusters),
    notes: [...(outOfSample ? forecastNotes(losses, outOfSample.rows) : []), ...notesOf(fits, inSample.rows)],
    warnings: mergedWarnings(models.filter(hasResult)),
  };
}

/**
 * Ranks models by AIC and BIC, and by the QLIKE loss of their forecasts on a rolling window, each on the observations that
 * all of them count. A model that fails is listed with its error; if none can be fitted, the first error is thrown.
 */
export async function compare(
  models: readonly Model[],
  returns: Observations,
  options: WithTimes<CompareOptions> = {},
): Promise<Comparison> {
  checkField(models);
  const columns = models.flatMap((model) => model.columns);
  return compareWith(models, ...plainData(returns, options, columns));
}

/** `compare`, sparing the segments that were worked out elsewhere. `model` is a place in `models`. */
export async function compareWith(
  models: readonly Model[],
  returns: ArrayLike<number>,
  options: CompareOptions,
  precomputed?: PrecomputedOfModel,
): Promise<Comparison> {
  const given = readOptions('compare()', options, { ...compareChecks, ...priceChecks });
  checkField(models);
  checkPrices(given, returns ?? []);
  const { dates, x, name } = options;
  const entrants = models.map((model): Entrant => ({
    fit: () =>
      fitSafely(
        model,
        returns,
        dataFor(model, { dates, x, ...calendarOf(options), name, standardErrors: false }),
      ),
    task: (own) => readTask(model, returns, own),
  }));
  return runComparison({ entrants, labels: labelsOf(models), length: returns?.length }, options, precomputed);
}

type PrecomputedOfModel = (place: SegmentPlace, model: number) => BacktestSegment | undefined;

/** Candidates on the same `length` outcomes: of one series, or of a portfolio. */
interface Contest {
  readonly entrants: readonly Entrant[];
  readonly labels: readonly string[];
  readonly length: number;
}

/** Ranks any candidates. Each backtest gets all of the checked `options` but `sigma`. */
export async function runComparison(
  { entrants, labels, length }: Contest,
  { sigma = false, ...options }: CompareOptions,
  precomputed?: PrecomputedOfModel,
): Promise<Comparison> {
  const { onProgress, signal } = options;
  bandsOf({
    prices: options.prices,
    bands: readOptions('compare()', { bands: options.bands }, compareOptions).bands,
  });
  const schedule = scheduleOf(length, options);
  const isShort = typeof schedule === 'string';
  if (isShort && entrants.every(({ fit }) => fit === undefined))
    throw new LogvolError('too-short', say`The models cannot be compared: ${schedule}.`, {
      option: 'window',
    });
  const total = STEPS * entrants.length;
  const entries: Entry[] = [];
  for (const [index, label] of labels.entries()) {
    onProgress?.({ done: STEPS * index, total });
    await new Promise((resolve) => setTimeout(resolve));
    signal?.throwIfAborted();
    const onPart: BacktestOptions['onProgress'] = (part) =>
      onProgress?.({ done: STEPS * index + Math.floor(((STEPS - 1) * part.done) / part.total), total });
    const own = isShort ? null : { ...options, ...schedule, onProgress: onPart };
    const outcome = await runEntry(entrants[index], own, (place) => precomputed?.(place, index));
    entries.push({ ...outcome, index, label });
  }
  if (entries.every(({ fit, forecasts }) => !fit && !forecasts)) throw entries[0].failure;
  const comparison = rank(entries.sort(bySimplicity), schedule, sigma);
  onProgress?.({ done: total, total });
  return comparison;
}
