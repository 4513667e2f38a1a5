/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Match } from '../../server/publish/address-search.ts';
import { AddressChoices } from './Choices.tsx';
import { Icon } from './Icon.tsx';
import type { Lookup, Result } from './use-lookup.ts';
import { useWords } from './words.tsx';

const PAUSE_MS = 120;
const LEAST_LETTERS = 3;
const MOST_SUGGESTIONS = 5;

/** Arrow keys step between the field and its suggestions, which Tab reaches too. */
function step(event: KeyboardEvent, form: HTMLElement): void {
  const stops = [...form.querySelectorAll<HTMLElement>('input, .choices button')];
  const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const next = by && stops[stops.indexOf(event.target as HTMLElement) + by];
  if (!next) return;
  event.preventDefault();
  next.focus();
}

export function Search({ lookup, result }: { lookup: Lookup; result: Result }): VNode {
  const { say } = useWords();
  const input = useRef<HTMLInputElement>(null);
  const pause = useRef(0);
  const [suggestions, setSuggestions] = useState<Match[]>([]);
  const [isEmpty, setIsEmpty] = useState(false);

  function close(): void {
    clearTimeout(pause.current);
    pause.current = 0;
    setSuggestions([]);
  }
  function suggest(typed: string): void {
    setIsEmpty(false);
    clearTimeout(pause.current);
    if (typed.trim().length < LEAST_LETTERS) return close();
    const own = (pause.current = window.setTimeout(() => {
      // If the addresses do not load, submitting says so.
      lookup.search(typed).then(
        ({ matches }) => pause.current === own && setSuggestions(matches.slice(0, MOST_SUGGESTIONS)),
        () => {},
      );
    }, PAUSE_MS));
  }
  function submit(event: Event): void {
    event.preventDefault();
    const typed = input.current?.value.trim() ?? '';
    setIsEmpty(!typed);
    if (typed) lookup.submit(typed);
  }

  // The field never shows one address above the answer for another.
  useLayoutEffect(() => {
    if (!input.current || result.kind === 'nothing') return;
    close();
    if (result.kind === 'place') input.current.value = result.place.address ?? '';
    else if (result.kind === 'searched') input.current.value = result.typed;
    else if (result.kind === 'no-place' || result.kind === 'several') input.current.value = '';
  }, [result]);

  return (
    <form
      class="search"
      role="search"
      onSubmit={submit}
      onKeyDown={(event) => {
        if (event.key !== 'Escape') return step(event, event.currentTarget);
        input.current?.focus();
        close();
      }}
    >
      <label for="address">{say('search.label')}</label>
      <p id="address-hint" class={isEmpty ? 'hint error' : 'hint'} aria-live="polite">
        {say(isEmpty ? 'search.empty' : 'search.hint')}
      </p>
      <div class="search-row">
        <input
          ref={input}
          id="address"
          type="text"
          dir="auto"
          maxLength={200}
          autocomplete="address-line1"
          autocapitalize="words"
          spellcheck={false}
          enterkeyhint="search"
          aria-describedby="address-hint"
          aria-invalid={isEmpty}
          onFocus={() => void lookup.search('').catch(() => {})}
          onInput={({ currentTarget }) => suggest(currentTarget.value)}
        />
        <button class="primary">
          <Icon name="search" /> <span>{say('search.button')}</span>
        </button>
      </div>
      <p class="unseen" role="status">
        {suggestions.length > 0 && say('search.count', { count: suggestions.length })}
      </p>
      {suggestions.length > 0 && <AddressChoices matches={suggestions} lookup={lookup} />}
    </form>
  );
}
