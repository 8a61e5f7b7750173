import { number, wholeNumber } from '@logvol/core/internal/options';
import type { CommandSpec } from '../command';
import { under } from '../flags/described';
import { flag } from '../flags/flag';

export const worker: CommandSpec = {
  name: 'worker',
  summary: 'Run the jobs that "logvol batch --queue" puts on a Redis queue',
  takesFile: false,
  flags: () => [
    ...under('Worker', [
      flag(
        '--queue <URL>',
        'redis://USER:PASSWORD@HOST:PORT/DATABASE; only the host is needed. For TLS, rediss://HOST?ca=FILE&cert=FILE&key=FILE',
      ).makeOptionMandatory(),
      flag('--threads <N>', 'the number of jobs at once (default: one for each core)', wholeNumber),
      flag(
        '--lock <SECONDS>',
        "the silence after which others take over this worker's jobs (default: 15)",
        number,
      ),
      flag('--patience <SECONDS>', 'how long to look for the primary after a failover (default: 60)', number),
    ]),
  ],
  examples: [
    'logvol worker --queue redis://localhost:6379',
    'logvol worker --queue rediss://queue.example/2 --threads 8',
  ],
  run: async (flags) => (await import('../actions/worker')).worker(flags),
};
