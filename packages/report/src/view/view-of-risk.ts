import { readOptions } from '@logvol/core/internal/options';
import type { PortfolioRisk } from '@logvol/risk';
import { requireKind, viewChecks } from '../arguments';
import { summarizeRisk, type RiskSummary } from '../summary/summarize-risk';
import { changeRows, horizonTables, partRows, seriesRows, stressRows, worstRows } from '../text/risk-tables';
import {
  daysText,
  largestParts,
  riskFacts,
  riskLead,
  riskWords,
  shareText,
  type RiskWords,
} from '../text/risk-words';
import { chart, level, section, titledBlock } from './blocks';
import { drawing, timeline } from './timeline';
import type { Chart, View, ViewOptions } from './types';
import { closingSection } from './wording';

const MOST_BARS = 15;
const MOST_ROWS = 50;

function partChart(
  kind: 'position' | 'group',
  parts: RiskSummary['groups'],
  words: RiskWords,
): Chart | false {
  const shown = largestParts(parts, words, MOST_BARS);
  const [[heading, of], y] = [words.shortfall, shown.map(([name]) => name)];
  return (
    shown.length > 1 &&
    chart({
      id: `${kind}-contributions`,
      title: `Contributions to ${heading} by ${kind}${shown.length < Object.keys(parts).length ? `: the ${MOST_BARS} largest` : ''}`,
      caption: `A contribution well below the ${kind}'s risk alone is diversified by the others. One below zero is a hedge.`,
      size: 'full',
      x: { label: `Loss over ${daysText(words.horizon)}` },
      y: { label: '', scale: 'category', domain: y },
      layers: [
        { name: 'Contribution', mark: 'bars', tone: 'model', x: shown.map(([, part]) => of(part)), y },
        { name: 'Alone', mark: 'bars', tone: 'data', x: shown.map(([, part]) => of(part.standAlone)), y },
      ],
    })
  );
}

function scenarioChart(
  { history, scenarios, horizons, method }: PortfolioRisk,
  words: RiskWords,
  options: ViewOptions,
): Chart {
  const draw = drawing(timeline(history.dates.slice(-scenarios.length), scenarios.length), options);
  const [heading, of] = words.valueAtRisk;
  const limit = '1' in horizons ? -of(horizons[1]) : null;
  return draw.chart({
    id: 'scenarios',
    title: "Tomorrow's profit in each scenario",
    caption:
      method === 'filtered'
        ? "Each date's moves are scaled to today's volatility, and applied to today's positions."
        : "Each date's moves are applied to today's positions.",
    y: { label: 'Profit' },
    layers: [
      draw.line('Scenario', 'data', scenarios),
      ...(limit === null
        ? []
        : [
            level(limit, heading, 'model'),
            ...draw.marks('Beyond the VaR', 'dots', scenarios, (s) => scenarios[s] < limit),
          ]),
    ],
  });
}

function stressChart({ history: { dates, profits }, stress }: PortfolioRisk, options: ViewOptions): Chart {
  const draw = drawing(timeline(dates, dates.length), options);
  const inSpan = profits.map((profit, t) =>
    dates[t] >= stress.from && dates[t] <= stress.to ? profit : NaN,
  );
  return draw.chart({
    id: 'stress',
    title: "Today's positions on past dates",
    caption: 'The daily profit that the positions would have made at their present values, with no scaling.',
    y: { label: 'Profit' },
    layers: [draw.line('Profit', 'data', profits), draw.line('Stressed span', 'alert', inSpan)],
  });
}

function headlines(
  summary: RiskSummary,
  { money, total, horizon, valueAtRisk, shortfall }: RiskWords,
): View['figures'] {
  const [longest, last] = Object.entries(summary.horizons).slice(-1)[0];
  const figure = (
    [label, of]: RiskWords['shortfall'],
    days: number | string,
    figures: typeof total,
  ): View['figures'][number] => ({
    label: `${label}, ${daysText(days)}`,
    value: money(of(figures)),
    note:
      summary.grossValue > 0
        ? `${((100 * of(figures)) / summary.grossValue).toFixed(2)}% of the gross value`
        : undefined,
  });
  const gain = valueAtRisk[1](summary.diversification);
  return [
    figure(valueAtRisk, horizon, total),
    figure(shortfall, horizon, total),
    last === total
      ? {
          label: 'Diversification',
          value: money(gain),
          note: `${shareText(gain, gain + valueAtRisk[1](total))} off the VaRs alone`,
        }
      : figure(valueAtRisk, longest, last),
    {
      label: `Stressed ${shortfall[0]}, 1 day`,
      value: money(shortfall[1](summary.stress)),
      note: `${summary.stress.from} to ${summary.stress.to}`,
    },
  ];
}

/** A portfolio's risk as a view. */
export function viewOfRisk(risk: PortfolioRisk, options: ViewOptions = {}): View {
  requireKind('viewOfRisk', risk, 'risk');
  readOptions('viewOfRisk', options, { points: viewChecks.points });
  const summary = summarizeRisk(risk);
  const words = riskWords(summary);
  const { positions, groups, value, grossValue } = summary;
  return {
    title: `Portfolio risk as of ${summary.asOf}`,
    lead: `The portfolio is worth ${words.money(value)} net and ${words.money(grossValue)} gross. ${riskLead(summary, words)}`,
    figures: headlines(summary, words),
    warnings: summary.warnings,
    sections: [
      ...section(
        'VaR and ES',
        [...horizonTables(summary, words), ...changeRows(summary, words)].map(titledBlock),
      ),
      ...section('Where the risk comes from', [
        partChart('group', groups, words),
        Object.keys(groups).length > 0 && titledBlock(partRows('Group', groups, words, MOST_ROWS)),
        partChart('position', positions, words),
        titledBlock(partRows('Position', positions, words, MOST_ROWS)),
      ]),
      ...section('Scenarios', [
        scenarioChart(risk, words, options),
        ...worstRows(summary, words).map(titledBlock),
      ]),
      ...section('Stress', [stressChart(risk, options), titledBlock(stressRows(summary, words))]),
      ...section('Prices', [titledBlock(seriesRows(summary, MOST_ROWS))]),
      closingSection(riskFacts(summary, words)),
    ],
  };
}
