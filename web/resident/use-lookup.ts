// What the resident has asked for, by typing, on the map or by a link, and what came of it.
import { useEffect, useMemo, useState } from 'preact/hooks';
import { addressSearch, type Found } from '../../server/publish/address-search.ts';
import type { SiteHead, Street } from '../../server/publish/public-data.ts';
import { load, loadPlace, type NumberedPlace } from './data.ts';
import { readLink, writeLink } from './link.ts';

export type Result =
  | { kind: 'nothing' | 'loading' | 'failed' | 'no-place' }
  | { kind: 'searched'; typed: string; found: Found }
  | { kind: 'several'; places: NumberedPlace[] }
  | { kind: 'place'; place: NumberedPlace };

export interface Lookup {
  search: (typed: string) => Promise<Found>;
  describe: (numbers: number[]) => Promise<NumberedPlace[]>;
  submit: (typed: string) => void;
  /** The places at a spot on the map, or the one chosen from a list. */
  choose: (numbers: number[]) => void;
}

function lookupFor(head: SiteHead, setResult: (result: Result) => void): Lookup & { followLink: () => void } {
  let index: ReturnType<typeof addressSearch> | undefined;
  let latest = 0;

  async function search(typed: string): Promise<Found> {
    const streets = await load<Street[]>(head, 'streets.json');
    return (index ??= addressSearch(streets))(typed);
  }

  const describe: Lookup['describe'] = (numbers) => Promise.all(numbers.map((number) => loadPlace(head, number)));

  async function byNumbers(numbers: number[]): Promise<Result> {
    const places = await describe(numbers);
    if (places.length === 0) return { kind: 'no-place' };
    return places.length === 1 ? { kind: 'place', place: places[0] } : { kind: 'several', places };
  }

  async function byAddress(typed: string): Promise<Result> {
    const found = await search(typed);
    return found.exact ? byNumbers([found.exact.place]) : { kind: 'searched', typed, found };
  }

  /** The last answer goes at once, and a slow one never replaces a later one. */
  async function show(coming: Promise<Result>, isStep: boolean): Promise<void> {
    const turn = ++latest;
    setResult({ kind: 'loading' });
    const result = await coming.catch((): Result => ({ kind: 'failed' }));
    if (turn !== latest) return;
    setResult(result);
    if (!isStep) return;
    const place = result.kind === 'place' ? result.place : undefined;
    const address =
      result.kind === 'searched' ? result.typed : [place?.address, place?.town].filter(Boolean).join(', ');
    writeLink({ address, place: place && `${head.edition}.${place.number}` }, true);
  }

  return {
    search,
    describe,
    submit: (typed) => void show(byAddress(typed), true),
    choose: (numbers) => void show(byNumbers(numbers), true),
    followLink() {
      const { address, place = '' } = readLink();
      const [, edition, number] = /^(\w+)\.(\d+)$/.exec(place) ?? [];
      if (edition === head.edition) void show(byNumbers([Number(number)]), false);
      else void show(address ? byAddress(address) : Promise.resolve({ kind: 'nothing' }), false);
    },
  };
}

export function useLookup(head: SiteHead): [Result, Lookup] {
  const [result, setResult] = useState<Result>({ kind: 'nothing' });
  const lookup = useMemo(() => lookupFor(head, setResult), [head]);
  useEffect(() => {
    lookup.followLink();
    addEventListener('popstate', lookup.followLink);
    return () => removeEventListener('popstate', lookup.followLink);
  }, [lookup]);
  return [result, lookup];
}
