import type { Matrix } from '@logvol/dcc';
import type { MultivariateFit } from '@logvol/multivariate';
import {
  compactEstimates,
  correlationPart,
  likelihoodLines,
  MOST_IN_FULL,
  seriesText,
  systemFacts,
  volatilityPart,
  type Part,
} from '../../format/multivariate/fit';
import { summarizeMultivariateFit, type MultivariateFitSummary } from '../../summary/multivariate/fit';
import { summarizeModel } from '../../summary/summarize-model';
import { missedClustering } from '../../text/diagnostic-lines';
import { grangerTable, grangerTests, LEVEL, type GrangerTest } from '../../text/granger-lines';
import type { Fact } from '../../text/layout';
import { count, fixed } from '../../text/numbers';
import { section, sentences, tableBlock, textBlock } from '../blocks';
import { calendarCharts, estimateBlocks } from '../model-blocks';
import { volatilityChart } from '../path-charts';
import { correlationGrid, correlationPathChart, spilloverGrid, volatilitiesChart } from './system-charts';
import { pathDrawing, type Drawing } from '../timeline';
import type { Block, Section, View } from '../types';
import { NO_NEW_ROWS, type ResultViewOptions } from '../univariate/fit';
import { amount, capitalized, closingSection, foldedWarnings, modelText, NOT_CONVERGED } from '../wording';

function partBlocks({ title, tables, notes }: Part): Block[] {
  const last = tables.length - 1;
  return tables.map((rows, i) =>
    tableBlock(rows, i === 0 ? title : '', i === last ? sentences(...notes) : ''),
  );
}

function meanCorrelation(matrix: Matrix): number {
  const sum = matrix.reduce((total, row) => row.reduce((a, b) => a + b, total), 0);
  return (sum - matrix.length) / (matrix.length * (matrix.length - 1));
}

/** The model of every series, and of those that have their own. */
export function marginFacts({ model }: MultivariateFit): Fact[] {
  const { margin, margins = {} } = model.options;
  return [
    ['Model', model.name],
    ['Each series', modelText(summarizeModel(margin))],
    ...Object.entries(margins).map(([name, own]): Fact => [name, modelText(summarizeModel(own))]),
  ];
}

function correlationText({ names, correlation }: MultivariateFitSummary): string {
  const { kind, next, target, constancy } = correlation;
  const subject =
    names.length === 2
      ? `The correlation of ${names[0]} and ${names[1]}`
      : `The mean correlation of the ${names.length} series`;
  const [now, usual] = [next, target].map((matrix) => fixed(meanCorrelation(matrix), 2));
  if (kind !== 'ccc') return `${subject} is ${now} for the next period, against ${usual} in the long run.`;
  return `${subject} is ${usual}${(constancy.pValue ?? 1) < LEVEL ? ', but a test rejects the model’s assumption that it is constant' : ''}.`;
}

function spilloverText(tests: readonly GrangerTest[], found: readonly GrangerTest[]): string | null {
  const made = tests.filter(({ pValue }) => pValue !== null).length;
  if (made === 0) return null;
  if (found.length === 0) return 'The tests find no spillover of volatility.';
  const byChance = `chance alone would give about ${fixed(LEVEL * made, 1)}`;
  const [{ from, to }] = found.toSorted((a, b) => (a.pValue ?? 1) - (b.pValue ?? 1));
  return `Tests find a spillover of volatility in ${found.length} of ${count(made, 'direction')} (${byChance}), most clearly from ${from} to ${to}.`;
}

/** Each series has two tests of clustering, so chance alone rejects at most twice their level. */
function missedText(missed: number, series: number): string | false {
  const isChance = missed <= 2 * LEVEL * series;
  return (
    missed > 0 &&
    `Tests find clustering left over in ${missed} of the ${series} series${isChance ? ', which chance alone could explain' : ''}.`
  );
}

function seriesSections(fit: MultivariateFit, summary: MultivariateFitSummary, draw: Drawing): Section[] {
  if (fit.names.length > MOST_IN_FULL)
    return section(
      'Equations',
      partBlocks(compactEstimates(summary, 'With so many series, the table leaves out')),
    );
  return fit.names.flatMap((name, i) => {
    const [own, equation] = [fit.equations[name], summary.equations[name]];
    return section(`${name}: ${equation.model.name}${equation.converged ? '' : ', not converged'}`, [
      own.returns.length > 0 && { ...volatilityChart(own, draw, summary.source), id: `volatility-${i + 1}` },
      ...estimateBlocks(equation),
      ...calendarCharts(equation, `-${i + 1}`),
    ]);
  });
}

/** A fit of several series as a view. Many series are drawn as their median and spread. */
export function viewOfMultivariateFit(
  fit: MultivariateFit,
  options: ResultViewOptions<MultivariateFitSummary> = {},
): View {
  const { summary = summarizeMultivariateFit(fit, options) } = options;
  const { names, source, correlation, persistence } = summary;
  const equations = names.map((name) => summary.equations[name]);
  const isLevels = equations.every(({ model }) => model.series === 'levels');
  const { length } = fit.equations[names[0]].returns;
  const draw = pathDrawing(fit.equations[names[0]], summary.carriedOn !== null, options);
  const tests = grangerTests(summary);
  const found = tests.filter(({ pValue }) => (pValue ?? 1) < LEVEL);
  const spillover = grangerTable(summary);
  const missed = equations.filter(({ diagnostics }) => missedClustering(diagnostics, isLevels) !== null);
  const [highest] = equations
    .flatMap(({ next }, i) =>
      next.volatility === null
        ? []
        : { name: names[i], value: isLevels ? (next.mean ?? 0) : next.volatility },
    )
    .sort((a, b) => b.value - a.value);
  return {
    title: capitalized(`${summary.model.name}: fit of ${seriesText(names)}`),
    lead: sentences(
      !summary.converged && NOT_CONVERGED,
      persistence !== null && Math.abs(persistence) >= 1 && 'The system is not stable.',
      correlationText(summary),
      spilloverText(tests, found),
      missedText(missed.length, names.length),
    ),
    figures: [
      {
        label: names.length === 2 ? 'Correlation' : 'Mean correlation',
        value: fixed(meanCorrelation(correlation.next), 2),
        note: correlation.kind === 'ccc' ? 'held constant' : 'next period',
      },
      ...(highest
        ? [
            {
              label: `Highest next ${isLevels ? 'value' : 'volatility'}`,
              value: amount(highest.value, source),
              note: highest.name,
            },
          ]
        : []),
      { label: 'Persistence', value: fixed(persistence, 4), note: 'stable below 1' },
      ...(tests.length > 0
        ? [{ label: 'Spillovers', value: `${found.length} of ${tests.length}`, note: 'at the 5% level' }]
        : []),
    ],
    warnings: foldedWarnings(summary.warnings),
    sections: [
      ...section(isLevels ? 'Conditional mean' : 'Volatility', [
        length > 0 ? volatilitiesChart(fit, isLevels, draw, source) : textBlock(NO_NEW_ROWS),
        ...partBlocks(volatilityPart(summary)),
      ]),
      ...section('Correlations', [
        length > 0 && correlation.kind !== 'ccc' && correlationPathChart(fit, draw, options.pairs),
        correlationGrid(names, correlation.target, 'Long-run correlations'),
        ...partBlocks(correlationPart(summary)),
        textBlock(likelihoodLines(summary).join('. ')),
      ]),
      ...section('Spillovers', [
        spilloverGrid(fit, found),
        tests.length > 0 && tableBlock(spillover.rows, 'Granger tests', sentences(...spillover.notes)),
      ]),
      ...seriesSections(fit, summary, draw),
      closingSection([...systemFacts(summary), ...marginFacts(fit)]),
    ],
  };
}
