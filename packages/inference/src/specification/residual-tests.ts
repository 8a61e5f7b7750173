import type { Fit } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { ljungBox } from '@logvol/core/internal/statistics';
import { chiSquaredTail } from '@logvol/distributions';
import { isEstimated, untestable } from '../hypotheses/fit-checks';
import { noArchTest } from '../hypotheses/no-arch-test';
import { read } from './reading';
import type { SpecificationTest } from './types';

/** Whether the residuals of the mean need a model of volatility at all. */
export function noArchOf(fit: Fit, lags = 1): SpecificationTest {
  const subject = fit.model.series === 'levels' ? 'expected value' : 'variance';
  return read(
    { ...noArchTest(fit.residuals, { lags }), degreesOfFreedom: lags },
    {
      hypothesis: `the ${subject} is constant`,
      ifRejected: `Large values follow one another, so the data need a model of a changing ${subject}.`,
      otherwise: say`The data show no ARCH effect up to lag ${lags}, so a constant ${subject} may serve, and estimates of
        persistence mean little. Try more ${named('lags')}, or more data.`,
    },
  );
}

/** Ljung-Box on z or z², with a degree of freedom less for each estimated lag coefficient of that equation. */
export function ljungBoxOf(fit: Fit, isSquared: boolean, lags = 10): SpecificationTest {
  const lagged = isSquared ? /^(alpha|beta)\d+$/ : /^(ar|ma)\d+$/;
  const spent = Object.keys(fit.params).filter((name) => lagged.test(name) && isEstimated(fit, name)).length;
  if (lags <= spent) {
    throw untestable(
      say`No degrees of freedom are left: the ${isSquared ? 'variance' : 'mean'} equation estimates ${spent} lag
        coefficient${spent > 1 ? 's' : ''}, and the test has ${lags} lag${lags > 1 ? 's' : ''}. Give ${named('lags', spent + 5)}, or more.`,
    );
  }
  const { statistic } = ljungBox(isSquared ? fit.z.map((z) => z * z) : fit.z, lags);
  const degreesOfFreedom = lags - spent;
  return read(
    { statistic, pValue: chiSquaredTail(statistic, degreesOfFreedom), degreesOfFreedom },
    {
      hypothesis: `${isSquared ? 'z²' : 'z'} is not autocorrelated up to lag ${lags}`,
      ifRejected: isSquared
        ? 'The model leaves some clustering unexplained. Try more lags, an asymmetry or another model.'
        : say`The returns are partly predictable. Try more lags of the mean in ${named('ar')}.`,
      otherwise: isSquared
        ? 'No clustering is left that the test can find.'
        : 'The mean needs no further lags.',
    },
  );
}
