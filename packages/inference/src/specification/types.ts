import type { Fit, Message, Model, RowData, TestResult, Warning } from '@logvol/core';

export interface TestFitOptions {
  /** Linear equations for the Wald test, such as `alpha1+beta1=1`. */
  readonly restrict?: string | readonly string[];
  /** A larger or a smaller model, or its fit to the same returns, for the likelihood-ratio test. */
  readonly against?: Model | Fit;
  /** By default 1 for the test of no ARCH, and 10 for Ljung-Box. */
  readonly lags?: number;
  /** Which of the usual tests to run; by default all that apply. */
  readonly only?: readonly Exclude<keyof SpecificationTests, 'wald' | 'likelihoodRatio'>[];
  /** The regressors that the fit was given, and those of `against`. */
  readonly x?: RowData['x'];
}

/** A test with its reading at the 5% level. */
export interface SpecificationTest extends TestResult {
  /** The restrictions, added terms, parameters or lags that it counts. */
  readonly degreesOfFreedom: number;
  /** The null hypothesis, in words. */
  readonly hypothesis: string;
  readonly rejected: boolean;
  /** What it found, and what to try next. */
  readonly finding: Message;
}

export interface RestrictionTest extends SpecificationTest {
  /** The parameters that the null hypothesis puts on a bound. With any, the p-value is that of a mixture of χ² distributions. */
  readonly onBound: readonly string[];
}

export interface SpecificationTests {
  readonly wald?: RestrictionTest;
  /** The statistic is 2 (ℓ₁ − ℓ₀) / `scale`. */
  readonly likelihoodRatio?: RestrictionTest & { readonly scale: number };
  readonly noArch?: SpecificationTest;
  readonly stability?: SpecificationTest & { readonly parameters: Readonly<Record<string, TestResult>> };
  readonly againstEgarch?: SpecificationTest;
  readonly againstLogGarch?: SpecificationTest;
  readonly ljungBox?: SpecificationTest;
  readonly ljungBoxSquared?: SpecificationTest;
}

/** What `testFit` found, as plain JSON. */
export interface FitTests {
  readonly model: Pick<Model, 'id' | 'name' | 'series' | 'options'>;
  /** The observations in the fit's likelihood. */
  readonly used: number;
  readonly converged: boolean;
  readonly tests: SpecificationTests;
  /** The tests that apply to the model and could not be made, each with the reason. */
  readonly notMade: { readonly [Name in keyof SpecificationTests]?: Message };
  readonly warnings: readonly Warning[];
}
