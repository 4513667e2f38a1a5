/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { SiteHead } from '../../server/publish/public-data.ts';
import { load } from './data.ts';
import { useWords } from './words.tsx';

export function Header({ head, onLanguage }: { head: SiteHead; onLanguage: (code: string) => void }): VNode {
  const { say, text, has, code: current } = useWords();
  const [logo, setLogo] = useState<string>();
  useEffect(() => {
    // The page is whole without it.
    if (head.hasLogo) load<string>(head, 'logo.json').then(setLogo, () => {});
  }, [head]);

  return (
    <header>
      <div class="agency">
        {logo && <img src={logo} alt="" />}
        {has('agency') && <span>{say('agency')}</span>}
      </div>
      <div class="languages" role="group" aria-label={text('languages')}>
        {head.languages.map(({ code, name }) => (
          <button key={code} type="button" lang={code} aria-pressed={code === current} onClick={() => onLanguage(code)}>
            {name}
          </button>
        ))}
      </div>
    </header>
  );
}
