/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { SiteHead } from '../../server/publish/public-data.ts';
import { AlternativePicker } from './AlternativePicker.tsx';
import { AnswerCard } from './answer/AnswerCard.tsx';
import { Details } from './answer/Details.tsx';
import { Ratings } from './answer/Ratings.tsx';
import { Contact } from './Contact.tsx';
import { MODE } from './data.ts';
import { Header } from './Header.tsx';
import { readLink, writeLink } from './link.ts';
import { MapCard } from './map/MapCard.tsx';
import { Failure, NoAnswer } from './NoAnswer.tsx';
import { Search } from './Search.tsx';
import { useLookup } from './use-lookup.ts';
import { directionOf, loadWords, wantedLanguage, WordsContext, type Words } from './words.tsx';

const linkedAlternative = ({ alternatives }: SiteHead): number =>
  Math.max(
    0,
    alternatives.findIndex(({ id }) => id === readLink().alternative),
  );

export function App({ head, firstWords }: { head: SiteHead; firstWords: Words }): VNode {
  const [words, setWords] = useState(firstWords);
  const [lacksWords, setLacksWords] = useState(false);
  const [shown, setShown] = useState(() => linkedAlternative(head));
  const [result, lookup] = useLookup(head);
  const place = result.kind === 'place' ? result.place : undefined;
  const { id, method, criteria } = head.alternatives[shown];
  const { say, text, has, code } = words;

  useLayoutEffect(() => {
    Object.assign(document.documentElement, { lang: code, dir: directionOf(code) });
    document.title = [place?.address, text('title')].filter(Boolean).join(' – ');
  }, [code, text, place]);

  useEffect(() => {
    const follow = (): void => {
      setShown(linkedAlternative(head));
      loadWords(head, wantedLanguage(head)).then(setWords, () => setLacksWords(true));
    };
    addEventListener('popstate', follow);
    return () => removeEventListener('popstate', follow);
  }, [head]);

  function chooseLanguage(lang: string): void {
    writeLink({ lang });
    setLacksWords(false);
    loadWords(head, lang).then(setWords, () => setLacksWords(true));
  }
  function chooseAlternative(position: number): void {
    writeLink({ alternative: head.alternatives[position].id });
    setShown(position);
  }
  const picker = <AlternativePicker head={head} shown={shown} onChoose={chooseAlternative} />;
  const date = new Date(head.date).toLocaleDateString([code, 'en'], { dateStyle: 'long', timeZone: 'UTC' });

  return (
    <WordsContext.Provider value={words}>
      <Header head={head} onLanguage={chooseLanguage} />
      <main>
        <div class="hero">
          <div class="hero-text">
            {MODE === 'preview' && <p class="preview">{say('preview')}</p>}
            <p class="project">{say('title')}</p>
            <h1>{say('heading')}</h1>
            <p class="lead">{say(head.addressCount > 0 ? 'lead' : 'lead.mapOnly')}</p>
            {head.addressCount > 0 && <Search lookup={lookup} result={result} />}
          </div>
        </div>
        <div class="layout">
          <div class="first">
            {lacksWords && <Failure />}
            {has('notice') && <p class="notice">{say('notice')}</p>}
            {place ? (
              <AnswerCard key={place.number} head={head} place={place} shown={shown} picker={picker} />
            ) : (
              <NoAnswer result={result} lookup={lookup} />
            )}
          </div>
          <MapCard head={head} shown={shown} place={place} onPick={lookup.choose} picker={!place && picker} />
          <div class="rest">
            {place && <Details head={head} place={place} shown={shown} />}
            <Ratings />
            <Contact head={head} place={place} alternative={id} />
          </div>
        </div>
      </main>
      <footer>
        <p>{say(`about.${method}`, { date, manual: criteria })}</p>
      </footer>
    </WordsContext.Provider>
  );
}
