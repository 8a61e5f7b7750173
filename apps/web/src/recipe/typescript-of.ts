import type { FieldEntry } from '@logvol/toolkit';
import { catalogue, isCountry } from '@logvol/toolkit/internal';
import { entryOf } from '../settings/spec';
import { givenEntries, isFields, modelOptionsOf, workOf, type Fields, type Recipe } from './recipe';

const LONGEST_LINE = 56;

function quoted(text: string): string {
  const escaped = text
    .replace(/['\\]/g, '\\$&')
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

/** Written plainly or in quotes, `__proto__` would set the prototype. */
function keyText(key: string): string {
  if (key === '__proto__') return `[${quoted(key)}]`;
  return /^[A-Za-z_]\w*$/.test(key) ? key : quoted(key);
}

function properties(fields: object, indent: string): string[] {
  return givenEntries(fields).map(([key, value]) => `${keyText(key)}: ${literal(value, `${indent}  `)}`);
}

/** On one line if they fit, and else one a line. */
function enclosed([open, close]: readonly string[], items: readonly string[], indent: string): string {
  const line = `${open}${items.join(', ')}${close}`;
  if (line.length <= LONGEST_LINE && !line.includes('\n')) return line;
  return [open.trim(), ...items.map((item) => `${indent}  ${item},`), `${indent}${close.trim()}`].join('\n');
}

const braces = ['{ ', ' }'];

function literal(value: unknown, indent = ''): string {
  if (typeof value === 'string') return quoted(value);
  if (isFields(value)) return enclosed(braces, properties(value, indent), indent);
  if (!Array.isArray(value)) return String(value);
  const items = value.map((item) => literal(item, `${indent}  `));
  return enclosed(['[', ']'], items, indent);
}

/** The regressors and measures that the job's models read beside the series. `Volume@1` reads Volume. */
function inputsOf({ command, model, options, field, margins, against }: Fields): Fields {
  const defaults = String(command).startsWith('compare')
    ? catalogue.candidates.map((spec) => ({ model: spec.split(':')[0] }))
    : [];
  const entries = [
    { model, options },
    ...Object.values(field ?? defaults),
    ...Object.values(margins ?? {}),
    ...(typeof against === 'string' ? [entryOf(against)] : []),
  ] as Partial<FieldEntry>[];
  const terms = entries.flatMap((entry) =>
    Object.entries(entry.options ?? {}).flatMap(([option, value]) =>
      option !== 'measure' && modelOptionsOf(entry.model)[option]?.namesColumns ? (value ?? []) : [],
    ),
  );
  const asked = entries.map((entry) => entry.options?.measure);
  const offered = entries.map((entry, i) =>
    asked[i] ? undefined : modelOptionsOf(entry.model).measure?.whenOffered,
  );
  const listed = (names: unknown[]): unknown[] | undefined =>
    names.length > 0 ? [...new Set(names)] : undefined;
  return {
    x: listed(terms.map((term) => String(term).replace(/(?<=.)@\d+$/s, ''))),
    measures: listed(asked.filter((name) => name && name !== 'none')),
    optionalMeasures: listed(offered.filter(Boolean)),
  };
}

function bookScript(recipe: Recipe, prices: readonly string[]): string {
  return [
    "import { readFile } from 'node:fs/promises';",
    "import { readBook, runJob } from 'logvol';",
    '',
    "const open = async (name = '') => ({ name, content: await readFile(name) });",
    `const prices = await Promise.all(${literal(prices)}.map((name) => open(name)));`,
    `const { book } = await readBook(await open(${quoted(recipe.file)}), prices${givenEntries(recipe.read).length > 0 ? `, ${literal(recipe.read)}` : ''});`,
    `const result = await runJob(${enclosed(braces, [...properties(workOf(recipe), ''), 'book'], '')});`,
    'console.log(result);',
    '',
  ].join('\n');
}

/** A module for Node that gives the same numbers. */
export function typeScriptOf(recipe: Recipe): string {
  if (recipe.prices) return bookScript(recipe, recipe.prices);
  const { file, read, saved, future, holidays } = recipe;
  const isFile = holidays !== undefined && !isCountry(holidays);
  const days =
    holidays &&
    (isFile ? `readHolidays(await readFile(${quoted(holidays)}))` : `loadHolidays(${quoted(holidays)})`);
  const job = workOf(recipe);
  const example = /^example:(.*)$/s.exec(file)?.[1];
  const toData = /-(multivariate|portfolio)$/.test(job.command) ? 'multivariateData' : 'jobData';
  const inputs = inputsOf({ ...job, ...saved?.choice });
  const names = [
    ...(example === undefined ? [] : ['example']),
    ...(future ? ['readTable', 'selectRegressors'] : []),
    ...(days ? [isFile ? 'readHolidays' : 'loadHolidays'] : []),
    ...[toData, 'readSeries', 'runJob'],
  ].sort();
  const reading = [
    ...properties({ name: file, ...read, ...inputs }, ''),
    ...(days ? [`holidays: await ${days}`] : []),
  ];
  const fields = [
    ...properties(job, ''),
    ...(saved ? [`saved: JSON.parse(await readFile(${quoted(saved.name)}, 'utf8'))`] : []),
    ...(future ? ['future: { dates, x }'] : []),
    `data: ${toData}(series)`,
  ];
  return [
    ...(example === undefined || saved || future || isFile
      ? ["import { readFile } from 'node:fs/promises';"]
      : []),
    `import { ${names.join(', ')} } from 'logvol';`,
    '',
    `const content = ${example === undefined ? `await readFile(${quoted(file)})` : `example(${quoted(example)}).csv`};`,
    `const series = await readSeries(content, ${enclosed(braces, reading, '')});`,
    ...(future
      ? [
          `const ahead = await readTable(await readFile(${quoted(future)}));`,
          `const { dates, x } = selectRegressors(ahead, ${enclosed(braces, [...properties({ x: inputs.x }, ''), 'zone: series.zone'], '')});`,
        ]
      : []),
    `const result = await runJob(${enclosed(braces, fields, '')});`,
    'console.log(result);',
    '',
  ].join('\n');
}
