import type { TitledRows } from '../text/layout';
import { tableBlock } from './blocks';
import type { TableBlock } from './types';

/** A table whose first column is the step. Its title says if steps are left out. */
export function stepBlock({ title, rows }: TitledRows): TableBlock {
  const [shown, horizon] = [rows.length - 1, Number(rows[rows.length - 1][0])];
  return tableBlock(rows, shown < horizon ? `${title}: ${shown} of the ${horizon} steps` : title);
}
