/** @jsxImportSource preact */
import type { VNode } from 'preact';
import type { SiteHead } from '../../server/publish/public-data.ts';
import { useWords } from './words.tsx';

interface PickerProps {
  head: SiteHead;
  shown: number;
  onChoose: (position: number) => void;
}

export function AlternativePicker({ head: { alternatives }, shown, onChoose }: PickerProps): VNode | null {
  const { say } = useWords();
  if (alternatives.length < 2) return null;
  return (
    <fieldset class="alternatives">
      <legend>{say('alternatives')}</legend>
      {alternatives.map(({ id }, position) => (
        <label key={id} class={position === shown ? 'chosen' : undefined}>
          <input type="radio" name="alternative" checked={position === shown} onChange={() => onChoose(position)} />
          {say(`alternative.${id}`)}
        </label>
      ))}
    </fieldset>
  );
}
