import type { Charts } from './types';

/** Loads Observable Plot, which nothing else in this package needs, and gives the function that draws with it. */
export async function loadCharts(): Promise<Charts> {
  const { drawChart } = await import('./draw-chart');
  return { drawChart };
}
