import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { crsSearchQuery, crsSuggestionsQuery, type LayerSource } from '../api/uploads.ts';
import { Button } from '../ui/Button.tsx';
import { useSettled } from '../ui/debounce.ts';
import { TextInput } from '../ui/inputs.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { useStudyBounds } from './draft-layers.ts';

interface CrsPickerProps {
  file: string;
  source: LayerSource;
  onChange: (crs: string | undefined) => void;
}

/** Nothing is chosen for the analyst: two datums or two kinds of foot can both look right on the map. */
export function CrsPicker({ file, source, onChange }: CrsPickerProps): ReactNode {
  const near = useStudyBounds(file);
  const [text, setText] = useState<string>();
  const search = useSettled(text?.trim());
  const {
    data: choices,
    error,
    isPending,
  } = useQuery(search ? crsSearchQuery(search) : crsSuggestionsQuery(source, near));
  const { crs } = source.read;
  const suggested = near
    ? 'These would put it beside the rest of the study. Choose one to see where it falls.'
    : 'Add another layer first, and Wayside will suggest the systems that put this one beside it.';

  return (
    <fieldset className="stack tight">
      <legend>Coordinate system</legend>
      <TextInput
        label="Search by name or code"
        type="search"
        placeholder="Massachusetts ftUS, or 2249"
        value={text}
        onChange={setText}
      />
      {!search && (choices?.length !== 0 || !near) && <p className="hint">{suggested}</p>}
      {isPending && <Loading>Looking</Loading>}
      <Failure error={error} />
      {choices?.length === 0 && (search || near) && <p className="hint">None was found. Ask whoever sent the file.</p>}
      <div className="choices">
        {choices?.map((choice) => (
          <label key={choice.crs} className="check">
            <input type="radio" name="crs" checked={choice.crs === crs} onChange={() => onChange(choice.crs)} />
            <span>
              {choice.name}{' '}
              <span className="hint">
                {choice.crs}, {choice.unit}
              </span>
            </span>
          </label>
        ))}
      </div>
      {crs && (
        <div className="row">
          <span className="spacer">Read as {crs}.</span>
          <Button onClick={() => onChange(undefined)}>Clear</Button>
        </div>
      )}
    </fieldset>
  );
}
