import type { Chart, SimulateResult, View } from '@logvol/toolkit';

/** The returns of a simulation, between the true bands, below the headline figures of the process. */
export function pathView(
  { model, table, length, seed, warnings }: SimulateResult,
  figures: View['figures'],
): View {
  const { return: returns, sigma } = table as Readonly<Record<string, readonly number[]>>;
  const x = returns.map((_, t) => t + 1);
  const zeros = x.filter((_, t) => returns[t] === 0);
  const chart: Chart = {
    kind: 'chart',
    id: 'path',
    title: 'Returns and their true volatility',
    caption:
      'The band is twice σ on each side. A zero hides a return from the observer, and σ still responds to it.',
    size: 'full',
    x: { label: 'Observation', scale: 'row' },
    y: { label: 'Return' },
    layers: [
      {
        name: '±2σ',
        mark: 'band',
        tone: 'model',
        x,
        y: sigma.map((s) => -2 * s),
        y2: sigma.map((s) => 2 * s),
      },
      { name: 'Return', mark: 'line', tone: 'data', x, y: returns },
      ...(zeros.length > 0
        ? [{ name: 'Zero', mark: 'rug', tone: 'alert', x: zeros, y: zeros.map(() => 0) } as const]
        : []),
    ],
  };
  return {
    title: 'A simulated path',
    lead: `${length.toLocaleString('en')} returns of ${model.name} from seed ${seed}, with ${zeros.length.toLocaleString('en')} set to zero.`,
    figures,
    warnings,
    sections: [{ title: 'Path', blocks: [chart] }],
  };
}
