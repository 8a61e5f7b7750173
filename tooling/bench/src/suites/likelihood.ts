import { defineModel, egarch, garch, gjr, type Model } from '@logvol/toolkit';
import { euroDollar } from '../data';
import { inTurn, logvol, node, time } from '../measure';
import { timeInPython, timesInPython } from '../python';
import { cost, rounded, speedUp, type Row } from '../row';

/** arch works out its standard errors only when they are read. */
const inArch = (options: string): string =>
  `arch_model(y, rescale=False, ${options}).fit(disp='off').std_err`;

/** The example of the manual's page on extending. */
const aparch = defineModel({
  id: 'aparch',
  version: 1,
  parameters: [
    { name: 'omega', start: ({ variance }) => 0.05 * variance, lower: 0 },
    { name: 'alpha1', start: 0.05, lower: 0 },
    { name: 'gamma1', start: 0, lower: -0.999, upper: 0.999 },
    { name: 'beta1', start: 0.9, lower: 0, upper: 0.9999 },
    { name: 'delta', start: 2, lower: 0.2, upper: 4 },
  ],
  step({ omega, alpha1, gamma1, beta1, delta }, past) {
    const shock = past.residual(1);
    const news = (Math.abs(shock) - gamma1 * shock) ** delta;
    return (omega + alpha1 * news + beta1 * past.variance(1) ** (delta / 2)) ** (2 / delta);
  },
});

export async function* likelihoodSuite(): AsyncIterable<Row> {
  const returns = await euroDollar();
  const rows: readonly [name: string, model: Model, options: string, target: number][] = [
    ['GARCH(1,1) with a constant mean', garch({ mean: 'constant' }), "mean='constant'", 10],
    ['GARCH(2,2)', garch({ arch: 2, garch: 2 }), "mean='zero', p=2, q=2", 5],
    [
      'AR(1)-GJR with skew-t innovations',
      gjr({ ar: 1, dist: 'skew-t' }),
      "mean='AR', lags=1, o=1, dist='skewt'",
      6,
    ],
    ['EGARCH with t innovations', egarch({ dist: 't' }), "mean='zero', vol='EGARCH', o=1, dist='t'", 8],
    ['APARCH by `defineModel`, without derivatives', aparch(), "mean='zero', vol='APARCH', o=1", 1.5],
  ];
  for (const [name, model, options, target] of rows) {
    const [ours, theirs] = await inTurn(
      () => time(() => model.fit(returns), 3),
      () => timeInPython(returns, inArch(options)),
    );
    yield speedUp(name, ours, 'Python `arch`', theirs, target);
  }
  const command = (order: number) => () =>
    time(() => node(...logvol('fit', 'example:dem-gbp', '--model', 'garch', '--arch', String(order))), 2);
  const [long, short] = await inTurn(command(30), command(3));
  yield cost('`logvol fit example:dem-gbp --model garch --arch 30`', long, '`--arch 3`', short, 5);
}

const SWEEP_TARGET = 3;
const MODELS = { garch, gjr, egarch };
const MEANS = { zero: {}, constant: { mean: 'constant' }, AR: { ar: 1 } } as const;

/** The sides take turns on this many cases, since the machine's speed drifts within a minute. */
const GROUP = 12;

interface Case {
  readonly name: string;
  readonly model: Model;
  readonly statement: string;
}

async function compared(id: string, cases: readonly Case[], returns: ArrayLike<number>): Promise<Row[]> {
  const statements = cases.map(({ statement }) => statement);
  const [ours, theirs] = [cases.map(() => Infinity), cases.map(() => Infinity)];
  for (let turn = 0; turn < 2; turn++) {
    timesInPython(returns, statements, '', 1, 0).forEach((ms, i) => (theirs[i] = Math.min(theirs[i], ms)));
    for (const [i, { model }] of cases.entries())
      ours[i] = Math.min(ours[i], await time(() => model.fit(returns), 1, 0));
  }
  return cases.map(({ name }, i) =>
    speedUp(`${id} ${name}`, ours[i], 'Python `arch`', theirs[i], SWEEP_TARGET),
  );
}

function casesOf(id: keyof typeof MODELS): Case[] {
  const orders = [1, 2].flatMap((p) => [0, 1, 2].map((q) => [p, q]));
  return orders.flatMap(([p, q]) =>
    (['normal', 't', 'ged', 'skew-t'] as const).flatMap((dist) =>
      Object.entries(MEANS).map(([mean, own]) => ({
        name: `(${p},${q}), ${dist}, ${mean} mean`,
        model: MODELS[id]({ arch: p, garch: q, dist, ...own }),
        statement: inArch(
          `mean='${mean}', lags=${mean === 'AR' ? 1 : 0}, vol='${id === 'egarch' ? 'EGARCH' : 'GARCH'}', ` +
            `p=${p}, o=${id === 'garch' ? 0 : p}, q=${q}, dist='${dist.replace('-', '')}'`,
        ),
      })),
    ),
  );
}

/** Every model that arch has too, with each distribution, mean and order up to (2,2). It shows the slowest, and every miss. */
export async function* sweepSuite(): AsyncIterable<Row> {
  const returns = await euroDollar();
  for (const id of Object.keys(MODELS) as (keyof typeof MODELS)[]) {
    const cases = casesOf(id);
    for (const { model } of cases) model.fit(returns);
    const rows: Row[] = [];
    for (let first = 0; first < cases.length; first += GROUP)
      rows.push(...(await compared(id, cases.slice(first, first + GROUP), returns)));
    rows.sort((a, b) => a.figure - b.figure);
    const misses = rows.filter(({ figure }) => figure < SWEEP_TARGET);
    yield {
      name: `${id}, the median of ${rows.length} cases`,
      measured: `${rounded(rows[0].figure)} to ${rounded(rows[rows.length - 1].figure)}; ${misses.length} below ${SWEEP_TARGET}`,
      figure: rows[rows.length >> 1].figure,
      unit: '× as fast',
    };
    yield* misses.length > 0 ? misses : [rows[0]];
  }
}
