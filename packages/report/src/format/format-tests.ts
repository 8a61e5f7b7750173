import { checkTextOptions, requireKind } from '../arguments';
import { facts, namedRows, page, section, table } from '../text/layout';
import { titleOf } from '../text/shared-lines';
import {
  STABILITY_TITLE,
  stabilityRows,
  testFacts,
  testRows,
  testsTitle,
  type DescribedTests,
} from '../text/test-rows';
import { withWarnings, type TextOptions } from './format-warnings';

/** What `testFit` found, as text for a person. It is safe to print, whatever the names in it. */
export function formatTests(result: DescribedTests, options: TextOptions = {}): string {
  requireKind('formatTests', result, 'tests');
  checkTextOptions('formatTests', options);
  const { tests, converged, warnings } = result;
  const { data, findings, notMade } = testFacts(result, ({ message }) => message);
  const text = page([
    titleOf(testsTitle(result), converged),
    section('Data', facts(data)),
    findings.length > 0 ? section('Tests', table(testRows(result), 'lrrrl')) : [],
    section('Findings', facts(findings)),
    tests.stability ? section(STABILITY_TITLE, namedRows(stabilityRows(tests.stability))) : [],
    section('Not made', facts(notMade)),
  ]);
  return withWarnings(text, warnings, options);
}
