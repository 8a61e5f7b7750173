import type { Warning } from '@logvol/core';
import type { Book, PriceSeries } from '../book';
import { countBefore } from '../join/calendar';
import type { UsedSeries } from '../join/series';

/** A price that moves by more between two downloads has been adjusted or corrected, and not just rounded. */
const REVISED = 0.005;

function extended(saved: PriceSeries, { name, dates, values }: UsedSeries, warnings: Warning[]): PriceSeries {
  const kept = countBefore(saved.dates, dates[0]);
  if (kept === 0) return { dates, values };
  const ratio = saved.dates[kept] === dates[0] ? values[0] / Number(saved.values[kept]) : 1;
  // A restated history differs on the next date too. A lone difference is a corrected price.
  const next = saved.dates[kept + 1] === dates[1] ? values[1] / Number(saved.values[kept + 1]) : 1;
  const factor = Math.abs(next / ratio - 1) < Math.abs(ratio - 1) / 2 ? ratio : 1;
  if (Math.abs(ratio - 1) > REVISED) {
    const done =
      factor === 1
        ? 'It is taken as a correction of that price alone. After a split, give prices that reach further back.'
        : 'The saved prices before it are scaled to match, as after a split or a dividend.';
    warnings.push({
      code: 'unclear-overlap',
      message: `The price of "${name}" on ${dates[0]} is ${ratio.toPrecision(4)} times the saved one. ${done}`,
    });
  }
  const all = new Float64Array(kept + values.length);
  for (let t = 0; t < kept; t++) all[t] = Number(saved.values[t]) * factor;
  all.set(values, kept);
  return { dates: [...saved.dates.slice(0, kept), ...dates], values: all };
}

/** Today's series, each after the saved prices that come before its first. Where both have a date, today's counts. */
export function extendPrices(
  saved: Book['prices'],
  used: readonly UsedSeries[],
): { prices: Book['prices']; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const earlier = ({ name }: UsedSeries): PriceSeries | undefined =>
    Object.hasOwn(saved, name) ? saved[name] : undefined;
  const prices = used.map((series) => {
    const own = earlier(series);
    return [series.name, own ? extended(own, series, warnings) : series] as const;
  });
  const apart = used.filter((series) => series.dates[0] > (earlier(series)?.dates.at(-1) ?? series.dates[0]));
  if (apart.length > 0) {
    const [{ name, dates }] = apart;
    const others = apart.length > 1 ? ` The same holds for ${apart.length - 1} more series.` : '';
    const message = `The saved prices of "${name}" end on ${saved[name].dates.at(-1)}, and the new ones start on ${dates[0]}.${others} Give prices that reach back to the saved date, so that a missed day or a split can be told.`;
    warnings.push({ code: 'unclear-overlap', message });
  }
  return { prices: Object.fromEntries(prices), warnings };
}
