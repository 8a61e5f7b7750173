import type { RiskSummary } from '@logvol/report';
import type { Book, RiskSettings } from '@logvol/risk';
import type { Margin, MarginPlan, MarginTask } from '@logvol/risk/internal';
import type { ModelOptions } from '../../models/registry';
import type { SavedFit } from '../../saved/format';
import type { SavedRisk } from '../../saved/risk/format';
import type { JobTable, ViewedJob, ViewedResult } from './jobs';

export interface RiskJob extends Partial<RiskSettings>, ViewedJob {
  readonly command: 'risk';
  readonly book: Book;
  /** An id in the registry, or a spec; `auto` by default. */
  readonly model?: string;
  readonly options?: ModelOptions;
  /** An earlier run's `saved`, or its text, in place of `model` and `options`. */
  readonly saved?: SavedRisk | string;
  /** Asks for what the next run needs. */
  readonly save?: boolean;
  /** Asks for the figures of each position. */
  readonly table?: boolean;
}

export interface RiskResult extends RiskSummary, ViewedResult {
  readonly saved?: SavedRisk;
  readonly table?: JobTable;
}

/** How `@logvol/batch` shares out a portfolio's margins. It and the types below are no part of the public interface. */
export interface MarginsJob {
  readonly command: 'risk-margins';
  readonly model: SavedFit['model'];
  readonly plan: MarginPlan;
  readonly tasks: readonly MarginTask[];
}

/** Unlike other results, it holds typed arrays. */
export interface MarginsResult {
  readonly segments: readonly Margin[];
}

/** One of the `count` margins of a portfolio, which come up in rising order. */
export interface MarginPiece {
  readonly index: number;
  readonly count: number;
  job(from: number, to: number): MarginsJob;
}
