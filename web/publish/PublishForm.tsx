import { Eye, Globe } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Publishing } from '../../server/http/publication-schemas.ts';
import type { Run } from '../../server/http/schemas.ts';
import { slugSchema, type PublicationSettings } from '../../server/publish/settings.ts';
import { useChange } from '../api/resource.ts';
import { Button } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { TextInput } from '../ui/inputs.tsx';
import { Failure, Loading, Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { SettingsFields } from './SettingsFields.tsx';

interface Typed {
  slug: string;
  settings: PublicationSettings;
}

/** By study, so that a look at another panel loses nothing. */
const useTyped = create<Record<string, Typed | undefined>>(() => ({}));

const slugOf = (name: string): string =>
  (
    name
      .normalize('NFD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? []
  )
    .slice(0, 6)
    .join('-')
    .slice(0, 60);

function lastUsed({ published, preview }: Publishing, run: Run): Typed {
  const last = [published, preview].sort((a, b) => (b?.publishedAt ?? '').localeCompare(a?.publishedAt ?? ''))[0];
  return { slug: published?.slug ?? slugOf(run.inputs.study.name), settings: last?.settings ?? {} };
}

export function PublishForm({ path, run, state }: { path: string; run: Run; state: Publishing }): ReactNode {
  const { stale } = useShown();
  const typed = useTyped((all) => all[path]) ?? lastUsed(state, run);
  const type = (changed: Partial<Typed>): void => useTyped.setState({ [path]: { ...typed, ...changed } });
  const [isAsking, setIsAsking] = useState(false);
  const making = useChange(path);

  const all = run.summary?.alternatives ?? [];
  // The API takes names too, and this run may lack an alternative that was published before.
  const alternatives = typed.settings.alternatives?.flatMap(
    (given) => all.find(({ id, name }) => given === id || given === name)?.id ?? [],
  );
  const [slug, settings] = [typed.slug, { ...typed.settings, alternatives }];
  const slugError = slug ? slugSchema.safeParse(slug).error?.issues[0].message : 'must be given';
  const isReady = !making.isPending && alternatives?.length !== 0;
  function make(subpath: string, more = {}): void {
    setIsAsking(false);
    making.mutate(['PUT', subpath, { runId: run.id, settings, ...more }], {
      onSuccess: () => document.querySelector('.panel')?.scrollTo({ top: 0 }),
    });
  }
  const actions = (
    <>
      <Button onClick={() => setIsAsking(false)}>Not yet</Button>
      <Button look="primary" onClick={() => make('', { slug })}>
        Make it public
      </Button>
    </>
  );

  return (
    <>
      <TextInput
        label="Name in the address"
        hint={`${location.origin}/public/${slug}`}
        error={slugError && `It ${slugError}.`}
        value={slug}
        onChange={(next = '') => type({ slug: next })}
      />
      <SettingsFields
        {...{ path, run, settings }}
        change={(changed) => type({ settings: { ...settings, ...changed } })}
      />
      {alternatives?.length === 0 && <Notice kind="warning">Choose at least one alternative.</Notice>}
      <div className="panel-actions">
        <Failure error={making.error} verbatim />
        {making.isPending && <Loading>Making the page and its map</Loading>}
        <div className="row">
          <Button icon={Eye} disabled={!isReady} onClick={() => make('/preview')}>
            Make a preview
          </Button>
          <Button
            icon={Globe}
            look="primary"
            disabled={!isReady || Boolean(slugError)}
            onClick={() => setIsAsking(true)}
          >
            Publish run {run.number}
          </Button>
        </div>
      </div>
      {isAsking && (
        <Dialog title={`Publish run ${run.number}?`} actions={actions} onClose={() => setIsAsking(false)}>
          <p>
            Anyone who can reach this service will see it, without signing in, at{' '}
            <strong>{`${location.origin}/public/${slug}`}</strong>.
            {state.published?.withdrawnAt === null && ` It takes the place of run ${state.published.runNumber}.`}
          </p>
          {stale && <Notice kind="warning">The study has changed since this run. Those changes are not in it.</Notice>}
        </Dialog>
      )}
    </>
  );
}
