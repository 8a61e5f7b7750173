import { PRICE_FAULTS } from '@logvol/core/internal/checks';

const code = `(?:${PRICE_FAULTS.join('|')})`;

/** A user's text cannot match: JSON escapes its quotes, and in CSV only the warnings come before the last two cells. */
const inJson = new RegExp(`"code":"${code}"`);
const inCsv = new RegExp(`[ ,]${code}[a-z -]*,,\\r?$`);

/** How many of these lines of results warn of their prices. It reads the text, as that is all that an earlier run leaves. */
export function countSuspect(lines: string): number {
  return lines.split('\n').filter((line) => (line.startsWith('{') ? inJson : inCsv).test(line)).length;
}
