/** How many answers for each call under way may wait behind a slow one. This bounds the memory. */
const backlog = 16;

/** The answers of calls in their order. A call starts when it is drawn, and `width()` of them are kept under way. */
export async function* inOrder<Value>(
  calls: Iterator<Promise<Value>>,
  width: () => number,
  signal?: AbortSignal,
): AsyncGenerator<Value> {
  const slots: { answer?: { value: Value } }[] = [];
  let running = 0;
  let failure: { reason: unknown } | undefined;
  let wake = (): void => undefined;
  const onAbort = (): void => wake();

  const start = async (call: Promise<Value>): Promise<void> => {
    const slot: (typeof slots)[number] = {};
    slots.push(slot);
    running++;
    try {
      slot.answer = { value: await call };
    } catch (reason) {
      failure ??= { reason };
    }
    running--;
    wake();
  };

  signal?.addEventListener('abort', onAbort);
  try {
    for (;;) {
      signal?.throwIfAborted();
      while (!failure && running < width() && slots.length < backlog * width()) {
        const next = calls.next();
        if (next.done) break;
        void start(next.value);
      }
      if (slots.length === 0) return;
      const { answer } = slots[0];
      if (answer) {
        slots.shift();
        yield answer.value;
      } else if (failure) throw failure.reason;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  } finally {
    signal?.removeEventListener('abort', onAbort);
  }
}
