import type { State } from '@logvol/core';
import { inZone, secondsOf } from '@logvol/core/internal/data';
import type { JobData } from '../jobs/types/jobs';

type Dated = Pick<JobData, 'dates' | 'zone' | 'source'>;

/** Whether the reader turned times in UTC into local ones. */
export const isFromUtc = (source?: Pick<NonNullable<JobData['source']>, 'choices'>): boolean =>
  source?.choices.some(({ what }) => what === 'local time') ?? false;

/** The data on the clock that a saved model's calendar terms were fitted on. Without a zone, that is its file's first. */
export function onSavedClock<Data extends Dated>({ date, zone }: State, data: Data): Data {
  const { dates, source } = data;
  if (!dates || date === null) return data;
  if (zone) return { ...data, zone, dates: inZone(dates, zone) };
  const hasOffset = (text: string): boolean => /[T ].*[Z+-]/.test(text);
  const written = (text: string): string => {
    if (!hasOffset(text) || /[T ].*[+-]/.test(date)) return text;
    const mark = date.endsWith('Z') ? 'Z' : '';
    const isUtc = mark !== '' || isFromUtc(source);
    return isUtc
      ? new Date(secondsOf(text) * 1000).toISOString().replace(/(\.000)?Z$/, mark)
      : text.replace(/Z$|[+-]\d\d:\d\d$/, '');
  };
  const wasMoved = data.zone !== undefined || isFromUtc(source);
  return wasMoved ? { ...data, zone: undefined, dates: dates.map(written) } : data;
}
