import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { LogvolError } from '@logvol/toolkit';
import { FILE_NAMES, type Files } from './frame/data';
import type { Paper, Study } from './frame/study';
import { papers } from './papers';

export interface Request extends Files {
  readonly chosen: readonly { paper: Paper; study: Study }[];
  readonly quick?: boolean;
  readonly data?: string;
  readonly download?: boolean;
  readonly 'base-url'?: string;
  readonly page: string;
  readonly threads: number;
}

export const usage = (): string => `Usage: npm run papers -- STUDY... [options]

STUDY is all, a paper or one study:
${papers.map(({ id, citation, studies }) => `  ${id}: ${citation}\n${studies.map((study) => `    ${study.id.padEnd(20)} ${study.title}\n`).join('')}`).join('')}
  --quick          few replications
  --page FILE      the page of tables and charts (default: papers.html)
  --threads N      default: one for each core
  --data FOLDER    holds ${Object.values(FILE_NAMES).join(', ')}
  --${Object.keys(FILE_NAMES).join(', --')} FILE   one of those files, wherever it is
  --download       fetches the euro rates and the Danish prices into the folder, if it lacks them
  --base-url URL   a mirror to download from
`;

const [text, flag] = [{ type: 'string' }, { type: 'boolean' }] as const;
const files = { ecb: text, sp500: text, nasdaq: text, oil: text, danish: text };
const options = {
  ...files,
  quick: flag,
  page: text,
  threads: text,
  data: text,
  download: flag,
  'base-url': text,
  help: flag,
};

/** What the user asked for, or `null` for the help. */
export function readArguments(args: string[]): Request | null {
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  if (values.help || positionals.length === 0) return null;
  const all = papers.flatMap((paper) =>
    paper.studies.map((study) => ({ paper, study, names: ['all', paper.id, study.id] })),
  );
  const unknown = positionals.find((name) => !all.some(({ names }) => names.includes(name)));
  if (unknown !== undefined)
    throw new LogvolError('invalid-option', `There is no study "${unknown}". --help lists them.`);
  const threads = Number(values.threads ?? availableParallelism());
  if (!Number.isInteger(threads) || threads < 1 || threads > 256) {
    throw new LogvolError(
      'invalid-option',
      `--threads must be a whole number from 1 to 256, not "${values.threads}".`,
    );
  }
  const chosen = all.filter(({ names }) => names.some((name) => positionals.includes(name)));
  return { ...values, chosen, threads, page: values.page ?? 'papers.html' };
}
