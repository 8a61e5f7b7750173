import { LogvolError } from '@logvol/core';
import { named, say } from '@logvol/core/internal/options';
import { quote } from '../phrases';

/** What the clocks of a zone read at each instant. The offset is looked up again only past a transition. */
export async function toZone(instants: Float64Array, rows: Uint32Array, zone: string): Promise<Float64Array> {
  const { Temporal } = await import('temporal-polyfill');
  try {
    Temporal.Instant.fromEpochMilliseconds(0).toZonedDateTimeISO(zone);
  } catch {
    const message = say`${named('zone')} ${quote(String(zone))} is not a known time zone. Give a name such as
      Europe/Copenhagen or UTC.`;
    throw new LogvolError('invalid-option', message, { option: 'zone' });
  }
  const clock = new Float64Array(instants.length).fill(NaN);
  let [offset, until] = [0, -Infinity];
  for (const row of rows) {
    if (instants[row] >= until) {
      const local = Temporal.Instant.fromEpochMilliseconds(Math.floor(instants[row])).toZonedDateTimeISO(
        zone,
      );
      offset = local.offsetNanoseconds / 1e6;
      until = local.getTimeZoneTransition('next')?.epochMilliseconds ?? Infinity;
    }
    clock[row] = instants[row] + offset;
  }
  return clock;
}
