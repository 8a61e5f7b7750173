import type { Model, Params, State, Warning } from '@logvol/core';
import { listed, named, say } from '@logvol/core/internal/options';
import type { JobData } from '../types/jobs';

/** Warns of the first of some dates whose year lies outside those of the holidays. */
function uncovered(holidays: readonly string[], dates: readonly string[]): Warning[] {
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

/** What the data lack for a model's holiday dummy. With a fit's `params`, that may be any holiday at all. */
export function holidayWarnings(
  { options }: Pick<Model, 'options'>,
  { dates, holidays }: Pick<JobData, 'dates' | 'holidays'>,
  params?: Params,
): Warning[] {
  const { calendar, meanCalendar, drop } = options as Record<string, string[] | undefined>;
  if (!dates || !holidays || ![calendar, meanCalendar].flat().includes('holiday')) return [];
  if (!params || [...Object.keys(params), ...listed(drop)].some((name) => /holiday$/i.test(name)))
    return uncovered(holidays, [dates[0], dates[dates.length - 1]]);
  return [
    {
      code: 'missing-holidays',
      message: 'No observation falls on a holiday, so the model has no holiday dummy.',
    },
  ];
}

/** Warns if a forecast ends after the years that the holidays cover. */
export function holidaysAhead(
  { holidays }: State,
  steps: readonly { readonly target: string | null }[],
): Warning[] {
  const last = steps.at(-1)?.target;
  return holidays && last ? uncovered(holidays, [last]) : [];
}
