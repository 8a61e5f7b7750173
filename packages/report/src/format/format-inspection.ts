import type { Inspection, Observation } from '@logvol/io';
import type { TextOptions } from './format-warnings';
import { withWarnings } from './format-warnings';
import { choiceFacts } from '../text/choice-facts';
import { facts, fill, page, section } from '../text/layout';
import { count, figure } from '../text/numbers';
import { checkTextOptions, requireKind } from '../arguments';

const columnsShown = 60;

/** How a file was understood, as text for a person. It is safe to print, whatever the file holds. */
export function formatInspection(inspection: Inspection, options: TextOptions = {}): string {
  requireKind('formatInspection', inspection, 'inspection');
  checkTextOptions('formatInspection', options);
  const { file, column, kind, observations, missing, mean, first, last, columns, choices } = inspection;
  const observed = ({ date, value }: Observation): string => `${value}${date === null ? '' : ` on ${date}`}`;
  const names = columns.slice(0, columnsShown).map((name, j) => `[${j + 1}] ${name}`);
  if (columns.length > columnsShown) names.push(`and ${columns.length - columnsShown} more`);

  const text = page([
    [`${column} in ${file} holds ${kind}`],
    section(
      'Values',
      facts([
        [
          'Present',
          `${count(observations, 'value')}${missing > 0 ? `, and ${count(missing, 'observation')} without one` : ''}`,
        ],
        ['First', observed(first)],
        ['Last', observed(last)],
        ['Mean', figure(mean, 6)],
      ]),
    ),
    section('Choices, with the flags that override them', facts(choiceFacts(choices))),
    section('Columns', fill(names)),
  ]);
  return withWarnings(text, inspection.warnings, options);
}
