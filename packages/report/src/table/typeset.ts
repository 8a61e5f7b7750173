import { printable } from '../text/printable';

/** Text, or a number as it is to be printed, with the stars of its significance. */
export type Entry = string | { readonly figure: string; readonly stars?: number };

export type Row = readonly Entry[];

/** A table before it is written in either language. Its first column names the rows, and rules part its panels. */
export interface Sheet {
  readonly caption: string;
  readonly headings: readonly string[];
  readonly panels: readonly (readonly Row[])[];
  readonly notes: readonly string[];
}

/** What LaTeX would read as a command, join in a ligature or lack in its default fonts. */
const LATEX: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '"': '\\texttt{"}',
  '`': '\\textasciigrave{}',
  '[': '{[}',
  ']': '{]}',
  '*': '{*}',
  '-': '-{}',
  '−': '$-$',
  '²': '$^2$',
  '√': '$\\surd$',
  σ: '$\\sigma$',
  ε: '$\\varepsilon$',
  ψ: '$\\psi$',
  χ: '$\\chi$',
};

const latexText = (text: string): string =>
  printable(text).replace(/[\\^~<>|"`[\]*−²√σεψχ#$%&_{}]|-(?=-)/g, (mark) => LATEX[mark] ?? `\\${mark}`);

function latexEntry(entry: Entry): string {
  if (typeof entry === 'string') return latexText(entry);
  if (!/\d/.test(entry.figure)) return latexText(entry.figure);
  const number = entry.figure.replace(/e\+?(-?\d+)/, '\\times 10^{$1}').replace(/,/g, '{,}');
  return `$${entry.stars ? `{${number}}^{${'*'.repeat(entry.stars)}}` : number}$`;
}

function latex({ caption, headings, panels, notes }: Sheet): string[] {
  const line = (row: Row): string => `${row.map(latexEntry).join(' & ')} \\\\`;
  return [
    '% Needs \\usepackage{booktabs}',
    '\\begin{table}[htbp]',
    '\\centering',
    '\\small',
    `\\caption{${latexText(caption)}}`,
    `\\begin{tabular}{l${'c'.repeat(headings.length - 1)}}`,
    '\\toprule',
    line(headings),
    ...panels.flatMap((rows) => ['\\midrule', ...rows.map(line)]),
    '\\bottomrule',
    '\\end{tabular}',
    ...(notes.length > 0
      ? ['\\par\\smallskip', `\\parbox{\\linewidth}{\\footnotesize ${latexText(notes.join(' '))}}`]
      : []),
    '\\end{table}',
  ];
}

/** With the marks of emphasis, links, HTML and mathematics escaped, and those by which an address links itself. */
const markdownText = (text: string): string =>
  printable(text).replace(/[\\`*_[\]<>|&~$#@]|:(?=\/\/)|(?<=www)\./gi, '\\$&');

function markdown({ caption, headings, panels, notes }: Sheet): string[] {
  const cells = [headings, ...panels.flat()].map((row) =>
    row.map((entry) =>
      markdownText(typeof entry === 'string' ? entry : entry.figure + '*'.repeat(entry.stars ?? 0)),
    ),
  );
  const widths = headings.map((_, j) => Math.max(3, ...cells.map((row) => row[j].length)));
  const rule = widths.map((width, j) => (j === 0 ? ':'.padEnd(width, '-') : ':'.padStart(width, '-')));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, j) => (j === 0 ? cell.padEnd(widths[j]) : cell.padStart(widths[j]))).join(' | ')} |`;
  return [
    `Table: ${markdownText(caption)}`,
    '',
    ...cells.toSpliced(1, 0, rule).map(line),
    ...(notes.length > 0 ? ['', `Notes: ${markdownText(notes.join(' '))}`] : []),
  ];
}

const WRITERS = { latex, markdown };

export type TableFormat = keyof typeof WRITERS;

/** More columns than this do not fit a page, and go on in a further table. */
const MOST_COLUMNS = 5;

function parts(sheet: Sheet): Sheet[] {
  const columns = sheet.headings.length - 1;
  const each = Math.ceil(columns / Math.ceil(columns / MOST_COLUMNS));
  return Array.from({ length: Math.ceil(columns / each) }, (_, part) => {
    const cut = <Cell>(row: readonly Cell[]): Cell[] => [
      row[0],
      ...row.slice(1 + part * each, 1 + (part + 1) * each),
    ];
    return {
      caption: part === 0 ? sheet.caption : `${sheet.caption} (continued)`,
      headings: cut(sheet.headings),
      panels: sheet.panels
        .map((rows) => rows.map(cut).filter((row) => row.slice(1).some((entry) => entry !== '')))
        .filter((rows) => rows.length > 0),
      notes: (part + 1) * each < columns ? [] : sheet.notes,
    };
  });
}

export const typeset = (sheets: readonly Sheet[], format: TableFormat): string =>
  sheets
    .flatMap(parts)
    .map((sheet) => `${WRITERS[format](sheet).join('\n')}\n`)
    .join('\n');
