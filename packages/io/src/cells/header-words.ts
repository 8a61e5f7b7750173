/** Every stage asks about the same few names, and so does the next file of a batch. Long names are not kept. */
function remembering<Answer>(ask: (name: string) => Answer): (name: string) => Answer {
  const answers = new Map<string, Answer>();
  return (name) => {
    if (name.length > longestKept) return ask(name);
    const known = answers.get(name);
    if (known !== undefined) return known;
    if (answers.size === mostKept) answers.clear();
    const answer = ask(name);
    answers.set(name, answer);
    return answer;
  };
}

/** V8 makes a longer cell a view of its file's text, which would then be kept with it. */
const longestKept = 12;
const mostKept = 1000;

/** A name as lower-case words without accents: `SpotPriceEUR` is `spot price eur`. */
export const words = remembering((name) => {
  const plain = /[^ -~]/.test(name)
    ? name
        .normalize('NFD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize()
    : name;
  return plain
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replace(/[\s!-#&-/:-@[-`{-~]+/g, ' ')
    .trim();
});

/** Matches any of these whole words, or any of the terms of scripts that have no blanks between words. */
function anyOf(whole: string, unspaced: string): RegExp {
  return new RegExp(`(?:^| )(?:${whole.replaceAll(' ', '|')})(?: |$)|${unspaced.replaceAll(' ', '|')}`);
}

const date = anyOf(
  'dates? time timestamp datetime day month year period epoch unix ts dt datum zeit tag dato tid fecha data jour tarih paiva tanggal (?:dt)?yy(?:yy)?mmdd дата время ημερομηνια',
  '日期 日付 時間 时间 基準日 年月日 날짜 일자 تاريخ تاریخ',
);
const adjusted = anyOf(
  'adj adjusted adjclose ajustado ajuste bereinigt bereinigter aggiustata',
  '調整 复权 수정',
);
const close = anyOf(
  'close closing adjclose last settle settlement schluss schlusskurs zuletzt letzter cloture dernier fermeture cierre ultimo fechamento chiusura slot slotkoers lukkekurs slutkurs sluttkurs stangningskurs zamkniecie ostatnio kapanıs kapanis закрытие закрытия',
  '終値 收盘 收盤 종가 إغلاق',
);
const price = anyOf(
  'prices? px prc nav preis kurs prix cours precio preco cotacao cotizacion prezzo prijs koers pris hinta cena fiyat harga цена курс τιμη',
  '价格 價格 価格 価額 가격 سعر',
);
const otherQuote = anyOf(
  'open high low bid ask prev previous eroffnung hoch tief vortag ouverture apertura abertura открытие открытия',
  '始値 高値 安値 开盘 開盤 最高 最低 前收 昨收 前日 시가 고가 저가',
);
const change = anyOf(
  'returns? ret logret logreturns? change chg pct diff rendite veranderung rendement rendimiento retorno variation variacion variacao доходность',
  '% 收益 騰落 수익률',
);
const notAPrice = anyOf('volume vol size qty quantity area zone time date id flags?', '成交量 出来高');
const amount = anyOf('volume vol turnover qty quantity amount shares', '成交量 出来高');

const identifier = anyOf(
  'id ids code key permno permco gvkey cik cusip sedol isin wkn ticker symbol secid siccd sic naics shrcd exchcd',
  'コード 代码 代碼 코드',
);

export function namesIdentifier(name: string): boolean {
  return identifier.test(words(name));
}

export function namesAmount(name: string): boolean {
  return amount.test(words(name));
}

export function namesDate(name: string): boolean {
  return name === 't' || date.test(words(name));
}

export function namesReturns(name: string): boolean {
  return change.test(words(name));
}

/** How good a default the named column is: 4 an adjusted close, 3 a close, 2 a price, 1 another quote, else 0. */
export const priceRank = remembering((name): number => {
  const text = words(name);
  if (change.test(text) || notAPrice.test(text)) return 0;
  if (otherQuote.test(text)) return 1;
  if (close.test(text) || price.test(text)) return adjusted.test(text) ? 4 : close.test(text) ? 3 : 2;
  if (text.endsWith('adjusted')) return 4;
  return /(?:[$€£]|eur|usd|gbp|dkk|nok|sek|dollars)(?: per)? (?:[mk]wh|barrel|bbl|oz)/.test(text) ? 2 : 0;
});

const barParts = {
  high: anyOf(
    'highs? hi highest max maximum hoch tageshoch hochst hochstkurs hochstwert haut maximo maxima massimo hoog hoogste hoj højeste høy høyeste hogst hogsta najwyzszy maks yuksek ylin tertinggi макс максимум υψηλο',
    '高値 最高 고가 أعلى',
  ),
  low: anyOf(
    'lows? lo lowest min minimum tief tagestief tiefst tiefstkurs tiefstwert bas minimo minima laag laagste lav laveste lagst lagsta najnizszy dusuk alin terendah мин минимум χαμηλο',
    '安値 最低 저가 أدنى',
  ),
};
/** Words that say nothing of whose price it is. */
const filler = anyOf('plus en de kurs', '价 價 後 后');

function without(text: string, pattern: RegExp): string {
  let rest = text;
  while (pattern.test(rest)) rest = rest.replace(pattern, ' ');
  return rest;
}

/**
 * What is left of a header without the words for one part of a bar, which names the instrument: `spy` for the high
 * `SPY.High`, and nothing for the close `4. Adj Close`. `hasPart` says whether the header names that part at all.
 */
export function stemOf(
  name: string,
  part: 'high' | 'low' | 'close',
): { stem: string; isAdjusted: boolean; hasPart: boolean } {
  const text = words(name.replace(/^\d[a-z]?\. /, '')).replace(/\badj(high|low)\b/, 'adj $1');
  const rest = part === 'close' ? text : text.replace(barParts[part], ' ');
  const stem = [adjusted, close, price, filler]
    .reduce(without, rest)
    .split(' ')
    .filter(Boolean)
    .sort()
    .join(' ');
  const hasPart = part === 'close' ? close.test(text) || price.test(text) : rest !== text;
  return { stem, isAdjusted: adjusted.test(text), hasPart };
}
