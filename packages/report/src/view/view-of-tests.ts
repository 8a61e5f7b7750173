import type { Message } from '@logvol/core';
import { dashed, printValue, worded } from '@logvol/core/internal/options';
import type { SpecificationTest } from '@logvol/inference';
import { requireKind } from '../arguments';
import { count, pValue } from '../text/numbers';
import {
  STABILITY_TITLE,
  stabilityRows,
  testFacts,
  testRows,
  testsTitle,
  titled,
  type DescribedTests,
} from '../text/test-rows';
import { factsBlock, section, sentences, tableBlock } from './blocks';
import type { View } from './types';
import { closingSection, modelText, NOT_CONVERGED } from './wording';

/** The advice names options, which a view shows as a spec writes them. */
const inWords = (message: Message): string =>
  worded(message, {
    name: 'page',
    option: ({ option, value }) => `“${dashed(option)}${value === undefined ? '' : `=${printValue(value)}`}”`,
  });

/** What `testFit` found, as a view. */
export function viewOfTests(result: DescribedTests): View {
  requireKind('viewOfTests', result, 'tests');
  const { tests, model, converged, warnings } = result;
  const made = titled<SpecificationTest>(tests);
  const { data, findings, notMade } = testFacts(result, inWords);
  const rejected = made.filter(([, test]) => test.rejected).map(([title]) => title);
  return {
    title: testsTitle(result),
    lead: sentences(
      !converged && NOT_CONVERGED,
      rejected.length === 0
        ? `None of ${count(made.length, 'test')} rejects its null hypothesis at the 5% level.`
        : `At the 5% level, the null hypothesis is rejected by ${rejected.length} of ${count(made.length, 'test')}: ${rejected.join(', ')}.`,
      tests.noArch?.rejected && 'To reject “no ARCH” is no fault of the model: it shows that one is needed.',
    ),
    figures: made
      .slice(0, 4)
      .map(([label, test]) => ({ label, value: pValue(test.pValue), note: 'p-value' })),
    warnings,
    sections: [
      ...section('Tests', [made.length > 0 && tableBlock(testRows(result))]),
      ...section('Findings', [made.length > 0 && factsBlock(findings)]),
      ...section(STABILITY_TITLE, [tests.stability ? tableBlock(stabilityRows(tests.stability)) : null]),
      ...section('Not made', [notMade.length > 0 && factsBlock(notMade)]),
      closingSection([...data, ['Model', modelText(model)]]),
    ],
  };
}
