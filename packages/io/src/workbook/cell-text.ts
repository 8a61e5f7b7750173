import { uncalculated } from './formula-tally';
import { formatShows, type Shows } from './number-format';
import { numberCell, type Stored } from './stored-cell';
import { attributeNamed, elementsNamed, unescape, type Element } from './xml';

/** What the sheets of a workbook have in common. */
export interface Shared {
  readonly strings: readonly string[];
  readonly styles: readonly (Shows | null)[];
  /** Whether the workbook asks to be calculated when it is opened. */
  readonly stale: boolean;
}

const [texts, values, formats, formatLists, styleLists, styles] = [
  't',
  'v',
  'numFmt',
  'numFmts',
  'cellXfs',
  'xf',
].map(elementsNamed);
const [type, style, formatId, formatCode] = ['t', 's', 'numFmtId', 'formatCode'].map(attributeNamed);

/** The runs of a string, without the pronunciation that follows Japanese text. */
export function richText(xml: string): string {
  const runs = [...texts(xml.split(/<(?:\w{1,20}:)?rPh\b/, 1)[0])];
  return unescape(runs.map(({ body }) => body).join('')).trim();
}

/** What each style shows a number as. */
export function styleShows(xml: string): (Shows | null)[] {
  const [[codes], [list]] = [formatLists(xml), styleLists(xml)];
  const custom = new Map(
    Array.from(formats(codes?.body ?? ''), ({ tag }) => [formatId(tag), formatCode(tag)]),
  );
  return Array.from(styles(list?.body ?? ''), ({ tag }) =>
    formatShows(Number(formatId(tag)), custom.get(formatId(tag))),
  );
}

export function hasFormula({ body }: Element): boolean {
  return body.includes('f') && /<(?:\w{1,20}:)?f[\s/>]/.test(body);
}

function valueOf({ body }: Element): string {
  const [element] = values(body);
  return element?.body.trim() ?? '';
}

/** Whether a formula's result is what a program that cannot calculate would store. */
export function likePlaceholder(cell: Element): boolean {
  return ['', 'n'].includes(type(cell.tag)) && Number(valueOf(cell)) === 0;
}

/** A cell's stored value. A formula counts by its last result. */
export function storedCell(cell: Element, shared: Shared): Stored {
  const kind = type(cell.tag);
  if (kind === 'inlineStr') return richText(cell.body);
  const value = valueOf(cell);
  if (value === '') return kind !== 'str' && hasFormula(cell) ? uncalculated : '';
  if (kind === 's') return shared.strings[Number(value)] ?? '#REF!';
  if (kind === 'b') return value === '0' ? 'FALSE' : 'TRUE';
  if (kind !== '' && kind !== 'n') return unescape(value);
  return numberCell(value, shared.styles[Number(style(cell.tag))]);
}
