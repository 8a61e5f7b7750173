import { normalQuantile } from '@logvol/distributions';
import { acf, type Fit } from '@logvol/toolkit';
import type { Chart } from '../../frame/study';

/** The autocorrelations and the quantiles of a fit's Pearson residuals, as in Figure 2. */
export function residualCharts(index: string, { model, z, density }: Fit, lags: number): Chart[] {
  const subject = `${index}, residuals of ${model.name}`;
  const { values, band } = acf(z, { lags });
  const sorted = z.toSorted();
  const shares = sorted.map((_, i) => (i + 0.5) / sorted.length);
  const x = shares.map((share) => normalQuantile(share));
  return [
    {
      title: `${subject}: autocorrelations`,
      x: 'Lag',
      y: 'Autocorrelation',
      series: [
        { name: 'Residuals', x: values.map((_, i) => i + 1), y: values, mark: 'dots' },
        ...[band, -band].map((edge) => ({ name: '95% band', x: [1, lags], y: [edge, edge] })),
      ],
    },
    {
      title: `${subject}: quantiles`,
      x: 'Normal quantile',
      y: 'Quantile',
      series: [
        { name: 'Residuals', x, y: sorted, mark: 'dots' },
        { name: 'Normal', x, y: x },
        { name: 'Gumbel', x, y: shares.map((share) => density.quantile(share)) },
      ],
    },
  ];
}
