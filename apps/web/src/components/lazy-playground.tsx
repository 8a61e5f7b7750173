import type { ComponentType, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';

/** The playground, whose code is loaded when it is first opened. */
export function LazyPlayground(): VNode {
  const [loaded, setLoaded] = useState<{ Playground: ComponentType } | 'failed'>();
  useEffect(() => {
    import('../playground').then(setLoaded, () => setLoaded('failed'));
  }, []);
  if (loaded === 'failed') return <p role="alert">The playground could not be loaded. Reload the page.</p>;
  return loaded ? <loaded.Playground /> : <div class="skeleton" />;
}
