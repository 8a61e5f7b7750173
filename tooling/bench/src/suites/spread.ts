import { dataFile } from '../data';
import { inTurn, logvol, node } from '../measure';
import { speedUp, type Row } from '../row';

const commands = [
  ['backtest', '--model', 'gjr', '--dist', 't'],
  ['compare', '--refit', '50'],
  // Too short to gain, so it must not lose.
  ['backtest'],
];

export async function* spreadSuite(): AsyncIterable<Row> {
  for (const [command, ...flags] of commands) {
    const outputs = new Set<string>();
    const timeOn = (threads: string) => (): number => {
      const start = performance.now();
      outputs.add(node(...logvol(command, dataFile('sp500.csv'), ...flags, '--json', '--threads', threads)));
      return performance.now() - start;
    };
    const [two, one] = await inTurn(timeOn('2'), timeOn('1'));
    const typed = ['logvol', command, 'sp500.csv', ...flags].join(' ');
    if (outputs.size > 1) throw new Error(`The result of ${typed} depends on the number of threads.`);
    yield speedUp(`\`${typed}\` with \`--threads 2\``, two, 'one thread', one);
  }
}
