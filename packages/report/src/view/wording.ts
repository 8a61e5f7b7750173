import type { Warning } from '@logvol/core';
import { dashed, joined } from '@logvol/core/internal/options';
import type { Fact } from '../text/layout';
import { forecastFigure } from '../text/step-table';
import { count, supported, grouped } from '../text/numbers';
import { unitOf, type OfReturns } from '../text/units';
import type { ModelSummary } from '../summary/types';
import { factsBlock } from './blocks';
import type { Section } from './types';

const MOST_ALIKE = 2;

export const NOT_CONVERGED = 'The fit has not converged, so do not rely on these figures.';

/** A title may open with a name such as log-GARCH. */
export const capitalized = (title: string): string =>
  title.replace(/^[a-z]/, (letter) => letter.toUpperCase());

export const ofName = (name: string | null | undefined): string => (name ? ` of ${name}` : '');

/** A return or a volatility in a sentence. A forecast that does not exist is infinite. */
export function amount(value: number | null, source: OfReturns['source'], error?: number | null): string {
  if (value === null) return forecastFigure([value]);
  const digits = supported(value, error ?? 0, 3);
  return `${digits.includes('.') ? digits : grouped(digits)}${unitOf({ source }).suffix}`;
}

export function axisLabel(quantity: string, source: OfReturns['source']): string {
  const unit = unitOf({ source }).suffix.trim();
  return unit ? `${quantity} (${unit})` : quantity;
}

function optionText(value: unknown): string {
  if (Array.isArray(value)) return value.map(optionText).join(',');
  if (typeof value !== 'object' || value === null) return String(value ?? '');
  return Object.entries(value)
    .map(([key, item]) => `${key}=${optionText(item)}`)
    .join(',');
}

/** A model's name and the options that are in use, defaults included. */
export function modelText({ name, options }: ModelSummary): string {
  const used = Object.entries(options).flatMap(([option, value]) => {
    const text = value === false ? '' : optionText(value);
    return text === '' ? [] : [value === true ? dashed(option) : `${dashed(option)}=${text}`];
  });
  return used.length === 0 ? name : `${name}, with ${used.join(', ')}`;
}

/** The first few warnings of each code and a count of the rest, so that many series do not bury the result. */
export function foldedWarnings(warnings: readonly Warning[]): Warning[] {
  return [...new Set(warnings.map(({ code }) => code))].flatMap((code) => {
    const alike = warnings.filter((warning) => warning.code === code);
    if (alike.length <= MOST_ALIKE + 1) return alike;
    const rest = `There are ${count(alike.length - MOST_ALIKE, 'more warning')} of this kind.`;
    return [...alike.slice(0, MOST_ALIKE - 1), { code, ...joined([alike[MOST_ALIKE - 1], rest], ' ') }];
  });
}

/** The section with which every view ends. */
export function closingSection(facts: readonly Fact[]): Section {
  return { title: 'Data and options', blocks: [factsBlock(facts)] };
}
