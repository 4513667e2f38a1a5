/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { AddressChoices, PlaceChoices } from './Choices.tsx';
import { ResultCard } from './ResultCard.tsx';
import type { Lookup, Result } from './use-lookup.ts';
import { useWords } from './words.tsx';

export function Failure(): VNode {
  const { say } = useWords();
  return (
    <div class="card">
      <p role="alert">{say('failure')}</p>
      <button type="button" class="plain" onClick={() => location.reload()}>
        {say('reload')}
      </button>
    </div>
  );
}

/** Every result but a place's answer. */
export function NoAnswer({ result, lookup }: { result: Result; lookup: Lookup }): VNode | null {
  const { say } = useWords();
  if (result.kind === 'failed') return <Failure />;
  if (result.kind === 'loading') return <p class="card loading">{say('loading')}</p>;
  if (result.kind === 'no-place')
    return (
      <ResultCard key="no-place" title={say('place.none.title')}>
        <p>{say('place.none.body')}</p>
      </ResultCard>
    );
  if (result.kind === 'several')
    return (
      <ResultCard key={result.places[0].number} title={say('place.several')}>
        <PlaceChoices places={result.places} lookup={lookup} />
      </ResultCard>
    );
  if (result.kind !== 'searched') return null;

  const { matches, neighbours, hasMore } = result.found;
  if (matches.length > 0)
    return (
      <ResultCard key={result.typed} title={say('search.choose')}>
        <AddressChoices matches={matches} lookup={lookup} />
        <p class="hint">{say(hasMore ? 'search.more' : 'search.notListed')}</p>
      </ResultCard>
    );
  return (
    <ResultCard key={result.typed} title={say('search.none.title', { address: result.typed })}>
      <p>{say('search.none.body')}</p>
      {neighbours.length > 0 && (
        <>
          <p class="hint">{say('search.neighbours')}</p>
          <AddressChoices matches={neighbours} lookup={lookup} />
        </>
      )}
    </ResultCard>
  );
}
