/** Runs of one command whose results are recorded together, under a title. */
export interface Case {
  readonly title: string;
  readonly runs: readonly string[];
  readonly exit?: number;
}

const one = 'example:eu-stocks --column DAX';
const two = 'example:eu-stocks --column DAX,FTSE';
const oneDated = 'dated.csv --column DAX';
const twoDated = 'dated.csv --column DAX,FTSE';
const params = '--params omega=0,alpha1=0.1,beta1=0.8';
const garchParams = '--params omega=0.1,alpha1=0.1,beta1=0.8';
const system = `--series DAX,FTSE ${params},DAX.alpha1[FTSE]=0.05,rho=0.5,a=0.03,b=0.9`;
const ahead = '--horizon 2 --simulations 1000';
const rolling = '--window 1500 --refit 200';
const portfolios = [`${twoDated} --weights 0.6,0.4`, 'prices.csv --positions book.csv'];
const general = '--ar 1 --arch 3 --eqwma 20';

const json = (title: string, ...runs: string[]): Case => ({
  title,
  runs: runs.map((run) => `${run} --json`),
});

/** The cases of each command, run in the order of the help: a later one may load what an earlier one saved. */
export const cases: Readonly<Record<string, readonly Case[]>> = {
  fit: [
    json(
      'one series',
      `${one} --save one.json`,
      `${one} --load one.json`,
      `${one} --method qml --dist skew-t --asymmetry both --ar 1`,
      `${oneDated} --method ols --eqwma 20 --calendar day`,
      ...['garch', 'gjr', 'egarch', 'gumbel-garch'].map((model) => `example:dem-gbp --model ${model}`),
      ...['aparch', 'figarch', 'component-garch'].map((model) => `example:dem-gbp --model ${model}`),
      'example:simulated-bars --model realized-garch',
      `${one} --model log-acd`,
      `${one} --model garch --restrict alpha1+beta1=1`,
    ),
    json(
      'several series',
      `${two} --save two.json`,
      `${two} --load two.json`,
      `${twoDated} --feedback arch --correlation dcc`,
      `${two} --feedback full`,
      `${two} --model garch --correlation adcc --joint t`,
    ),
    { ...json('a failure, of any command', `${one} --arch x`, 'broken.csv --as prices'), exit: 2 },
  ],
  forecast: [
    json(
      'one series',
      `${one} ${ahead}`,
      `${oneDated} --model garch ${ahead}`,
      `${oneDated} --tail upper --parameter-uncertainty ${ahead}`,
      `${one} --load one.json ${ahead}`,
    ),
    json('several series', `${twoDated} --correlation dcc ${ahead}`, `${two} --load two.json ${ahead}`),
  ],
  backtest: [
    json(
      'one series',
      'example:dem-gbp --select first --arch 3 --refit 500',
      `${oneDated} ${rolling} --output desk.csv`,
      `${oneDated} ${rolling} --tail upper`,
    ),
    json('a portfolio', ...portfolios.map((held) => `${held} ${rolling}`)),
  ],
  compare: [
    json('one series', `${oneDated} --model log-garch,garch,gjr ${rolling}`),
    json('a portfolio', ...portfolios.map((held) => `${held} --model garch,ewma ${rolling}`)),
  ],
  score: [
    json(
      'one series',
      'desk.csv --column return --var valueAtRisk[0.01] --es expectedShortfall[0.01] --variance sigma',
    ),
  ],
  risk: [
    json(
      'a book',
      'prices.csv --positions book.csv --simulations 2000 --correlation dcc --to 2004-12-31 --save risk.json',
      'prices.csv --positions book.csv --load risk.json',
    ),
  ],
  select: [
    json('one series', `${oneDated} ${general}`),
    json('several series', `${twoDated} ${general} --cross-ar 1 --feedback arch`),
  ],
  test: [
    json(
      'one series',
      one,
      `${one} --model garch --restrict alpha1+beta1=1 --against gjr`,
      `${one} --model egarch --lags 2`,
    ),
  ],
  inspect: [
    json('one series', one, 'hourly.csv'),
    json('several files', 'prices.csv hourly.csv --column DAX,hourly'),
  ],
  simulate: [
    json('one series', `${params} --length 5 --sigma`, '--load one.json --length 5'),
    json('several series', `${system} --length 5 --sigma`),
  ],
  theory: [
    json('one series', params, `--model garch ${garchParams}`, `--model egarch ${params},gamma1=0.1`),
    json(
      'further models',
      `--model aparch ${garchParams},gamma1=0.1,delta=1`,
      `--model component-garch ${garchParams},rho=0.99,phi=0.02`,
      '--model figarch --params omega=0.05,phi1=0.15,d=0.45,beta1=0.45',
    ),
    json('several series', system),
  ],
  daily: [json('one series', 'hourly.csv')],
  download: [json('any source', 'ecb --currency USD --base-url MIRROR --output usd.csv')],
  batch: [
    { title: 'a line of --task fit', runs: [twoDated] },
    { title: 'a line of --task forecast', runs: [`${twoDated} --task forecast ${ahead}`] },
    { title: 'a line of --task backtest', runs: [`${twoDated} --task backtest ${rolling}`] },
    { title: 'a line of a job that failed', runs: ['broken.csv --as prices'], exit: 2 },
    json('the counts', `${two} --output results.jsonl`),
  ],
};
