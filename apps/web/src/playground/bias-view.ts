import type { Chart, PolicyBias, TableBlock, View, ZeroBiasResult } from '@logvol/toolkit';

const meanings: Readonly<Record<string, string>> = {
  missing: 'treats a zero as a return that was not seen',
  min: 'puts the smallest other size in its place',
  indicator: 'drops its term from the next variance',
  exact: 'treats it as not seen, by the Kalman filter',
  keep: 'takes a zero at its word',
};

function signed(value: number): string {
  const size = Math.abs(value).toFixed(3);
  return `${value < 0 && Number(size) > 0 ? '−' : '+'}${size}`;
}

function chartOf(name: string, policies: readonly PolicyBias[]): Chart {
  const x = policies.map(({ zeros }) => zeros);
  const at = (errors: number): (number | null)[] =>
    policies.map(({ params }) => params && params[name].bias + errors * params[name].standardError);
  return {
    kind: 'chart',
    id: `bias-${name}`,
    title: `Bias of ${name}`,
    caption: 'Whiskers are two standard errors.',
    size: 'half',
    x: { label: 'Zero policy', scale: 'category', domain: x },
    y: { label: 'Mean estimate − truth' },
    layers: [
      { name: '', mark: 'level', tone: 'guide', x: [x[0]], y: [0] },
      { name: '', mark: 'whiskers', tone: 'model', x, y: at(-2), y2: at(2) },
      { name: 'Bias', mark: 'dots', tone: 'model', x, y: at(0) },
    ],
  };
}

function tableOf({ params: truth, policies }: ZeroBiasResult): TableBlock {
  return {
    kind: 'table',
    headings: ['Parameter', 'Truth', ...policies.map(({ zeros, method }) => `${zeros}, by ${method}`)],
    rows: Object.entries(truth).map(([name, value]) => [
      name,
      String(value).replace('-', '−'),
      ...policies.map(({ params }) =>
        params ? `${signed(params[name].bias)} (${params[name].standardError.toFixed(3)})` : 'n/a',
      ),
    ]),
    note: `Standard errors are in brackets. ${policies.map(({ zeros }) => `“${zeros}” ${meanings[zeros]}`).join('; ')}.`,
  };
}

function verdictOf(policies: readonly PolicyBias[]): string {
  const found = policies.flatMap(({ zeros, biased = [] }) =>
    biased.length > 0 ? `“${zeros}” (${biased.join(', ')})` : [],
  );
  return found.length > 0
    ? `Biased, by a test at 1%: ${found.join('; ')}.`
    : 'A test at 1% finds no policy biased.';
}

export function biasView(result: ZeroBiasResult): View {
  const { replications, length, zeroShare, policies } = result;
  const charts = ['alpha1', 'beta1'].map((name) => chartOf(name, policies));
  return {
    title: 'What zeros do to the estimates',
    lead: `Each policy is fitted to the same ${replications} samples of ${length.toLocaleString('en')} returns, with ${Math.round(100 * zeroShare)}% zeros. ${verdictOf(policies)}`,
    figures: [],
    // The path has said whether the process is stationary.
    warnings: result.warnings.filter(({ code }) => code !== 'nonstationary'),
    sections: [{ title: 'Bias of each policy', blocks: [...charts, tableOf(result)] }],
  };
}
