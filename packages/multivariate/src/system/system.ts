import { LogvolError, type Model } from '@logvol/core';
import { invalidOption, named, say } from '@logvol/core/internal/options';
import type { NamedColumn } from '@logvol/core/internal/process';
import { logFormOf } from '@logvol/loggarch/internal';
import { entryOf } from '../by-name';
import { isInMean, linksOf, type Link } from './links';
import { requireSeries, type Settings } from '../settings';

/** One series with its model. */
export interface Margin {
  readonly name: string;
  readonly links: readonly Link[];
  /** Its own terms, with the links of its mean. */
  readonly alone: Model;
  /** The same with all its links. */
  readonly linked: Model;
  /** The links of its variance that were left out. */
  readonly dropped: readonly string[];
}

/** A model's options applied to named series. */
export interface System {
  readonly settings: Settings;
  readonly names: readonly string[];
  readonly margins: readonly Margin[];
  readonly coupled: boolean;
  readonly inLevels: boolean;
}

const takes = (model: Model, option: string): boolean =>
  model.withOptions !== undefined && model.descriptor?.options[option] !== undefined;

/** The model with more entries in some of its lists. */
function extended(model: Model, lists: Record<string, readonly (string | NamedColumn)[]>): Model {
  const added = Object.entries(lists).filter(([, list]) => list.length > 0);
  if (added.length === 0 || model.withOptions === undefined) return model;
  const options: Record<string, unknown> = { ...model.options };
  for (const [option, list] of added) options[option] = [options[option] ?? [], list].flat();
  return model.withOptions(options);
}

function checkMargin(
  { feedback, crossAr, errorCorrection }: Settings,
  name: string,
  model: Model,
  drops: boolean,
): void {
  const form = logFormOf(model);
  const has = `and "${name}" has ${model.name}`;
  if (feedback !== 'none' && form === null) {
    throw invalidOption(
      'feedback',
      `needs log-GARCH or log-ACD margins, ${has}. Change the model, or leave it out.`,
    );
  }
  if (feedback !== 'none' && form?.power !== 2)
    throw invalidOption('power', 'must be 2 with feedback. Leave it out.');
  if (feedback === 'full' && !form?.isArma) {
    throw invalidOption(
      'feedback',
      say`full needs the method arma, and "${name}" has ${String(form?.method)}. Use that method, or
        ${named('feedback', 'arch')}.`,
    );
  }
  const inMean = crossAr !== undefined ? 'crossAr' : errorCorrection && 'errorCorrection';
  if (inMean !== undefined && (!takes(model, 'meanX') || model.series === 'levels')) {
    throw invalidOption(
      inMean,
      `needs margins whose mean takes exogenous regressors, ${has}. Change the model, or leave it out.`,
    );
  }
  if (drops && !takes(model, 'drop'))
    throw invalidOption('drop', `needs a log-GARCH margin, ${has}. Leave it out.`);
}

const columnOf = ({ column, name, symbol, firstRow = 0 }: Link): NamedColumn => ({
  column,
  name,
  symbol,
  firstRow,
});

function marginAt(settings: Settings, names: readonly string[], place: number): Margin {
  const name = names[place];
  const model = entryOf(settings.margins, name) ?? settings.margin;
  const drop = entryOf(settings.drop, name) ?? [];
  checkMargin(settings, name, model, drop.length > 0);
  const all = linksOf(settings, names, place, model);
  // A link of the mean stays in the model, which drops it there and so keeps the rows of the general model.
  const dropped = all.filter((link) => !isInMean(link) && drop.includes(link.name)).map((link) => link.name);
  const links = all.filter((link) => !dropped.includes(link.name));
  const alone = extended(model, {
    meanX: links.filter(isInMean).map(columnOf),
    drop: drop.filter((term) => !dropped.includes(term)),
  });
  const linked = extended(alone, { x: links.filter((link) => !isInMean(link)).map(columnOf) });
  return { name, links, alone, linked, dropped };
}

export function systemOf(settings: Settings, names: readonly string[]): System {
  if (names.length < 2) {
    const message = `A model of several series needs two or more, by name, and has ${names.length}. Add a series, or fit the one alone.`;
    throw new LogvolError('bad-value', message);
  }
  requireSeries(settings, names);
  const margins = names.map((_, place) => marginAt(settings, names, place));
  const inLevels = margins[0].alone.series === 'levels';
  const odd = margins.find(({ alone }) => alone.series !== margins[0].alone.series);
  if (odd !== undefined) {
    throw invalidOption(
      'margins',
      `mixes returns and levels, in "${names[0]}" and "${odd.name}". Choose models of one kind.`,
    );
  }
  if (inLevels && settings.correlation !== 'ccc') {
    throw invalidOption('correlation', 'can only be ccc for durations and volumes. Leave it out.');
  }
  if (inLevels && settings.joint === 't') {
    throw invalidOption('joint', 'can only be normal for durations and volumes. Leave it out.');
  }
  return { settings, names, margins, inLevels, coupled: margins.some(({ links }) => links.length > 0) };
}
