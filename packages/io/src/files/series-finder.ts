import { LogvolError } from '@logvol/core';
import { orRefusal, say } from '@logvol/core/internal/options';
import { namesAmount, priceRank } from '../cells/header-words';
import { list, quote } from '../phrases';
import { looseName, type Offer } from './offers';

interface Match<Read> {
  readonly name: string;
  readonly file: string;
  readonly read: Read | LogvolError;
}

/** How many of the names on offer a message lists. */
const LISTED = 30;

/** A part of a bar is no instrument: the ticker LOW does not mean the column Low of every file. */
const isGeneric = ({ by, name }: Offer): boolean =>
  by === 'header' && (priceRank(name) > 0 || namesAmount(name));

/** Picks the wanted series out of any number of files as they pass, in time linear in their size. */
export class SeriesFinder<Read> {
  private readonly wanted: Set<string>;
  private readonly matches = new Map<string, Match<Read>[]>();
  private readonly read: (offer: Offer) => Read;
  private readonly offered = new Set<string>();
  private readonly files: string[] = [];

  constructor(names: readonly string[], read: (offer: Offer) => Read) {
    this.wanted = new Set(names);
    this.read = read;
    for (const name of names) this.matches.set(looseName(name), []);
  }

  /** Takes the offers of one file. A fault in a series is kept until that series is asked for. */
  add(file: string, offers: readonly Offer[]): void {
    this.files.push(file);
    const first = new Map<string, Offer['by']>();
    for (const offer of offers) {
      const { name, by } = offer;
      if (!isGeneric(offer)) this.offered.add(name);
      const key = looseName(name);
      const matches = this.matches.get(key);
      if (matches === undefined || (isGeneric(offer) && !this.wanted.has(name))) continue;
      // USD.csv with a column USD holds one series of that name.
      if ((first.get(key) ?? by) !== by) continue;
      first.set(key, by);
      matches.push({ name, file, read: orRefusal(() => this.read(offer)) });
    }
  }

  /** The one series of this name. An error starts with `owner`, which says who asked for it. */
  get(name: string, owner: string, option: string): Read {
    const alike = this.matches.get(looseName(name)) ?? [];
    const exact = alike.filter((match) => match.name === name);
    const found = exact.length > 0 ? exact : alike;
    if (found.length === 0) {
      const message = `${owner}: there is no series ${quote(name)} in ${list(this.files, 3)}. Add its file, or use one of these names: ${list(this.likeliest(name), LISTED)}.`;
      throw new LogvolError('unknown-column', message, { option });
    }
    if (found.length > 1) {
      const files = [...new Set(found.map(({ file }) => file))];
      const places = files.length > 1 ? `each of ${list(files, 5)}` : `${files[0]} more than once`;
      const message = `${owner}: ${quote(name)} is in ${places}. Leave out or rename all but one.`;
      throw new LogvolError('ambiguous-column', message, { option });
    }
    const [{ read }] = found;
    if (read instanceof LogvolError) throw new LogvolError(read.code, say`${owner}: ${read}`, read);
    return read;
  }

  /** The names on offer, those that start like this one first. */
  private likeliest(name: string): string[] {
    const start = looseName(name).slice(0, 2);
    const rank = (other: string): number => Number(!looseName(other).startsWith(start));
    return [...this.offered].sort((a, b) => rank(a) - rank(b));
  }
}
