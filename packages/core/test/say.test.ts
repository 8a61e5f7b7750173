import { expect, test } from 'vitest';
import { LogvolError } from '../src';
import {
  bySurface,
  commandSurface,
  inPlainWords,
  inVocabulary,
  named,
  placeOf,
  say,
  shifted,
  word,
  worded,
  wordedThroughout,
} from '../src/options';

const page = { name: 'page', option: ({ option }) => (option === 'window' ? '“Window”' : null) };

test('the library names options, the command flags and the page controls', () => {
  const said = say`Give a shorter ${named('window')}. Or use ${named('returns', 'asinh')} and
    ${named('archLags', 2)}.`;
  expect(said.message).toBe("Give a shorter `window`. Or use `returns: 'asinh'` and `archLags: 2`.");
  expect(worded(said, commandSurface)).toBe(
    'Give a shorter --window. Or use --returns asinh and --arch-lags 2.',
  );
  expect(worded(said, page)).toBe('Give a shorter “Window”.');
});

test('a cause is kept where its option cannot be set', () => {
  expect(inPlainWords(say`${named('maxWait')} is too long. Lower ${named('maxWait')}.`)).toBe(
    'The max wait setting is too long.',
  );
});

test('text alone has no parts', () => {
  expect(say`There are ${3}. That is all.`).toStrictEqual({ message: 'There are 3. That is all.' });
  expect('parts' in new LogvolError('bad-value', say`No.`)).toBe(false);
});

test("a user's text is never reworded", () => {
  const name = 'a. B --window `window` returns row 3\n  c';
  const said = say`"${name}" has no ${word('returns')}. Set ${named('seed')}.`;
  expect(worded(shifted(inVocabulary(said, { returns: 'values' }), 5), page)).toBe(
    `"${name}" has no values.`,
  );
});

test('a value is written as code takes it, and as a shell passes it on', () => {
  const said = named('where', { "it's": '$X\x1b' });
  expect(said.message).toBe("`where: { 'it\\'s': '$X\\u001b' }`");
  expect(worded(named('column', '$SPX 1'), commandSurface)).toBe("--column '$SPX 1'");
});

test('a value of any type is quoted as text', () => {
  expect(say`${named('threads', null)}: not ${null} or ${new Set()}.`.message).toBe(
    '`threads: null`: not null or [object Set].',
  );
});

test('places are counted anew in a longer series', () => {
  const warning = { code: 'outlier', ...say`At ${placeOf({}, 0)} and ${placeOf({ dates: ['a', 'b'] }, 1)}.` };
  expect(shifted(warning, 100)).toMatchObject({
    code: 'outlier',
    message: 'At observation 101 and b (observation 102).',
  });
});

test('parts survive JSON and a wrapping error, and a worded result has none', () => {
  const inner = new LogvolError(
    'bad-value',
    say`${bySurface({ library: 'Pass', page: 'Pick' })} ${named('window')}.`,
  );
  const warning = JSON.parse(JSON.stringify({ code: 'outlier', ...say`In "A": ${inner}` }));
  expect(worded(warning, page)).toBe('In "A": Pick “Window”.');
  const result = { fits: [{ warnings: [warning] }], table: { message: [1], parts: [2] } };
  expect(wordedThroughout(result, commandSurface)).toStrictEqual({
    fits: [{ warnings: [{ code: 'outlier', message: 'In "A": Pass --window.' }] }],
    table: result.table,
  });
});
