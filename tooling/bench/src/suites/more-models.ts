import { aparch, figarch, forecast, garch } from '@logvol/toolkit';
import { euroDollar } from '../data';
import { inTurn, peakMemory, time } from '../measure';
import { timesInPython } from '../python';
import { cost, rounded, speedUp, type Row } from '../row';

const FITS = [
  ['APARCH(1,1)', aparch(), "vol='APARCH', o=1"],
  ['FIGARCH(1,d,1)', figarch(), "vol='FIGARCH'"],
] as const;

/** The peak of a FIGARCH fit beyond its data, in bytes an observation. */
function bytesOfFit(length: number): number {
  const { before, after } = peakMemory(
    `const { returns } = logvol.garch().withParams({ omega: 0.02, alpha1: 0.08, beta1: 0.9 }).simulate({ length: ${length}, seed: 1 })`,
    'logvol.figarch().fit(returns)',
  );
  return (after - before) / length;
}

export async function* moreModelsSuite(): AsyncIterable<Row> {
  const returns = await euroDollar();
  for (const [name, model, options] of FITS) {
    const statement = `arch_model(y, mean='Zero', ${options}).fit(disp='off').std_err`;
    const [ours, arch] = await inTurn(
      () => time(() => model.fit(returns), 3),
      () => timesInPython(returns, [statement], '', 2, 300)[0],
    );
    yield speedUp(`${name} with standard errors, EUR/USD`, ours, 'Python `arch`', arch, 6);
  }
  const fits = [figarch(), garch()].map((model) => model.fit(returns));
  const [long, short] = await inTurn(
    ...fits.map((fit) => () => time(() => forecast(fit, { horizon: 10 }), 3)),
  );
  yield cost('Ten-step FIGARCH forecast, EUR/USD', long, 'GARCH', short, 5);
  const [small, large] = [100_000, 400_000].map(bytesOfFit);
  yield {
    name: 'Memory of a FIGARCH fit for each observation, at 400,000 against 100,000',
    measured: `${rounded(large)} bytes; ${rounded(small)} bytes`,
    figure: large / small,
    unit: '× the memory',
    target: { atMost: 1.2 },
  };
}
