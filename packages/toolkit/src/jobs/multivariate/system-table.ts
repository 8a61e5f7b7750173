import type { MultivariateFit } from '@logvol/multivariate';
import { correlationPaths } from './correlation-paths';
import { fitPaths } from '../results/fit-paths';
import type { MultivariateFitJob } from '../types/multivariate';
import { toTable } from '../results/to-table';
import type { JobTable } from '../types/jobs';

/** The figures of each row of a fit of several series. */
export function systemTable(fit: MultivariateFit, pairs?: MultivariateFitJob['pairs']): JobTable {
  const own = fit.names.flatMap((name) =>
    Object.entries(fitPaths(fit.equations[name])).map(([key, path]) => [`${key}[${name}]`, path] as const),
  );
  return toTable(fit.dates, {
    ...Object.fromEntries(own),
    ...correlationPaths(fit.correlation, fit.names, pairs),
  });
}
