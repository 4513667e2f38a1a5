import { useMutation } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import type { StoredStudy } from '../../server/http/schemas.ts';
import { count } from '../../server/words.ts';
import { get } from '../api/client.ts';
import { studyPath, useStudies } from '../api/studies.ts';
import { useDraft } from '../state/draft.ts';
import { keysStarting, recall, remember } from '../state/storage.ts';
import { toast } from '../state/toasts.ts';
import { Button } from '../ui/Button.tsx';
import { Select, TextInput, type Option } from '../ui/inputs.tsx';
import { Failure } from '../ui/Notice.tsx';
import { assignCodes, type Mapping } from './codes.ts';

const KEY = 'mapping:';

/** A county's codes are worked out once: a mapping comes from this browser's shelf, or from any other study. */
export function SavedMappings(): ReactNode {
  const id = useDraft((state) => state.id);
  const mapping = useDraft(({ draft }) => draft.study.landUses);
  const studies = useStudies().data?.filter((study) => study.id !== id) ?? [];
  const [name, setName] = useState<string>();

  const loading = useMutation({
    async mutationFn(from: string) {
      const loaded = from.startsWith(KEY)
        ? recall<Mapping>(from)
        : (await get<StoredStudy>(studyPath(from))).study.landUses;
      const entries = Object.entries(loaded ?? {});
      assignCodes(entries);
      toast(`${count(entries.length, 'entry was', 'entries were')} applied.`);
    },
  });
  const saving = useMutation({
    mutationFn(as: string) {
      if (!remember(KEY + as, mapping))
        throw new Error('This browser would not store it. Reuse it from this study instead.');
      toast(`The mapping was saved as ${as}.`);
      setName(undefined);
      return Promise.resolve();
    },
  });

  return (
    <>
      <Select
        label="Reuse a mapping"
        blank="Choose one to apply…"
        options={[
          ...keysStarting(KEY).map((key): Option => [key, key.slice(KEY.length)]),
          ...studies.map((study): Option => [study.id, `From the study ${study.name}`]),
        ]}
        acts
        value={undefined}
        onChange={(from) => from && loading.mutate(from)}
      />
      <form
        className="row bottom"
        onSubmit={(event) => {
          event.preventDefault();
          if (name) saving.mutate(name);
        }}
      >
        <TextInput label="Save this mapping in the browser as" value={name} onChange={setName} />
        <Button type="submit" disabled={!name || !mapping}>
          Save mapping
        </Button>
      </form>
      <Failure error={loading.error ?? saving.error} />
    </>
  );
}
