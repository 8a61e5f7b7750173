import { mean, meanOf } from '../../frame/figures';
import type { Study } from '../../frame/study';
import { designs, estimateWithZeros, PARAMETERS, type Design } from './experiment';

const REPLICATIONS = 300;
const POLICIES = ['missing', 'exact'] as const;

/** The paper's Table 3 keeps a small bias. This study, which is not in the paper, shows that the exact likelihood removes it. */
export const exact: Study<Design> = {
  id: 'se-exact',
  title: 'The bias of the ARMA method with the Kalman filter, beside that of the paper',
  trial(design, seed) {
    const fits = POLICIES.map((zeros) => estimateWithZeros({ zeros }, design, seed));
    return fits.includes(null) ? null : fits.flatMap((fit) => fit?.slice(0, PARAMETERS.length) ?? []);
  },
  async run({ quick, replicate }) {
    const chosen = designs([0.2]).slice(0, quick ? 1 : undefined);
    const runs = await replicate(chosen, REPLICATIONS);
    return {
      notes: [
        'Samples of 10,000 returns with 20% zeros, from the processes of Table 3. A quick run takes only the first.',
      ],
      tables: chosen.map(({ name, shocks, params }, d) => ({
        title: `${name}, ${shocks}`,
        figures: PARAMETERS.flatMap((parameter, i) =>
          POLICIES.map((zeros, p) => {
            const estimates = runs[d].columns[p * PARAMETERS.length + i];
            return {
              label: `${zeros}: bias of ${parameter}`,
              paper: null,
              ours: mean(estimates) - params[parameter],
              standardError: meanOf(estimates, Infinity).standardError,
            };
          }),
        ),
      })),
    };
  },
};
