import type { SelectJob, SelectResult, MultivariateSelectJob, MultivariateSelectResult } from './select';
import type { ScoreJob, ScoreResult } from './score';
import type { CompareJob, CompareResult } from './compare';
import type { PackedSegment, Piece, PortfolioSegmentsJob, SegmentsJob, SegmentsResult } from './segments';
import type { PortfolioBacktestJob, PortfolioCompareJob } from './portfolio';
import type { MarginPiece, MarginsJob, MarginsResult, RiskJob, RiskResult } from './risk';
import type { MultivariateJob, MultivariateResults } from './multivariate';
import type { TheoryJob, TheoryResult, MultivariateTheoryJob, MultivariateTheoryResult } from './theory';
import type { TestJob, TestJobResult } from './test';
import type { ZeroBiasJob, ZeroBiasResult } from './zero-bias';
import type { ModelRegistry } from '../../models/registry';
import type {
  BacktestJob,
  BacktestResult,
  FitJob,
  FitResult,
  ForecastJob,
  ForecastResult,
  SimulateJob,
  SimulateResult,
} from './jobs';

export type Job =
  | CompareJob
  | BacktestJob
  | SegmentsJob
  | PortfolioBacktestJob
  | PortfolioCompareJob
  | PortfolioSegmentsJob
  | RiskJob
  | MarginsJob
  | FitJob
  | ForecastJob
  | SimulateJob
  | TheoryJob
  | MultivariateTheoryJob
  | ZeroBiasJob
  | ScoreJob
  | TestJob
  | SelectJob
  | MultivariateSelectJob
  | MultivariateJob;

/** The result of each kind of job. */
export interface JobResults extends MultivariateResults {
  readonly compare: CompareResult;
  readonly fit: FitResult;
  readonly backtest: BacktestResult;
  readonly 'backtest-portfolio': BacktestResult;
  readonly 'compare-portfolio': CompareResult;
  readonly 'portfolio-segments': SegmentsResult;
  readonly 'backtest-segments': SegmentsResult;
  readonly risk: RiskResult;
  readonly 'risk-margins': MarginsResult;
  readonly forecast: ForecastResult;
  readonly simulate: SimulateResult;
  readonly theory: TheoryResult;
  readonly 'theory-multivariate': MultivariateTheoryResult;
  readonly 'zero-bias': ZeroBiasResult;
  readonly score: ScoreResult;
  readonly test: TestJobResult;
  readonly select: SelectResult;
  readonly 'select-multivariate': MultivariateSelectResult;
}

/** How far a job has come. A search counts the points that it has tried, and cannot know how many it will need. */
export type Work =
  | { readonly stage: 'search'; readonly done: number }
  | { readonly stage: 'simulation'; readonly done: number; readonly total: number };

export interface RunJobOptions {
  /** Users' own models, which jobs then name by id. */
  readonly models?: ModelRegistry;
  /** `done` runs up to `total`. */
  readonly onProgress?: (progress: { readonly done: number; readonly total: number }) => void;
  /** Called many times within a fit or a forecast, which are each one step of `onProgress`. */
  readonly onWork?: (work: Work) => void;
  readonly signal?: AbortSignal;
  /**
   * For `@logvol/batch`, and no part of the public interface. A backtest or comparison asks this just before each
   * piece of its work. An answer saves that work.
   */
  readonly precomputed?: (piece: Piece) => PackedSegment | undefined;
  /** The same for the margins of a portfolio's risk. */
  readonly precomputedMargin?: (piece: MarginPiece) => MarginsResult['segments'][number] | undefined;
}
