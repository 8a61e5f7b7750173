import type { Message } from '@logvol/core';
import type { SpecificationTest } from '@logvol/inference';
import { checkTextOptions, requireKind } from '../arguments';
import { sourceFacts } from '../text/choice-facts';
import { facts, namedRows, page, section, table, type Fact } from '../text/layout';
import { count } from '../text/numbers';
import { titleOf } from '../text/shared-lines';
import {
  STABILITY_TITLE,
  stabilityRows,
  testRows,
  testsTitle,
  titled,
  type DescribedTests,
} from '../text/test-rows';
import { withWarnings, type TextOptions } from './format-warnings';

/** What `testFit` found, as text for a person. It is safe to print, whatever the names in it. */
export function formatTests(result: DescribedTests, options: TextOptions = {}): string {
  requireKind('formatTests', result, 'tests');
  checkTextOptions('formatTests', options);
  const { tests, notMade, source, used, converged, warnings } = result;
  const listed = (title: string, rows: readonly Fact[]): string[] =>
    rows.length > 0 ? section(title, facts(rows)) : [];
  const findings = titled<SpecificationTest>(tests).map(([title, { hypothesis, finding }]): Fact => [
    title,
    `Null hypothesis: ${hypothesis}. ${finding.message}`,
  ]);
  const text = page([
    titleOf(testsTitle(result), converged),
    listed('Data', [...sourceFacts(source), ['Sample', `the fit counts ${count(used, 'observation')}`]]),
    findings.length > 0 ? section('Tests', table(testRows(result), 'lrrrl')) : [],
    listed('Findings', findings),
    tests.stability ? section(STABILITY_TITLE, namedRows(stabilityRows(tests.stability))) : [],
    listed(
      'Not made',
      titled<Message>(notMade).map(([title, { message }]) => [title, message]),
    ),
  ]);
  return withWarnings(text, warnings, options);
}
