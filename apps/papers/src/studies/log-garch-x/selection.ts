import type { Study } from '../../frame/study';
import { selectBase, standIn, upTo } from './danish';
import { beside, residualChecks, retainedTerms } from './other-data';

/** Equation 28, with its tied dummies multiplied out. */
const PRINTED = {
  omega: '-1.502',
  alpha3: '-0.037',
  alpha4: '-0.063',
  alpha6: '-0.026',
  eqwma7: '0.677',
  'day[Tue]': '-0.602',
  'day[Thu]': '-0.430',
  'day[Fri]': '-0.602',
  'month[Mar]': '-0.256',
  'month[Nov]': '-0.192',
};

export const selection: Study = {
  id: 'sge-selection',
  title: 'General-to-specific selection from 33 variance terms',
  data: ['danish'],
  async run(bench) {
    const { fit, variance, warnings } = await selectBase(bench, {
      archLags: [...upTo(7), 14, 21, 28, 35],
      eqwma: 7,
      calendar: ['day', 'month'],
      threshold: 0.5,
      thresholdLags: [1, 2],
    });
    const x = fit.dates ?? [];
    return {
      notes: [
        standIn('Spanish'),
        'The paper ties some dummies together after its search. They are multiplied out here, and ours are free.',
        ...warnings.map(({ message }) => message),
      ],
      tables: [
        {
          title: 'The search',
          figures: [
            {
              label: 'terms that may be deleted',
              paper: '33',
              ours: variance.retained.length + variance.dropped.length - 1,
            },
            beside('of those, retained', '9', variance.retained.length - 1),
            ...residualChecks(fit),
          ],
        },
        { title: 'The selected variance', figures: retainedTerms(fit, variance, PRINTED) },
      ],
      charts: [
        {
          title: 'The selected model on the base price',
          x: 'Date',
          y: 'Size of the return less its mean',
          series: [
            { name: '|ε|', x, y: fit.residuals.map(Math.abs) },
            { name: 'σ', x, y: fit.sigma },
          ],
        },
      ],
    };
  },
};
