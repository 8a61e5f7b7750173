import { simulatedBars } from 'logvol';

/** Ten years of made-up daily bars, in place of those from your database. */
export function history(): { date: string; high: number; low: number; close: number }[] {
  const [, ...lines] = simulatedBars().csv.trim().split('\n');
  return lines.map((line) => {
    const [date, , high, low, close] = line.split(',');
    return { date, high: Number(high), low: Number(low), close: Number(close) };
  });
}
