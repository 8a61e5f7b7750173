import { checkTextOptions, requireKind } from '../arguments';
import type { RiskSummary } from '../summary/summarize-risk';
import { facts, page, titledSection, wrap } from '../text/layout';
import { changeRows, horizonTables, partRows, seriesRows, stressRows, worstRows } from '../text/risk-tables';
import { riskFacts, riskLead, riskWords } from '../text/risk-words';
import { withWarnings, type TextOptions } from './format-warnings';

/** A terminal shows so many positions or groups. */
const MOST_PARTS = 30;

/** A portfolio's risk as text for a person. */
export function formatRisk(summary: RiskSummary, options: TextOptions = {}): string {
  requireKind('formatRisk', summary, 'riskSummary');
  checkTextOptions('formatRisk', options);
  const words = riskWords(summary);
  const { positions, groups } = summary;
  const tables = [
    ...horizonTables(summary, words),
    ...changeRows(summary, words),
    ...(Object.keys(groups).length > 0 ? [partRows('Group', groups, words, MOST_PARTS)] : []),
    partRows('Position', positions, words, MOST_PARTS),
    ...worstRows(summary, words, 5),
    stressRows(summary, words),
    seriesRows(summary, 10),
  ];
  const text = page([
    wrap(riskLead(summary, words)),
    facts(riskFacts(summary, words)),
    ...tables.map(titledSection),
  ]);
  return withWarnings(text, summary.warnings, options);
}
