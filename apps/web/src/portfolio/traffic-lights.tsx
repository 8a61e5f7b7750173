import { count, roundedPercent } from '@logvol/toolkit/internal';
import type { VNode } from 'preact';
import { capitalised } from '../settings/described';
import type { Light } from './types';

const ZONES = ['green', 'yellow', 'red'] as const;

/** The Basel zone of each level, in words as well as in colour. */
export function TrafficLights({ lights }: { lights: readonly Light[] }): VNode {
  return (
    <div class="lights">
      {lights.map(({ zone, level, violations }) => (
        <p class="light">
          <span class="lamps" aria-hidden>
            {ZONES.map((own) => (
              <i class={own === zone ? zone : undefined} />
            ))}
          </span>
          <span>
            <strong>
              {capitalised(zone)} zone at {roundedPercent(level, 10)}
            </strong>{' '}
            Basel traffic light: {count(violations, 'recent violation')}
          </span>
        </p>
      ))}
    </div>
  );
}
