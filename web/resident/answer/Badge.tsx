/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { Icon } from '../Icon.tsx';
import { useWords, type Key } from '../words.tsx';
import { lookOf, type Status } from './wording.ts';

export function Badge({ status, label = `short.${status}` }: { status: Status; label?: Key }): VNode {
  const look = lookOf(status);
  return (
    <span class={`badge ${look}`}>
      <Icon name={look} />
      {useWords().say(label)}
    </span>
  );
}
