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
  /** The longest wait before another try, in seconds; 1800 by default. A publisher that asks for more ends the download. */
  readonly maxWait?: number;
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
  /**
   * A period across 1 October 2025 takes two requests. The first answer is kept here by its address, so that a call
   * after a failure need not ask for it again. A `Map` will do.
   */
  readonly cache?: {
    get(address: string): string | undefined;
    set(address: string, answer: string): unknown;
  };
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
