import { option } from '@logvol/core/internal/options';

const group = 'Several series';

/** What joins several series into a system. The margins are models, so each surface takes them in its own way. */
export const systemOptions = {
  feedback: option.choice(
    { none: 'None', arch: 'Their shocks', full: 'Their shocks and variances' },
    {
      group,
      label: 'Feedback',
      help: 'what a conditional variance takes from the other series: their shocks, or their variances too',
      placeholder: 'KIND',
      default: 'none',
    },
  ),
  correlation: option.choice(
    {
      ccc: 'Constant (CCC)',
      dcc: 'Dynamic (DCC)',
      cdcc: 'Corrected dynamic (cDCC)',
      adcc: 'Asymmetric dynamic (aDCC)',
    },
    {
      group,
      label: 'Correlation',
      help: 'constant or dynamic conditional correlations; under adcc joint falls raise them more',
      placeholder: 'KIND',
      default: 'ccc',
    },
  ),
  joint: option.choice(
    { normal: 'Normal', t: 'Student t' },
    {
      group,
      label: 'Joint distribution',
      help: 'the distribution of the innovations together; under t, extremes come at once',
      placeholder: 'KIND',
      implied: 'normal',
    },
  ),
  crossAr: option.lags({
    group,
    label: 'Lags of the other series',
    help: "the other series' past returns in each mean",
    placeholder: 'LAGS',
    advanced: true,
  }),
  errorCorrection: option.names({
    group,
    label: 'Error correction',
    help: "in each mean, the last gap between these two series' prices",
    placeholder: 'A,B',
    advanced: true,
  }),
  composite: option.flag({
    group,
    label: 'Composite likelihood',
    help: 'estimate dynamic correlations from pairs of series',
    implied: 'with more than 50 series',
    advanced: true,
  }),
};
