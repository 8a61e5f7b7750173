import type { Message } from '@logvol/core';
import { inPlainWords } from '@logvol/core/internal/options';
import type { ComparedModel, Comparison } from '@logvol/forecast';
import { comparisonTitle, failureTexts, inSampleText, outOfSampleText } from '../format/format-comparison';
import { fixed, pValue } from '../text/numbers';
import { TEST_TITLES, testsTitle, titled, type DescribedTests, type TestName } from '../text/test-rows';
import { estimateNotes, estimatePanel, figureRow, STARS_NOTE, starsOf, type Column } from './estimates';
import type { Entry, Row, Sheet } from './typeset';

function forecastPanel(models: readonly ComparedModel[], isUpper: boolean): Row[] {
  const risk = isUpper ? 'VaR of a rise' : 'VaR';
  const scores = models.map(({ outOfSample }) => outOfSample);
  return [
    figureRow('QLIKE', scores, (score) => score?.qlike, 4),
    figureRow('DM statistic', scores, (score) => score?.dieboldMariano?.statistic, 2),
    figureRow('DM p-value, adjusted', scores, (score) => score?.dieboldMariano?.adjustedPValue, 3),
    figureRow('MCS p-value', scores, (score) => score?.confidenceSetPValue, 3),
    ...Object.keys(scores[0]?.levels ?? {}).flatMap((key) => [
      figureRow(`${risk} ${key}: violations`, scores, (score) => score?.levels?.[key]?.violations, 0),
      figureRow(`${risk} ${key}: Kupiec p-value`, scores, (score) => score?.levels?.[key]?.kupiec.pValue, 3),
    ]),
  ];
}

/** The candidate models side by side, best first. `fits` are in the order in which the models were given. */
export function sheetOfComparison(comparison: Comparison, fits: readonly (Column | null)[] = []): Sheet {
  const { inSample, outOfSample } = comparison;
  const models = comparison.models.filter((model) => model.inSample ?? model.outOfSample);
  const scores = models.map((model) => model.inSample);
  const headings = models.map(({ label }) => label);
  const columns = models.map(
    ({ index, inSample: score }): Column =>
      fits[index] ?? { params: score?.params ?? {}, converged: score?.converged },
  );
  const criteria = [
    figureRow('Free parameters', scores, (score) => score?.freeParameters, 0),
    figureRow('Log-likelihood', scores, (score) => score?.logLikelihood, 2),
    figureRow('AIC', scores, (score) => score?.aic, 2),
    figureRow('BIC', scores, (score) => score?.bic, 2),
  ];
  return {
    caption: comparisonTitle(comparison),
    headings: ['', ...headings],
    panels: [estimatePanel(columns), criteria, forecastPanel(models, outOfSample?.tail === 'upper')],
    notes: [
      ...estimateNotes(columns, headings),
      ...(inSample.rows > 0 ? [`The likelihoods are over the ${inSampleText(inSample)}.`] : []),
      ...(outOfSample
        ? [
            `Out of sample: ${outOfSampleText(outOfSample)}.`,
            'DM is the Diebold-Mariano test against the first model, and MCS the model confidence set.',
          ]
        : []),
      ...failureTexts(comparison.models).map((text) => `Failed: ${text}`),
    ],
  };
}

/** The tests of several fits side by side. */
export function sheetOfTests(results: readonly DescribedTests[], headings: readonly string[]): Sheet {
  const rows = (Object.keys(TEST_TITLES) as TestName[]).flatMap((name) => {
    const pairs = results.map(({ tests, notMade }): Entry[] => {
      const test = tests[name];
      if (test === undefined) return [notMade[name] ? 'not made' : '', ''];
      return [
        { figure: fixed(test.statistic, 2), stars: starsOf(test.pValue) },
        { figure: `[${pValue(test.pValue)}]` },
      ];
    });
    return [TEST_TITLES[name], ''].map((label, i) => [label, ...pairs.map((pair) => pair[i])]);
  });
  const notes = results.flatMap(({ tests, notMade, converged }, j) => {
    const of = results.length > 1 ? ` for ${headings[j]}` : '';
    return [
      ...titled({ wald: tests.wald, likelihoodRatio: tests.likelihoodRatio }).map(
        ([title, { hypothesis }]) => `${title}${of}: the null hypothesis is that ${hypothesis}.`,
      ),
      ...titled<Message>(notMade).map(([title, reason]) => `${title}${of}: ${inPlainWords(reason)}`),
      ...(converged ? [] : [`The fit${of} did NOT CONVERGE.`]),
    ];
  });
  return {
    caption: results.length === 1 ? testsTitle(results[0]) : 'Specification tests',
    headings: ['', ...headings],
    panels: [rows, [figureRow('Observations', results, ({ used }) => used, 0)]],
    notes: ['Each statistic has its p-value under it, in brackets.', STARS_NOTE, ...notes],
  };
}
