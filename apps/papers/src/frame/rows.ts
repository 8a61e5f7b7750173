import type { Figure, Table } from './study';
import { decimalsOf, verdictOf, type Verdict } from './verdict';

export const HEADINGS = ['Figure', 'Paper', 'Ours', 'S.e. of the gap', 'Verdict'];

function shown(value: number | null | undefined, { paper }: Figure): string {
  if (value === undefined) return '';
  if (value === null || !Number.isFinite(value)) return 'none';
  if (paper === null) return Number.isInteger(value) ? String(value) : String(Number(value.toPrecision(4)));
  return value.toFixed(
    Number.isInteger(value) && decimalsOf(paper) === 0 ? 0 : Math.max(0, decimalsOf(paper) + 1),
  );
}

/** A table as cells, with the causes of its differences as numbered notes. */
export function rowsOf({ figures }: Table): {
  rows: { cells: string[]; verdict: Verdict }[];
  causes: string[];
} {
  const causes: string[] = [];
  const rows = figures.map((figure) => {
    const verdict = verdictOf(figure);
    const cause = verdict.startsWith('differs') ? figure.cause : undefined;
    if (cause !== undefined && !causes.includes(cause)) causes.push(cause);
    const said = cause === undefined ? verdict : `differs [${causes.indexOf(cause) + 1}]`;
    const cells = [
      figure.label,
      figure.paper ?? '',
      shown(figure.ours, figure),
      shown(figure.standardError, figure),
      said,
    ];
    return { cells, verdict };
  });
  return { rows, causes: causes.map((cause, i) => `[${i + 1}] ${cause}`) };
}
