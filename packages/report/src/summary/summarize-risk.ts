import type { PortfolioRisk } from '@logvol/risk';
import { requireKind } from '../arguments';
import { summarizeModel } from './summarize-model';
import type { ModelSummary } from './types';

export interface RiskSummary extends Omit<PortfolioRisk, 'model' | 'history' | 'scenarios' | 'state'> {
  readonly model: ModelSummary;
}

/** A portfolio's risk as plain JSON, which is what `logvol risk --json` prints. */
export function summarizeRisk(risk: PortfolioRisk): RiskSummary {
  requireKind('summarizeRisk', risk, 'risk');
  const { model, history, scenarios, state, ...figures } = risk;
  return { model: summarizeModel(model), ...figures };
}
