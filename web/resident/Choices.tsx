/** @jsxImportSource preact */
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Match } from '../../server/publish/address-search.ts';
import type { NumberedPlace } from './data.ts';
import { Icon } from './Icon.tsx';
import type { Lookup } from './use-lookup.ts';
import { useWords } from './words.tsx';

type Choice = Pick<NumberedPlace, 'number'> & Partial<NumberedPlace>;

export function PlaceChoices({ places, lookup }: { places: Choice[]; lookup: Lookup }): VNode {
  const { say, text } = useWords();
  function detailOf({ town, landUse, id, answers }: Choice): string {
    const feet = answers?.[0].distanceFt;
    const distance = feet !== undefined && text('place.distance', { feet });
    return [town, landUse && text(`use.${landUse}`), id, distance].filter(Boolean).join(' · ');
  }
  return (
    <ul class="choices">
      {places.map((place) => (
        <li key={place.number}>
          <button type="button" onClick={() => lookup.choose([place.number])}>
            <span>
              <b dir="auto">{place.address ?? say('place.unnamed')}</b> <small>{detailOf(place)}</small>
            </span>
            <Icon name="next" />
          </button>
        </li>
      ))}
    </ul>
  );
}

export function AddressChoices({ matches, lookup }: { matches: Match[]; lookup: Lookup }): VNode {
  const [described, setDescribed] = useState<NumberedPlace[]>([]);
  useEffect(() => {
    // Places that share an address are told apart by their use and their distance.
    const twins = matches.filter((match) =>
      matches.some((other) => other !== match && other.address === match.address),
    );
    if (twins.length > 0) lookup.describe(twins.map(({ place }) => place)).then(setDescribed, () => {});
  }, [matches, lookup]);
  const places = matches.map(
    ({ place: number, ...rest }) => described.find((each) => each.number === number) ?? { number, ...rest },
  );
  return <PlaceChoices places={places} lookup={lookup} />;
}
