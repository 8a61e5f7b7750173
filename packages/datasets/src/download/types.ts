export interface DownloadOptions {
  /** The first day: `2020-03-16`, or the start of `2020-03` or `2020`. */
  readonly from?: string;
  /** The last day, in the same forms; all of that year or month is included. */
  readonly to?: string;
  /** A mirror or proxy to ask in place of the publisher. The publisher's paths are added to it. */
  readonly baseUrl?: string;
  /** Seconds allowed for each try, with its whole answer; 120 by default. */
  readonly timeout?: number;
  /** Further tries after a failure that may pass, up to 10; 3 by default. */
  readonly retries?: number;
  /** The largest answer accepted, after unpacking; 200 MB by default. */
  readonly maxBytes?: number;
  /** Called before each wait for another try. */
  readonly onRetry?: (retry: { readonly cause: string; readonly seconds: number }) => void;
  readonly signal?: AbortSignal;
}

export interface EcbOptions extends DownloadOptions {
  /** ISO codes, such as `USD`. */
  readonly currency: string | readonly string[];
}

export interface EnerginetOptions extends DownloadOptions {
  /** Price areas, such as `DK1`. */
  readonly area: string | readonly string[];
  readonly from: string;
}

/** A publisher's series on common rows, oldest first. */
export interface Download {
  /** ISO dates, or local times with their offset. */
  readonly dates: string[];
  /** One for each currency or area. NaN where missing. */
  readonly series: readonly { readonly name: string; readonly values: Float64Array }[];
  readonly unit: string;
  /** What the publisher asks to have shown beside the data. */
  readonly credit: string;
}
