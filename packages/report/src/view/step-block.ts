import type { TitledRows } from '../text/layout';
import { tableBlock } from './blocks';
import type { TableBlock } from './types';

const MOST_STEPS = 12;

/** A table whose first column is the step. A long horizon shows steps 1 to 5 and 10, some round ones, and the last. */
export function stepBlock({ title, rows: [headings, ...rows] }: TitledRows): TableBlock {
  const horizon = Number(rows[rows.length - 1][0]);
  if (horizon <= MOST_STEPS) return tableBlock([headings, ...rows], title);
  const power = 10 ** Math.ceil(Math.log10(horizon / 10));
  const every = horizon <= 5 * power ? power / 2 : power;
  const isChosen = (step: number): boolean =>
    step <= 5 || step === 10 || step % every === 0 || step === horizon;
  const chosen = rows.filter(([step]) => isChosen(Number(step)));
  return tableBlock([headings, ...chosen], `${title}: ${chosen.length} of the ${horizon} steps`);
}
