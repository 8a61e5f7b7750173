import type { Model } from '@logvol/core';
import { listed, upTo } from '@logvol/core/internal/options';
import type { NamedColumn } from '@logvol/core/internal/process';
import type { LogGarchOptions } from '@logvol/loggarch';
import { sortedPlaces } from '../by-name';
import type { Settings } from '../settings';

/** A term that one equation takes from the past of another series. The equation reads it as a column. */
export interface Link extends NamedColumn {
  readonly kind: 'ar' | 'errorCorrection' | 'alpha' | 'beta' | 'eqwma';
  /** The place of the other series. */
  readonly source: number;
  /** The lag, or the window of `eqwma`. */
  readonly lag: number;
}

export const isInMean = ({ kind }: Link): boolean => kind === 'ar' || kind === 'errorCorrection';

function symbolOf(kind: Link['kind'], lag: number, other: string, { series }: Model): string {
  const [square, variance] = series === 'levels' ? ['x', 'ψ'] : ['ε²', 'σ²'];
  if (kind === 'eqwma') return `ln mean ${square}[${other}](t−${lag}…t−1)`;
  return `${kind === 'ar' ? 'r' : `ln ${kind === 'alpha' ? square : variance}`}[${other}](t−${lag})`;
}

function link(name: string, rest: Omit<Link, 'name' | 'column'>): Link {
  return { name, column: `across:${name}`, ...rest };
}

/** The links of the equation at a place. In the variance it takes from each other series the lags that it has of its own. */
export function linksOf(settings: Settings, names: readonly string[], place: number, margin: Model): Link[] {
  const { feedback, crossAr, errorCorrection } = settings;
  const own: LogGarchOptions = margin.options;
  const lags = {
    ar: listed(crossAr),
    alpha: feedback === 'none' ? [] : listed(own.archLags ?? upTo(own.arch)),
    beta: feedback === 'full' ? listed(own.garchLags ?? upTo(own.garch)) : [],
    eqwma: feedback === 'arch' ? listed(own.eqwma) : [],
  };
  const kinds = (['ar', 'alpha', 'beta', 'eqwma'] as const).filter((kind) => lags[kind].length > 0);
  const others = kinds.length === 0 ? [] : sortedPlaces(names).filter((source) => source !== place);
  const links = others.flatMap((source) =>
    kinds.flatMap((kind) =>
      lags[kind].map((lag) =>
        link(`${kind}${lag}[${names[source]}]`, {
          kind,
          source,
          lag,
          symbol: symbolOf(kind, lag, names[source], margin),
          firstRow: kind === 'ar' ? lag : 0,
        }),
      ),
    ),
  );
  if (errorCorrection === undefined) return links;
  const [first, second] = errorCorrection;
  const symbol = `gap[${first} − ${second}](t−1)`;
  return [
    ...links,
    link('errorCorrection', { kind: 'errorCorrection', source: names.indexOf(first), lag: 1, symbol }),
  ];
}
