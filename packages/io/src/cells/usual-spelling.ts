/** The year before the first of each Japanese era. */
const eras: Readonly<Record<string, number>> = {
  令和: 2018,
  R: 2018,
  平成: 1988,
  H: 1988,
  昭和: 1925,
  S: 1925,
};

export function isEra(word: string): boolean {
  return Object.hasOwn(eras, word);
}

/** A date and time with the habits of some languages and programs turned into the forms that the parser knows. */
export function usualSpelling(text: string): string {
  return (
    text
      .replace(/^\/Date\((-?\d{1,13})\)\/$/, (_, time) => new Date(Number(time)).toISOString())
      // A period is dated by its start.
      .replace(/^(.*\d:\d\d) - \d.*$/, '$1')
      .replace(
        /^(\d{8})[T ]?(\d\d)(\d\d)(\d\d)?(?=$|Z|[+-])/,
        (_, d, h, m, s = '00') => `${d} ${h}:${m}:${s}`,
      )
      .replace(/ ?(?:\([^\d()]{1,3}\)|(?:星期|周|週).|.曜日|.요일)(?= |$)/, (weekday, at: number) =>
        text.slice(0, at).includes(':') ? weekday : '',
      )
      .replace(/^(令和|平成|昭和|[RHS]) ?(\d\d?|元)(?=[年.])/, (_, era: string, year: string) =>
        String(eras[era] + (Number(year) || 1)),
      )
      .replace(
        /(?:(上午|午前|오전)|下午|午後|오후) ?([\d:]+)$/,
        (_, morning, time) => `${time} ${morning ? 'am' : 'pm'}`,
      )
      .replace(/(?<=\d{4}):(?=\d\d:\d\d)| (?:at|à|um) (?=\d)/, ' ')
      .replace(
        /(?<=\d{4},? \d\d?)(?:h(\d\d)|\.(\d\d)(?:\.(\d\d))?)$/,
        (_, a, b, s = '00') => `:${a ?? b}:${s}`,
      )
      .replace(/(?<=\d,? \d\d?) ?([ap]m)$/i, ':00 $1')
      .replace(/(?<=:\d\d) [A-Z][a-z]+\/[\w/]+$/, '')
      .replace(/^(\D+ \d\d?) (\d\d:\d\d:\d\d(?: \S+)?) (\d{4})$/, '$1 $3 $2')
  );
}
