/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { SiteHead } from '../../../server/publish/public-data.ts';
import type { NumberedPlace } from '../data.ts';
import { Icon } from '../Icon.tsx';
import { useWords } from '../words.tsx';
import type { DetailedMap } from './detailed-map.ts';
import { Legend } from './Legend.tsx';
import { Sketch } from './Sketch.tsx';

interface MapCardProps {
  head: SiteHead;
  shown: number;
  place?: NumberedPlace;
  onPick: (places: number[]) => void;
  picker: ComponentChildren;
}

const hasWebGl = (): boolean => Boolean(document.createElement('canvas').getContext('webgl2'));

export function MapCard({ head, shown, place, onPick, picker }: MapCardProps): VNode {
  const words = useWords();
  const { say } = words;
  const container = useRef<HTMLDivElement>(null);
  const wantsFocus = useRef(false);
  const [isWanted, setIsWanted] = useState(head.addressCount === 0);
  const [map, setMap] = useState<DetailedMap>();
  const [fault, setFault] = useState<'map.unavailable' | 'map.failed'>();
  if (place && !isWanted) setIsWanted(true);

  useEffect(() => {
    if (!isWanted) return;
    let made: DetailedMap | undefined;
    let isStale = false;
    async function make(): Promise<void> {
      if (!hasWebGl()) return setFault('map.unavailable');
      const { detailedMap } = await import('./detailed-map.ts');
      if (isStale || !container.current) return;
      made = detailedMap(container.current, { head, words, onPick, onError: () => setFault('map.failed') });
      setMap(made);
      // The button that had the focus is gone.
      if (wantsFocus.current) container.current.querySelector('canvas')?.focus();
      wantsFocus.current = false;
    }
    make().catch(() => setFault('map.failed'));
    return () => {
      isStale = true;
      made?.remove();
      setMap(undefined);
    };
  }, [isWanted, head, words, onPick]);

  useEffect(() => map?.show(shown, place), [map, shown, place]);

  const alternative = head.alternatives[shown];
  const isShaded = alternative.zones.some((kind) => kind === 'moderate' || kind === 'severe');
  function open(): void {
    wantsFocus.current = true;
    setIsWanted(true);
  }
  return (
    <section class="card map-card" aria-labelledby="map-title">
      <h2 id="map-title">{say('map.title')}</h2>
      {picker}
      <div class={isWanted && (map || !fault) ? 'map-frame opened' : 'map-frame'}>
        <Sketch head={head} shown={shown} at={place?.at} />
        <div ref={container} class="map" dir="ltr" />
      </div>
      {!isWanted && (
        <button type="button" class="plain" onClick={open}>
          <Icon name="map" /> {say('map.show')}
        </button>
      )}
      <p class="hint map-status" role="status">
        {fault ? say(fault) : isWanted && say(map ? 'map.tap' : 'loading')}
      </p>
      {isWanted && (
        <Legend alternative={alternative} hasPlace={place?.at !== undefined} isDetailed={map !== undefined} />
      )}
      {map && (
        <p class="hint">{say(isShaded ? (alternative.isShielded ? 'map.shielded' : 'map.open') : 'map.unshaded')}</p>
      )}
    </section>
  );
}
