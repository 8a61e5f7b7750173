import { LogvolError, type Fit, type Message } from '@logvol/core';
import {
  check,
  hasShape,
  modelShapes,
  option,
  readOptions,
  requireFit,
  restrictionOptions,
  rowChecks,
  say,
} from '@logvol/core/internal/options';
import { requireOwnRows } from '../hypotheses/fit-checks';
import { EGARCH, LOG_GARCH, otherFormTest } from './other-form';
import { ljungBoxOf, noArchOf } from './residual-tests';
import { likelihoodRatioOf, waldOf } from './restriction-tests';
import { stabilityTest } from './stability';
import type { FitTests, SpecificationTest, TestFitOptions } from './types';

/** The options of `testFit` that can be typed. */
export const testOptions = {
  restrict: {
    ...restrictionOptions.restrict,
    group: 'Tests',
    advanced: false,
    help: 'linear equations for the Wald test',
  },
  lags: option.integer({
    group: 'Tests',
    label: 'Lags',
    help: 'the lags of the test of no ARCH and of Ljung-Box',
    placeholder: 'N',
    min: 1,
    max: 1000,
    implied: '1 and 10',
  }),
};

const checks = {
  ...testOptions,
  against: check.rule<NonNullable<TestFitOptions['against']>>('a model or a fit of one series', (value) =>
    [modelShapes.model[0], modelShapes.fit[0]].some((shape) => hasShape(value, shape)),
  ),
  only: check.listOf<string>(
    check.oneOf('noArch', 'stability', 'againstEgarch', 'againstLogGarch', 'ljungBox', 'ljungBoxSquared'),
  ),
  x: rowChecks.x,
};

/**
 * Runs the specification tests that apply to a fit, and says what each found. A test that was asked for, by `restrict`
 * or `against`, and that cannot be made is an error. Any other is listed in `notMade` with the reason.
 */
export function testFit(fit: Fit, options: TestFitOptions = {}): FitTests {
  requireFit(fit);
  const { restrict = [], against, lags, only, x } = readOptions('testFit', options, checks);
  requireOwnRows(fit);
  const { id, name, series } = fit.model;
  const lacking = fit.model.columns.find((column) => x?.[column] === undefined);
  if (lacking !== undefined)
    throw new LogvolError(
      'missing-regressors',
      `The tests need the column "${lacking}" that the fit had. Give it in x.`,
    );
  const tests: Record<string, SpecificationTest | undefined> = {
    ...(restrict.length > 0 && { wald: waldOf(fit, [restrict].flat(), x) }),
    ...(against && { likelihoodRatio: likelihoodRatioOf(fit, against, x) }),
  };
  const usual = {
    noArch: () => noArchOf(fit, lags),
    stability: () => stabilityTest(fit, x),
    ...(id === 'log-garch' && { againstEgarch: () => otherFormTest(fit, LOG_GARCH, x) }),
    ...(id === 'egarch' && { againstLogGarch: () => otherFormTest(fit, EGARCH, x) }),
    ...(series === 'returns' && { ljungBox: () => ljungBoxOf(fit, false, lags) }),
    ljungBoxSquared: () => ljungBoxOf(fit, true, lags),
  };
  const notMade: Record<string, Message> = {};
  for (const [key, make] of Object.entries(usual)) {
    if (only?.includes(key) === false) continue;
    try {
      tests[key] = make();
    } catch (error) {
      if (!(error instanceof LogvolError)) throw error;
      notMade[key] = say`${error}`;
    }
  }
  const model = { id, name, series, options: fit.model.options };
  return { model, used: fit.data.used, converged: fit.converged, tests, notMade, warnings: fit.warnings };
}
