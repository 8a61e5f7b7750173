import type { Fit, Process } from '@logvol/core';
import type { Selection } from '@logvol/selection';
import { isKind } from '../arguments';
import type { View } from './types';
import { viewOfFit } from './view-of-fit';
import { viewOfSelection } from './view-of-selection';
import { viewOfTheory } from './view-of-theory';

/** The view of a result that needs nothing beside it. */
export function viewOfResult(result: object): View {
  if (isKind(result, 'fit')) return viewOfFit(result as Fit);
  return isKind(result, 'selection') ? viewOfSelection(result as Selection) : viewOfTheory(result as Process);
}
