import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { exampleReturns } from '@logvol/datasets';
import { type Ended, onThread } from '../config/on-thread';
import { root } from './packages';

/** Runs the built command on words separated by spaces, and answers with its standard output. */
export type Run = (line: string, expectedExit?: number) => Promise<string>;

const hourlyPrices = Array.from(
  { length: 72 },
  (_, hour) => `${new Date(Date.UTC(2024, 0, 1, hour)).toISOString().slice(0, 16)},${40.5 + (hour % 7)}\n`,
);

/** The examples have no dates, and some keys come only with them. */
function datedReturns(): string[] {
  const [dax, ftse] = [exampleReturns('eu-stocks', 'DAX'), exampleReturns('eu-stocks', 'FTSE')];
  const date = (t: number): string => new Date(Date.UTC(2000, 0, 1 + t)).toISOString().slice(0, 10);
  return Array.from(dax, (value, t) => `${date(t)},${value},${ftse[t]}\n`);
}

/** The same as prices, with a pegged one. */
function datedPrices(): string[] {
  const sums = [0, 0];
  return datedReturns().map((line) => {
    const [date, ...returns] = line.split(',');
    return `${date},${returns.map((value, i) => Math.exp((sums[i] += Number(value)) / 100)).join()},1.5\n`;
  });
}

const ecbAnswer = `KEY,FREQ,CURRENCY,CURRENCY_DENOM,EXR_TYPE,EXR_SUFFIX,TIME_PERIOD,OBS_VALUE
EXR.D.USD.EUR.SP00.A,D,USD,EUR,SP00,A,2024-01-02,1.1
EXR.D.USD.EUR.SP00.A,D,USD,EUR,SP00,A,2024-01-03,1.2
`;

/**
 * Lends a temporary folder in which to run the command. It has what the bundled examples cannot stand for:
 * `dated.csv`, `prices.csv`, `book.csv`, `hourly.csv`, `broken.csv`, and a local publisher at the word `MIRROR`.
 */
export async function inSandbox<Result>(work: (run: Run) => Promise<Result>): Promise<Result> {
  const cwd = mkdtempSync(join(tmpdir(), 'logvol-api-'));
  writeFileSync(join(cwd, 'dated.csv'), `date,DAX,FTSE\n${datedReturns().join('')}`);
  writeFileSync(join(cwd, 'prices.csv'), `date,DAX,FTSE,PEG\n${datedPrices().join('')}`);
  writeFileSync(join(cwd, 'book.csv'), 'name,value,group\nDAX,1000,DAX\nFTSE,-500,DAX\nPEG,100,DAX\n');
  writeFileSync(join(cwd, 'hourly.csv'), `time,price\n${hourlyPrices.join('')}`);
  writeFileSync(join(cwd, 'broken.csv'), 'date,price\n2024-01-02,10\n2024-01-03,-1\n2024-01-04,11\n');
  const server = createServer((_, response) => response.end(ecbAnswer)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const mirror = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

  const main = join(root, 'apps/cli/dist/main.js');
  const asProcess = (args: string[]): Promise<Ended> =>
    new Promise((resolve) => {
      execFile(process.execPath, [main, ...args], { cwd }, (error, stdout, stderr) =>
        resolve({ status: error ? Number(error.code ?? NaN) : 0, stdout, stderr }),
      );
    });
  const run: Run = async (line, expectedExit = 0) => {
    const args = line.replace('MIRROR', mirror).split(' ');
    // The publisher cannot answer while this thread waits for the other.
    const { status, stdout, stderr } = args.includes(mirror)
      ? await asProcess(args)
      : onThread(main, args, { cwd });
    if (status === expectedExit) return stdout;
    throw new Error(`"logvol ${line}" ended with ${status}, not ${expectedExit}.\n${stderr}${stdout}`);
  };
  try {
    return await work(run);
  } finally {
    server.close();
    rmSync(cwd, { recursive: true, force: true });
  }
}
