export interface DrawOptions {
  /** The page's own by default. */
  readonly document?: Document;
  /** In pixels. The height follows, and the layers are thinned to suit. */
  readonly width: number;
  /** Shows the values under the pointer, or at the point that the arrow keys lead to. */
  readonly interactive?: boolean;
  /** The part of a date or row axis to show, with y rescaled to it. */
  readonly range?: readonly [number, number];
}

/** An `svg` element, with the scales that Observable Plot gave it. */
export interface Drawing extends SVGSVGElement {
  scale(
    name: 'x' | 'y',
  ): { apply(value: unknown): number; invert?(pixel: number): number | Date } | undefined;
}
