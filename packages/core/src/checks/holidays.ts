import type { Model, Params } from '../contracts';
import type { Rows } from '../data/sample';
import type { Warning } from '../errors';
import { named, say } from '../options/say';

/** Warns of the first of some dates whose year lies outside those of the holidays. */
export function uncoveredYears(holidays: readonly string[], dates: readonly string[]): Warning[] {
  const years = holidays.map((day) => day.slice(0, 4)).sort();
  const year = dates
    .map((date) => date.slice(0, 4))
    .find((own) => !(own >= years[0] && own <= years[years.length - 1]));
  if (year === undefined) return [];
  return [
    {
      code: 'missing-holidays',
      ...say`The holidays do not reach ${year}, so it counts as having none. Add them to ${named('holidays')}.`,
    },
  ];
}

/** What a fit with a holiday dummy lacks. */
export function holidayWarnings({ options }: Model, params: Params, { dates, holidays }: Rows): Warning[] {
  const { calendar, meanCalendar, drop = [] } = options as Record<string, unknown>;
  if (!dates || !holidays || ![calendar, meanCalendar].flat().includes('holiday')) return [];
  if ([Object.keys(params), drop as string[]].flat().some((name) => /holiday$/i.test(name)))
    return uncoveredYears(holidays, [dates[0], dates[dates.length - 1]]);
  return [
    {
      code: 'missing-holidays',
      message: 'No observation falls on a holiday, so the model has no holiday dummy.',
    },
  ];
}
