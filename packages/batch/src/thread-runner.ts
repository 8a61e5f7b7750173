import { check, readOptions } from '@logvol/core/internal/options';
import type { Job } from '@logvol/toolkit';
import { openPool } from './pool';
import { pluginsCheck } from './plugins/load-plugins';
import type { ModelVersions, Outcome, Runner, ThreadOptions } from './runner';

/** Runs jobs on threads of this process, one at a time on each. */
export function threadRunner(options: ThreadOptions = {}): Runner {
  readOptions('threadRunner', options, { threads: check.asGiven, plugins: pluginsCheck });
  const pool = openPool(options);
  return {
    width: 2 * pool.threads,
    run: <J extends Job>(job: J, expected?: ModelVersions) =>
      pool.call('answerJob', { job, modules: pool.modules, expected }) as Promise<Outcome<J>>,
    close: pool.close,
  };
}
