import { damaged } from '../archive/feed';
import type { Zip } from '../archive/open-zip';
import { unsupported } from '../formats/refusals';
import type { Sheet } from '../grid';
import { checkLimit } from '../limits';
import type { ReadOptions } from '../types';
import { richText, styleShows, type Shared } from './cell-text';
import { chooseSheet } from './choose-sheet';
import { openParts } from './parts';
import { readWorksheet } from './read-worksheet';
import { attributeNamed, elementsNamed } from './xml';

const [sheetsOf, stringsOf] = ['sheet', 'si'].map(elementsNamed);
const [sheetId, sheetName, state] = ['id', 'name', 'state'].map(attributeNamed);

/** The table of an .xlsx workbook. */
export async function readWorkbook(zip: Zip, file: string, options: ReadOptions): Promise<Sheet> {
  const parts = openParts(zip, file);
  const named = (await parts.links('')).find(({ type }) => type === 'officeDocument')?.path;
  const main = named !== undefined && parts.has(named) ? named : 'xl/workbook.xml';
  if (/\.bin$/i.test(main)) throw unsupported(file, 'an .xlsb workbook');
  const workbook = parts.has(main) ? await parts.text(main) : '';
  if (!/<(\w{1,20}:)?workbook[\s>]/.test(workbook))
    throw unsupported(file, 'an office document other than .xlsx');
  const links = await parts.links(main);
  const part = async (type: string): Promise<string> => {
    const link = links.find((link) => link.type === type && parts.has(link.path));
    return link ? parts.text(link.path) : '';
  };

  const strings: string[] = [];
  for (const { body } of stringsOf(await part('sharedStrings')))
    checkLimit(file, 'rows', strings.push(richText(body)));
  const shared: Shared = {
    strings,
    styles: styleShows(await part('styles')),
    stale: /\sfullCalcOnLoad=["'](1|true)/.test(workbook),
  };
  const paths = new Map(links.map(({ id, path }) => [id, path]));
  const tabs = Array.from(sheetsOf(workbook), ({ tag }) => ({
    name: sheetName(tag),
    hidden: /hidden/i.test(state(tag)),
    read: async () => {
      const path = paths.get(sheetId(tag));
      if (path === undefined && sheetId(tag) !== '') throw damaged(file);
      return readWorksheet(path === undefined ? '' : await parts.text(path), shared, file, options);
    },
  }));
  return chooseSheet(tabs, /\sdate1904=["'](1|true)/.test(workbook), file, options);
}
