import { dataFile, readData } from '../data';
import { inTurn, logvol, node, time } from '../measure';
import { timeInR } from '../r';
import { cost, type Row } from '../row';

export async function* compareSuite(): AsyncIterable<Row> {
  const { returns } = (await readData('sp500.csv')).series[0];
  const [ours, fGarch] = await inTurn(
    () => time(() => node(...logvol('compare', dataFile('sp500.csv'))), 2),
    () =>
      timeInR(
        returns,
        'garchFit(~ garch(1, 1), y, include.mean = FALSE, trace = FALSE)',
        'library(fGarch)',
        2,
      ),
  );
  yield cost('`logvol compare sp500.csv`, the whole command', ours, 'one R `fGarch::garchFit`', fGarch, 100);
}
