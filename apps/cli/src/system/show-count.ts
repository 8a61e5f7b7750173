import { tell } from './streams';

const clearLine = '\r\x1b[K';

function timeLeft(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Counts jobs on standard error: on one line that is kept up to date, or else with a new line every ten seconds. */
export function showCount(inPlace: boolean): {
  update(progress: { readonly done: number; readonly total: number }): void;
  end(): void;
} {
  let first: { time: number; done: number } | undefined;
  let shownAt = inPlace ? -Infinity : performance.now();
  return {
    update({ done, total }) {
      const time = performance.now();
      first ??= { time, done };
      if (time - shownAt < (inPlace ? 100 : 10_000)) return;
      shownAt = time;
      const seconds = ((time - first.time) * (total - done)) / (done - first.done) / 1000;
      const left = Number.isFinite(seconds) ? `, about ${timeLeft(seconds)} left` : '';
      const text = `${done} of ${total} (${Math.floor((100 * done) / total)}%)${left}`;
      tell(inPlace ? clearLine + text : `${text}\n`);
    },
    end: () => tell(inPlace && first ? clearLine : ''),
  };
}
