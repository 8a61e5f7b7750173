import type { Zip } from '../archive/open-zip';
import { cellType } from '../cells/cell-type';
import { longestPart, namedPart, partChoice } from '../choose-part';
import type { Grid, Sheet } from '../grid';
import { checkLimit } from '../limits';
import { decodeText } from '../text/decode-text';
import type { ReadOptions } from '../types';
import { dateStyles, richText, type Shared } from './cell-text';
import { readWorksheet } from './read-worksheet';
import { attributeNamed, elementsNamed } from './xml';

const [relationships, sheetsOf, stringsOf] = ['Relationship', 'sheet', 'si'].map(elementsNamed);
const [linkId, linkType, target, sheetId, sheetName, state] = [
  'Id',
  'Type',
  'Target',
  'id',
  'name',
  'state',
].map(attributeNamed);

function datedRows(grid: Grid): number {
  let count = 0;
  for (let row = 0; row < grid.rows; row++)
    if (grid.cells(row).some((cell) => cellType(cell) === 'date')) count++;
  return count;
}

/** The sheet of an .xlsx workbook that was asked for, else the visible one with the most rows of numbers, or failing that of dates. */
export async function readWorkbook(zip: Zip, file: string, options: ReadOptions): Promise<Sheet> {
  const read = async (path?: string): Promise<string> =>
    path === undefined ? '' : (await decodeText(await zip.read(path), file)).text;
  const workbook = await read('xl/workbook.xml');
  const links = Array.from(relationships(await read('xl/_rels/workbook.xml.rels')), ({ tag }) => ({
    id: linkId(tag),
    type: linkType(tag).split('/').at(-1),
    path: target(tag).startsWith('/') ? target(tag).slice(1) : `xl/${target(tag)}`,
  }));
  const part = (type: string): Promise<string> =>
    read(links.find((link) => link.type === type && zip.names.includes(link.path))?.path);

  const strings: string[] = [];
  for (const { body } of stringsOf(await part('sharedStrings')))
    checkLimit(file, 'rows', strings.push(richText(body)));
  const shared: Shared = {
    strings,
    dateStyles: dateStyles(await part('styles')),
    from1904: /\sdate1904=["'](1|true)/.test(workbook),
  };
  const paths = new Map(links.map(({ id, path }) => [id, path]));
  const sheets = Array.from(sheetsOf(workbook), ({ tag }) => ({
    name: sheetName(tag),
    hidden: /hidden/i.test(state(tag)),
    path: paths.get(sheetId(tag)),
  }));

  const asked = options.sheet === undefined ? null : namedPart(sheets, options.sheet, file);
  const parts: { name: string; hidden: boolean; grid: Grid; size: number }[] = [];
  for (const sheet of asked ? [asked] : sheets)
    parts.push({ ...sheet, ...(await readWorksheet(await read(sheet.path), shared, file, options)) });
  if (parts.every(({ size }) => size === 0)) for (const sheet of parts) sheet.size = datedRows(sheet.grid);
  const visible = parts.filter(({ hidden, size }) => !hidden && size > 1);
  const chosen = longestPart(visible.length > 0 ? visible : parts, file);
  const choice = partChoice('sheet', chosen.part.name, asked ? 'as asked' : chosen.reason);
  return { grid: chosen.part.grid, choices: [choice], usualDecimal: null, unit: 'row' };
}
