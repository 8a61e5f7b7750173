import type { ComponentType, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { OwnTabProps } from '../own-tab';
import { OWN_TABS, type OwnTab } from '../tabs';

export function LazyTab({ tab, ...props }: OwnTabProps & { tab: OwnTab }): VNode {
  const [loaded, setLoaded] = useState<{ Tab: ComponentType<OwnTabProps> } | 'failed'>();
  useEffect(() => {
    OWN_TABS[tab]().then(
      (Tab) => setLoaded({ Tab }),
      () => setLoaded('failed'),
    );
  }, []);
  return (
    <div id={props.isShown ? 'result' : undefined} class="wide" tabIndex={-1} hidden={!props.isShown}>
      {loaded === 'failed' && <p role="alert">This tab could not be loaded. Reload the page.</p>}
      {typeof loaded === 'object' && <loaded.Tab {...props} />}
      {loaded === undefined && <div class="skeleton" aria-busy />}
    </div>
  );
}
