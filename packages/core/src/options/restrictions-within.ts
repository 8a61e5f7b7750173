import { listed } from './lists';
import { namedBy, restrictionsOn, type RestrictionOptions } from './restrictions';

/** The options with only those restrictions whose parameters are all to be kept. */
export function withRestrictionsOn<Options extends RestrictionOptions>(
  options: Options,
  keep: (name: string) => boolean,
): Options {
  const restrict = listed(options.restrict).filter((text) =>
    namedBy({ restrict: text }, 'restrict').every(keep),
  );
  const kept = Object.entries({ ...restrictionsOn(options, keep), restrict });
  return { ...options, ...Object.fromEntries(kept.filter(([key]) => key in options)) };
}
