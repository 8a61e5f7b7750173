import type { Message } from '@logvol/core';
import type { FitTests, SpecificationTest, SpecificationTests } from '@logvol/inference';
import type { Source } from '../summary/types';
import { sourceFacts } from './choice-facts';
import type { Fact } from './layout';
import { count, fixed, pValue } from './numbers';

/** The tests of a fit, with what is known of its data. */
export type DescribedTests = FitTests & { readonly name?: string | null; readonly source?: Source | null };

export type TestName = keyof SpecificationTests;

export const TEST_TITLES: Readonly<Record<TestName, string>> = {
  wald: 'Wald',
  likelihoodRatio: 'Likelihood ratio',
  noArch: 'No ARCH',
  stability: 'Stability (Nyblom)',
  againstEgarch: 'Against EGARCH',
  againstLogGarch: 'Against log-GARCH',
  ljungBox: 'Ljung-Box on z',
  ljungBoxSquared: 'Ljung-Box on z²',
};

/** The entries of `tests` or of `notMade`, by their titles. */
export function titled<Entry>(entries: { readonly [Name in TestName]?: Entry }): [string, Entry][] {
  return (Object.keys(TEST_TITLES) as TestName[]).flatMap((name) => {
    const entry = entries[name];
    return entry === undefined ? [] : [[TEST_TITLES[name], entry]];
  });
}

export const testsTitle = ({ model, name }: DescribedTests): string =>
  `Tests of the ${model.name} fit${name ? ` of ${name}` : ''}`;

export function testRows({ tests }: FitTests): string[][] {
  return [
    ['', 'statistic', 'df', 'p-value', 'at the 5% level'],
    ...titled<SpecificationTest>(tests).map(([title, test]) => [
      title,
      fixed(test.statistic, 2),
      String(test.degreesOfFreedom),
      pValue(test.pValue),
      test.rejected ? 'rejected' : 'not rejected',
    ]),
  ];
}

export const STABILITY_TITLE = 'Stability of each parameter';

export function stabilityRows({ parameters }: NonNullable<SpecificationTests['stability']>): string[][] {
  return [
    ['', 'statistic', 'p-value'],
    ...Object.entries(parameters).map(([name, test]) => [
      name,
      fixed(test.statistic, 3),
      pValue(test.pValue),
    ]),
  ];
}

/** What each test found, and why the others were not made, in the words of one surface. */
export function testFacts(
  { tests, notMade, source, used }: DescribedTests,
  inWords: (message: Message) => string,
): Record<'data' | 'findings' | 'notMade', Fact[]> {
  return {
    data: [...sourceFacts(source), ['Sample', `the fit counts ${count(used, 'observation')}`]],
    findings: titled<SpecificationTest>(tests).map(([title, { hypothesis, finding }]) => [
      title,
      `Null hypothesis: ${hypothesis}. ${inWords(finding)}`,
    ]),
    notMade: titled<Message>(notMade).map(([title, reason]) => [title, inWords(reason)]),
  };
}
