import type { View, ViewOptions } from '@logvol/report';
import * as v from 'valibot';
import type { ViewedJob, ViewedResult } from '../types/jobs';
import type * as Views from '../results/views';

export const viewField = v.optional(
  v.union([v.boolean(), v.strictObject({ points: v.optional(v.number()) })]),
);

/** The `view` of a result, if the job asks for one. Only then is the code of the views loaded. */
export async function viewIfAsked(
  { view }: ViewedJob,
  make: (views: typeof Views, options: ViewOptions) => View,
): Promise<ViewedResult> {
  return view ? { view: make(await import('../results/views'), view === true ? {} : view) } : {};
}
