import { useQuery } from '@tanstack/react-query';
import { Search as SearchIcon } from 'lucide-react';
import { useId, useState, type KeyboardEvent, type ReactNode } from 'react';
import { receiversQuery } from '../api/results.ts';
import { number } from '../format/units.ts';
import { selectSite } from '../results/selection.ts';
import { useSettled } from '../ui/debounce.ts';
import { ImpactName } from '../ui/Swatch.tsx';
import { useShown } from '../workbench/shown.ts';

const MOST_MATCHES = 8;

export function Search(): ReactNode {
  const { resultPath = '' } = useShown();
  const listId = useId();
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const search = useSettled(text.trim());
  const { data, error } = useQuery({
    ...receiversQuery(resultPath, { search, sort: 'address', limit: MOST_MATCHES }),
    enabled: search !== '',
  });
  // Matches for what was typed a moment ago must not be chosen by a quick Enter.
  const found = search === text.trim() && search ? data : undefined;
  const matches = found?.receivers ?? [];

  const choose = (id: string): void => {
    selectSite(id, { reveal: true });
    setText('');
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && matches.length > 0) {
      event.preventDefault();
      setActive((active + step + matches.length) % matches.length);
    } else if (event.key === 'Enter' && matches[active]) choose(matches[active].id);
    else if (event.key === 'Escape') setText('');
  };

  return (
    <div className="search">
      <SearchIcon size={15} aria-hidden />
      <input
        role="combobox"
        aria-label="Find an address or id"
        aria-expanded={found !== undefined}
        aria-controls={listId}
        aria-activedescendant={matches[active] && `${listId}-${active}`}
        placeholder="Find an address or id"
        maxLength={200}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      {(found ?? error) && (
        <div className="matches">
          <ul id={listId} role="listbox" aria-label="Matches">
            {matches.map(({ id, address, impact }, i) => (
              <li key={id} id={`${listId}-${i}`} role="option" aria-selected={i === active} onClick={() => choose(id)}>
                <span>
                  {address ?? id} {address && <span className="hint">{id}</span>}
                </span>
                <ImpactName impact={impact} />
              </li>
            ))}
          </ul>
          {error && <p className="field-error">{error.message}</p>}
          {found?.total === 0 && <p className="hint">No address or id holds those words.</p>}
          {found && found.total > MOST_MATCHES && (
            <p className="hint">And {number(found.total - MOST_MATCHES)} more.</p>
          )}
        </div>
      )}
    </div>
  );
}
