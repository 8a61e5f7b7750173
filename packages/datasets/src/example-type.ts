/** A bundled data set. */
export interface Example {
  readonly name: string;
  readonly title: string;
  /** Where the numbers come from. */
  readonly origin: string;
  /** The SPDX licence of the package that the numbers come from. */
  readonly licence: string;
  readonly kind: 'prices' | 'returns';
  /** The data as a file would hold them: a header, then the rows, oldest first. */
  readonly csv: string;
}
