import type { Score, ScoreRows } from '@logvol/forecast';
import { readViewOptions, requireKind } from '../arguments';
import { levelTitle, LOSS_TITLE, TRAFFIC_LIGHT_FORECASTS } from '../format/format-backtest';
import { scoreFacts, scoreLead, scoreLossRows, scoreTitle } from '../format/format-score';
import { summarizeScore, type ScoreSummary } from '../summary/summarize-score';
import { fixed, grouped, percent } from '../text/numbers';
import { section, tableBlock } from './blocks';
import { rowsDrawing, type Drawing } from './timeline';
import type { Chart, View } from './types';
import type { ResultViewOptions } from './univariate/fit';
import { breachChart, levelBlocks, violationFigure } from './view-of-backtest';
import { closingSection } from './wording';

/** The backtest's chart, with the ES where there is one. It cannot vouch for how the forecasts were made. */
function outcomeChart(rows: ScoreRows, key: string, draw: Drawing): Chart {
  const base = breachChart(rows, key, draw, { label: 'Profit' }, 'Profit');
  const shortfall = key in rows.expectedShortfall ? [rows.expectedShortfall[key].map((loss) => -loss)] : [];
  return {
    ...base,
    caption: 'A violation is a profit below minus the VaR. Violations should be scattered, not bunched.',
    layers: base.layers.toSpliced(
      2,
      0,
      ...shortfall.map((line) => draw.line(`ES ${percent(Number(key))}`, 'guide', line)),
    ),
  };
}

function varianceChart(profits: Float64Array, variance: Float64Array, draw: Drawing): Chart {
  return draw.chart({
    id: 'forecasts',
    title: 'Forecasts and outcomes',
    caption:
      'σ is the root of the variance forecast. About a third of the outcomes should be larger, or fewer under heavy tails.',
    y: { label: 'Size' },
    layers: [
      draw.line('Size of the outcome', 'data', profits.map(Math.abs)),
      draw.line('Forecast σ', 'model', variance.map(Math.sqrt)),
    ],
  });
}

/** The scores of forecasts made elsewhere as a view. */
export function viewOfScore(score: Score, given: ResultViewOptions<ScoreSummary> = {}): View {
  requireKind('viewOfScore', score, 'score');
  const options = readViewOptions('viewOfScore', 'scoreSummary', given);
  const { summary = summarizeScore(score, { name: options.name, source: options.source }) } = options;
  const { rows, forecasts, qlike } = score;
  const draw = rowsDrawing(rows, options);
  const levels = Object.entries(summary.levels);
  return {
    title: scoreTitle(summary),
    lead: scoreLead(summary),
    figures: [
      ...levels.slice(0, 1).flatMap(([key, level]) => [
        violationFigure([key, level]),
        {
          label: 'Traffic light',
          value: level.trafficLight.zone,
          note: `${level.trafficLight.violations} in the last ${Math.min(forecasts, TRAFFIC_LIGHT_FORECASTS)}`,
        },
      ]),
      { label: 'Forecasts', value: grouped(String(forecasts)) },
      ...(qlike === null ? [] : [{ label: 'QLIKE', value: fixed(qlike, 4), note: 'lower is better' }]),
    ],
    warnings: summary.warnings,
    sections: [
      ...levels.flatMap(([key, level]) =>
        section(levelTitle(key), [
          outcomeChart(rows, key, draw),
          ...levelBlocks(rows, key, level, forecasts, draw),
        ]),
      ),
      ...section('Accuracy', [
        rows.variance && varianceChart(rows.return, rows.variance, draw),
        tableBlock([['Loss', 'Value', 'Meaning'], ...scoreLossRows(summary)], LOSS_TITLE),
      ]),
      closingSection(scoreFacts(summary)),
    ],
  };
}
