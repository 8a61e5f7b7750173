import type * as Charts from './draw-chart';

/** Loads Observable Plot, which nothing else in this package needs, and gives the function that draws with it. */
export async function loadCharts(): Promise<typeof Charts> {
  return import('./draw-chart');
}
