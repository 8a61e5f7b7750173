import { offsetsOf } from '@logvol/core/internal/data';

/** One zone for each usual way of changing the clocks. */
const ZONES = [
  'CET',
  'Europe/London',
  'EET',
  'America/New_York',
  'America/Chicago',
  'America/Denver',
  'America/Los_Angeles',
  'America/Halifax',
  'Australia/Sydney',
  'Australia/Adelaide',
  'Pacific/Auckland',
  'America/Santiago',
  'Asia/Jerusalem',
];

/**
 * A zone whose clocks are `minutes` ahead of UTC at each of these instants. It tells when they will change next.
 */
export function guessZone(
  instants: Float64Array,
  minutes: Float32Array,
): { zone: string; reason: string } | null {
  const first = minutes.find((value) => !Number.isNaN(value)) ?? NaN;
  const changes = minutes.some((value) => Math.abs(value - first) > 0);
  const zone = ZONES.find((name) => {
    const offsets = offsetsOf(name);
    for (let row = 0; row < instants.length; row++)
      if (!Number.isNaN(minutes[row]) && offsets(instants[row] / 1000) !== 60 * minutes[row]) return false;
    return true;
  });
  if (zone === undefined) return null;
  return {
    zone,
    reason: changes
      ? 'its clocks change as the file’s do'
      : 'a guess, as the file shows no change of the clocks',
  };
}
