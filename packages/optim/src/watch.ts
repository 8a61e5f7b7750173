let onPoint: (() => void) | undefined;

/** Tells the watcher, if there is one, that a search tries a point. */
export function notePoint(): void {
  onPoint?.();
}

/** Runs synchronous work, and tells `listener` the count so far each time that a minimiser within it tries a point. */
export function watchSearches<Result>(listener: (points: number) => void, work: () => Result): Result {
  const outer = onPoint;
  let points = 0;
  onPoint = () => {
    outer?.();
    listener(++points);
  };
  try {
    return work();
  } finally {
    onPoint = outer;
  }
}
