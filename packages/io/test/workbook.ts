import { strToU8, zipSync } from 'fflate';

/** A workbook of sheets given as rows. A cell is text, a number, `{ serial }` for a date, or `{ xml }`. */
export function workbook(sheets, { from1904 = false } = {}) {
  const strings = [];
  const cell = (value, at) => {
    if (value === null) return '';
    if (typeof value === 'number') return `<c r="${at}" s="2"><v>${value}</v></c>`;
    if (typeof value === 'string') return `<c r="${at}" t="s"><v>${strings.push(value) - 1}</v></c>`;
    return value.xml ?? `<c r="${at}" s="1"><v>${value.serial}</v></c>`;
  };
  const row = (cells, r) =>
    `<row r="${r + 1}">${cells.map((value, c) => cell(value, `${'ABCDEFGH'[c]}${r + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const link = (id, type, path) => `<Relationship Id="${id}" Type="x/${type}" Target="${path}"/>`;
  const parts = {
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/s${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook><workbookPr date1904="${+from1904}"/><sheets>${names.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => link(`r${i}`, 'worksheet', `s${i}.xml`)).join('')}${link('a', 'styles', '/xl/styles.xml')}${link('b', 'sharedStrings', 'text.xml')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\\.mm\\.yyyy"/><numFmt numFmtId="165" formatCode="[Red]0.0 &quot;days&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs></styleSheet>',
    'xl/text.xml': `<sst>${strings.map((text) => `<si><t>${text.replaceAll('&', '&amp;')}</t></si>`).join('')}</sst>`,
  };
  return zip(parts);
}

export function zip(files) {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? strToU8(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), { mtime: '2024-01-15' });
}
