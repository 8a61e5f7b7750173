import type { OptionDescriptor } from '@logvol/core';

/** The groups of a model's options, in the order of help and pages. Any other comes after them. */
const GROUPS = ['Model', 'Terms in the variance', 'Terms in the mean', 'Exogenous regressors', 'Estimation'];

const rank = ({ group = '' }: OptionDescriptor): number => [...GROUPS, group].indexOf(group);

/** Sorts by group, and within one puts the advanced options last. */
export function byGroup(a: OptionDescriptor, b: OptionDescriptor): number {
  return rank(a) - rank(b) || Number(a.advanced ?? false) - Number(b.advanced ?? false);
}

/** Whether it concerns only a fit. For a known process the names of the parameters give the regressors. */
export const isOfFit = ({ group }: OptionDescriptor): boolean =>
  group === 'Estimation' || group === 'Exogenous regressors';

/** Whether it adds a term, which models of any kind can share. */
export const addsTerm = ({ group }: OptionDescriptor): boolean => group !== 'Model' && group !== 'Estimation';
