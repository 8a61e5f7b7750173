export type Turn = <Value>(alone: boolean, work: () => Promise<Value>) => Promise<Value>;

/** Work runs side by side, but work that must be alone waits for all before it and holds up all after it. */
export function takeTurns(): Turn {
  const unfinished = new Map<Promise<unknown>, boolean>();
  return (alone, work) => {
    const before = [...unfinished].filter(([, isAlone]) => alone || isAlone).map(([promise]) => promise);
    const done = Promise.allSettled(before)
      .then(work)
      .finally(() => unfinished.delete(done));
    unfinished.set(done, alone);
    return done;
  };
}
