import {
  LogvolError,
  type Fit,
  type FitOptions,
  type Model,
  type Params,
  type Path,
  type Warning,
} from '@logvol/core';
import { attempt, fallbackFit, fitSafely } from '@logvol/forecast/internal';
import { fitMargin, residualsOf } from '../margins/fit-margin';

/** One instrument's percent log returns on the dates of the backtest. */
export interface History {
  readonly name: string;
  readonly returns: Float64Array;
  readonly dates: readonly string[];
}

/** An instrument's model on one window. */
export interface WindowMargin {
  /** `null` where its returns are taken as they were. */
  readonly fit: Fit | null;
  /** Over the window. */
  readonly path: Pick<Path, 'sigma' | 'state'> | null;
  readonly z: Float64Array;
  readonly warnings: readonly Warning[];
  /** What stands in for the model's own fit to this window, and why. */
  readonly substitute?: string;
}

export interface Span {
  readonly from: number;
  readonly to: number;
  /** The rows from one refit to the next. */
  readonly refit: number;
}

/** How many refits back good parameters are sought. */
const MOST_BACK = 3;

function windowOf({ name, returns, dates }: History, from: number, to: number): [Float64Array, FitOptions] {
  return [returns.subarray(from, to), { name, dates: dates.slice(from, to), standardErrors: false }];
}

function marginOf(fit: Fit, path: Path = fit): WindowMargin {
  const safer = fit.warnings.find(({ code }) => code === 'fallback-model');
  return {
    fit,
    path,
    z: residualsOf(path, path.returns.length),
    warnings: path === fit ? fit.warnings.filter((warning) => warning !== safer) : [],
    ...(safer && { substitute: safer.message }),
  };
}

/** The parameters of the latest good window before this one, run over this one. They are found from the data alone. */
function lastGood(model: Model, history: History, { from, to, refit }: Span): WindowMargin | null {
  const [returns, { dates }] = windowOf(history, from, to);
  for (let back = refit; back <= MOST_BACK * refit && 2 * back <= to - from; back += refit) {
    const fit = attempt(() => fitSafely(model, ...windowOf(history, Math.max(0, from - back), to - back)));
    if (fit instanceof LogvolError || !fit.converged) continue;
    const path = attempt(() => fit.filter(returns, { dates }));
    if (!(path instanceof LogvolError)) return marginOf(fit, path);
  }
  return null;
}

/**
 * As for one series, a model that fails gives way to its safer variant, and then to its last good parameters. Failing
 * those the position takes the simpler model that it would in the day's figures, so that it fails no other position.
 */
export function windowMargin(model: Model, history: History, span: Span, warmStart?: Params): WindowMargin {
  const [returns, options] = windowOf(history, span.from, span.to);
  const safely = {
    ...model,
    fit: (own: ArrayLike<number>, given?: FitOptions) => fitSafely(model, own, given ?? {}),
  };
  const { fit, fallback } = fitMargin(safely, returns, { ...options, warmStart });
  if (fit && !fallback) return marginOf(fit);
  const earlier = fit && lastGood(model, history, span);
  const cause = fallback?.cause ?? '';
  if (earlier) return { ...earlier, substitute: `${cause} Its last good parameters were kept.` };
  return fit
    ? { ...marginOf(fit), substitute: `${cause} EWMA took the model's place.` }
    : {
        fit,
        path: null,
        z: returns,
        warnings: [],
        substitute: `${cause} Its returns were taken as they were.`,
      };
}

/** The margin under the model's safer variant, if it has one and the margin is not under it yet. */
export function saferMargin(model: Model, history: History, span: Span, own: WindowMargin): WindowMargin {
  const fit = own.fit?.model === model && fallbackFit(model, ...windowOf(history, span.from, span.to));
  return fit ? marginOf(fit) : own;
}
