import type { Model } from '@logvol/core';
import type { Backtest, BacktestRows, RiskTail, ScoreLevel } from '@logvol/forecast';
import {
  backtestFacts,
  backtestLead,
  levelCaveats,
  levelRows,
  levelTitle,
  LOSS_TITLE,
  lossRows,
  reachText,
  trafficLightText,
  violationText,
} from '../format/format-backtest';
import { summarizeBacktest, type BacktestSummary } from '../summary/summarize-backtest';
import { count, fixed, grouped, percent } from '../text/numbers';
import { COVERAGE_NOTE, coverageTables } from '../text/price-tables';
import { section, sentences, tableBlock } from './blocks';
import { coverageChart } from './price-charts';
import { rowsDrawing, type Drawing } from './timeline';
import type { Block, Chart, View } from './types';
import type { ResultViewOptions } from './univariate/fit';
import { axisLabel, capitalized, closingSection, modelText, ofName } from './wording';
import { readViewOptions, requireBacktest } from '../arguments';

type RiskRows = Pick<BacktestRows, 'row' | 'return' | 'valueAtRisk' | 'violation'>;

export function breachChart(
  rows: RiskRows,
  key: string,
  draw: Drawing,
  y: Chart['y'],
  outcome: string,
  tail?: RiskTail,
): Chart {
  const isUpper = tail === 'upper';
  const name = `VaR ${percent(Number(key))}`;
  return draw.chart({
    id: `breaches-${key}`,
    title: `${outcome}s against the VaR`,
    caption: `A violation is a ${outcome.toLowerCase()} ${isUpper ? 'above' : 'below'} the line, which was forecast from earlier observations alone. Violations should be scattered, not bunched.`,
    y,
    layers: [
      draw.line(outcome, 'data', rows.return),
      draw.line(
        name,
        'model',
        rows.valueAtRisk[key].map((loss) => (isUpper ? loss : -loss)),
      ),
      ...draw.marks('Violation', 'dots', rows.return, (t) => rows.violation[key][t] === 1),
    ],
  });
}

/** The running count of violations against n p, after n scored rows. */
function tallyChart(rows: RiskRows, key: string, draw: Drawing): Chart {
  const [seen, expected] = [new Float64Array(rows.row.length), new Float64Array(rows.row.length)];
  for (let t = 0, violations = 0, scored = 0; t < seen.length; t++) {
    if (rows.violation[key][t] === 1) violations++;
    if (!Number.isNaN(rows.violation[key][t])) scored++;
    seen[t] = violations;
    expected[t] = scored * Number(key);
  }
  return draw.chart({
    id: `tally-${key}`,
    title: 'Violations so far',
    caption:
      'The count should follow the expected line. A steep stretch is a time when the model understated the risk.',
    y: { label: 'Violations' },
    layers: [draw.line('Expected', 'guide', expected), draw.line('Seen', 'alert', seen)],
  });
}

/** What follows the chart of one level: its tests, and its running count. */
export function levelBlocks(
  rows: RiskRows,
  key: string,
  level: ScoreLevel,
  forecasts: number,
  draw: Drawing,
): Block[] {
  const note = sentences(...trafficLightText(level, forecasts), ...levelCaveats(level));
  return [tableBlock(levelRows(level), violationText(level), note), tallyChart(rows, key, draw)];
}

export const violationFigure = ([key, { violations, expected }]: [
  string,
  ScoreLevel,
]): View['figures'][number] => ({
  label: `Violations at ${percent(Number(key))}`,
  value: grouped(String(violations)),
  note: `${fixed(expected, 1)} expected`,
});

function forecastChart(rows: BacktestRows, isLevels: boolean, draw: Drawing, y: Chart['y']): Chart {
  return draw.chart({
    id: 'forecasts',
    title: 'Forecasts and outcomes',
    caption: 'Each forecast rests on earlier observations alone.',
    y: isLevels ? { label: 'Value' } : y,
    layers: isLevels
      ? [draw.line('Value x', 'data', rows.return), draw.line('Forecast ψ', 'model', rows.mean)]
      : [
          draw.line(
            'Size of the shock',
            'data',
            rows.return.map((value, t) => Math.abs(value - rows.mean[t])),
          ),
          draw.line('Forecast σ', 'model', rows.sigma),
        ],
  });
}

/** A backtest as a view. */
export function viewOfBacktest(
  model: Model,
  backtest: Backtest,
  given: ResultViewOptions<BacktestSummary> = {},
): View {
  requireBacktest('viewOfBacktest', model, backtest);
  const options = readViewOptions('viewOfBacktest', 'backtestSummary', given);
  const summary =
    options.summary ?? summarizeBacktest(model, backtest, { name: options.name, source: options.source });
  const { rows } = backtest;
  const { source, data, horizon, tail } = summary;
  const draw = rowsDrawing(rows, options);
  const label = (name: string): Chart['y'] => ({
    label: axisLabel(horizon ? `${name} over ${horizon} observations` : name, source),
  });
  const outcome = summary.portfolio && 'value' in summary.portfolio ? 'Profit' : 'Return';
  const levels = Object.entries(summary.levels);
  return {
    title: capitalized(`${model.name} backtest${ofName(data.name)}`),
    lead: backtestLead(summary),
    figures: [
      ...levels.slice(0, 2).map(violationFigure),
      {
        label: 'Forecasts',
        value: grouped(String(summary.forecasts)),
        note: `${reachText(horizon)}, from ${count(summary.refits, 'fit')}`,
      },
      { label: 'QLIKE', value: fixed(summary.qlike, 4), note: 'lower is better' },
    ],
    warnings: summary.warnings,
    sections: [
      ...levels.flatMap(([key, level]) =>
        section(levelTitle(key, horizon, tail), [
          breachChart(rows, key, draw, label(outcome), outcome, tail),
          ...levelBlocks(rows, key, level, summary.forecasts, draw),
        ]),
      ),
      ...section('Price intervals', [
        coverageChart(rows, draw),
        ...coverageTables(summary).map(({ title, rows: found }) => tableBlock(found, title, COVERAGE_NOTE)),
      ]),
      ...section('Accuracy', [
        forecastChart(rows, model.series === 'levels', draw, label('Size')),
        tableBlock([['Loss', 'Value', 'Meaning'], ...lossRows(summary)], LOSS_TITLE),
      ]),
      closingSection([...backtestFacts(summary), ['Model', modelText(summary.model)]]),
    ],
  };
}
