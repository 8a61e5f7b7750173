import type { ComponentChildren, VNode } from 'preact';
import { givenFiles } from '../use-file-drop';
import type { Given } from '../worker/types';

interface Props {
  readonly id?: string;
  readonly class?: string;
  readonly accept?: string;
  readonly multiple?: boolean;
  readonly 'aria-describedby'?: string;
  readonly onFiles: (files: Given[]) => void;
  readonly children: ComponentChildren;
}

/** Opens the browser's file dialog. The same file may be chosen again. */
export function FileButton({ class: look = 'button', onFiles, children, ...input }: Props): VNode {
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    if (currentTarget.files?.length) onFiles(givenFiles(currentTarget.files));
    currentTarget.value = '';
  };
  return (
    <label class={look}>
      {children}
      <input {...input} class="unseen" type="file" onChange={choose} />
    </label>
  );
}
