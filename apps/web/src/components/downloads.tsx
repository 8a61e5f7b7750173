import { inPlainWords } from '@logvol/core/internal/options';
import { reportHtml, type View } from '@logvol/toolkit';
import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { commandOf, recipeOf } from '../recipe';
import { inWorker } from '../worker/client';
import { problemOf } from '../worker/problem';
import type { FileKind, Request, Task } from '../worker/types';
import { CodeDialog } from './code-dialog';
import { singleClick } from './single-click';

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

interface Props {
  readonly view: View;
  readonly request: Request;
  readonly job: Task;
  /** The result no longer answers the settings. */
  readonly isStale: boolean;
  readonly children?: ComponentChildren;
}

/** What can be taken away from a result. */
export function Downloads({ view, request, job, isStale, children }: Props): VNode {
  const [making, setMaking] = useState<readonly string[]>([]);
  const [failure, setFailure] = useState<{ view: View; message: string }>();
  const recipe = recipeOf(request, job);
  const stem = `${request.source.name.replace(/^example:|\.\w+$/g, '')}-${job.command.replace(/-.*/, '')}`;

  const report = async (): Promise<Blob> => {
    // A document apart from the page, in which the report's own styles are inert.
    const blank = document.implementation.createHTMLDocument();
    return new Blob([await reportHtml(view, { command: commandOf(recipe), document: blank })], {
      type: 'text/html',
    });
  };
  const file = (kind: FileKind) => () => inWorker('file', { ...request, job, kind });
  const button = (label: string, name: string, make: () => Promise<Blob>): VNode => {
    const download = async (): Promise<void> => {
      if (making.includes(label)) return;
      setMaking((old) => [...old, label]);
      setFailure(undefined);
      try {
        save(name, await make());
      } catch (error) {
        setFailure({ view, message: `${name} could not be made. ${inPlainWords(problemOf(error))}` });
      }
      setMaking((old) => old.filter((other) => other !== label));
    };
    return (
      <button
        type="button"
        class="button download"
        aria-label={`Download ${label}`}
        disabled={isStale}
        onClick={singleClick(() => void download())}
      >
        {label}
      </button>
    );
  };
  return (
    <div class="downloads" role="group" aria-label="Take away" aria-busy={making.length > 0}>
      {button('Report', `${stem}.html`, report)}
      {job.command !== 'test' && button('CSV', `${stem}.csv`, file('table'))}
      {/^(fit|forecast|select)/.test(job.command) && button('Saved model', `${stem}.json`, file('saved'))}
      {children}
      <CodeDialog recipe={recipe} disabled={isStale} />
      {failure?.view === view && (
        <p class="error" role="alert">
          {failure.message}
        </p>
      )}
    </div>
  );
}
