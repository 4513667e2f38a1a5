import { useQuery } from '@tanstack/react-query';
import { MapPin } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import type { Note } from '../../server/note.ts';
import { featuresQuery, type LayerSource } from '../api/uploads.ts';
import { inFormWords } from '../format/form-words.ts';
import { number } from '../format/units.ts';
import { boundsOf, fitTo } from '../map/camera.ts';
import { setHighlight } from '../state/map-state.ts';
import { IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { drawable } from './draft-layers.ts';

const MOST_POSITIONS = 50_000;
const MOST_NAMED = 10;

/** Marks some features on the map for as long as it is rendered. */
function Marked({ source, positions }: { source: LayerSource; positions: number[] }): ReactNode {
  const { data, error } = useQuery(featuresQuery(source, { positions: positions.slice(0, MOST_POSITIONS) }));
  useEffect(() => {
    const features = drawable(data);
    setHighlight(features);
    fitTo(boundsOf(features));
    return () => setHighlight();
  }, [data]);
  if (!data) return <p className="hint">{error?.message ?? 'Finding them…'}</p>;
  const named = positions.slice(0, MOST_NAMED).map((position) => position + 1);
  return (
    <p className="hint" role="status">
      {number(drawable(data).length)} of {number(positions.length)} marked on the map. Numbers in the file:{' '}
      {named.join(', ')}
      {positions.length > MOST_NAMED ? '…' : '.'}
    </p>
  );
}

interface NoteListProps {
  notes: readonly Note[];
  /** The layer that a note's features are in. */
  sourceFor?: (note: Note) => LayerSource | undefined;
}

/** Warnings first. */
export function NoteList({ notes, sourceFor }: NoteListProps): ReactNode {
  const [marked, setMarked] = useState<string>();
  if (notes.length === 0) return null;
  const sorted = notes.toSorted((a, b) => Number(b.severity === 'warning') - Number(a.severity === 'warning'));
  return (
    <div className="stack tight">
      {sorted.map((note, i) => {
        const source = note.features?.length ? sourceFor?.(note) : undefined;
        const isMarked = marked === note.message;
        const toggle = (): void => setMarked(isMarked ? undefined : note.message);
        return (
          <Notice
            key={i}
            kind={note.severity}
            action={
              source && <IconButton icon={MapPin} label="Show on the map" aria-pressed={isMarked} onClick={toggle} />
            }
          >
            <p>{inFormWords(note.message)}</p>
            {source && isMarked && <Marked source={source} positions={note.features ?? []} />}
          </Notice>
        );
      })}
    </div>
  );
}
