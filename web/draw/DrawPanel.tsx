import { useMutation, useQuery } from '@tanstack/react-query';
import type { Feature } from 'geojson';
import { MousePointer2, Plus, Trash2, Undo2 } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import type { LayerSpec } from '../../server/study/schema.ts';
import { count } from '../../server/words.ts';
import { featuresQuery, sourceOf } from '../api/uploads.ts';
import { number, useUnits } from '../format/units.ts';
import { ShieldingOnly } from '../layers/ShieldingOnly.tsx';
import { columnFor, FIELDS_OF } from '../layers/slots.ts';
import { useDraft } from '../state/draft.ts';
import { useMapState } from '../state/map-state.ts';
import { freeName, valueAt } from '../state/paths.ts';
import { problemText, schemaProblems } from '../state/problems.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Failure, Loading, Notice } from '../ui/Notice.tsx';
import { stopDrawing, type DrawTarget } from './drawing.ts';
import { FeatureForm } from './FeatureForm.tsx';
import { saveDrawing } from './save-drawing.ts';
import { Sketch, type SketchItem, type SketchState } from './sketch.ts';

const MOST_EDITABLE = 2000;
const NONE: Feature[] = [];

const LINE_HELP = {
  adding: 'Click along the line. Press Enter, or click the last point again, to end it.',
  editing: 'Click a line, then drag its points. Drag a midpoint to add one; right-click a point to remove it.',
};
const KINDS = {
  alignment: { title: 'Draw the alignment', thing: 'line', ...LINE_HELP },
  barriers: { title: 'Draw noise walls', thing: 'wall', ...LINE_HELP },
  receivers: {
    title: 'Place receivers',
    thing: 'receiver',
    adding: 'Click where the receiver stands.',
    editing: 'Click a receiver to edit it, then drag it to move it.',
  },
};

/** The number field of each form, and the field that a new feature cannot do without. */
const CHECKED = {
  receivers: { figure: 'units', needed: 'landUse' },
  barriers: { figure: 'heightFt', needed: 'heightFt' },
};

/** A field whose namesake column is passed over gets a new column, so that what is typed for it is read. */
function writable(spec: LayerSpec | undefined, columns: string[]): { spec?: LayerSpec; columns: string[] } {
  const added = Object.keys(spec?.fields ?? {})
    .filter((field) => spec?.fields?.[field] === null)
    .map((field) => [field, freeName(`drawn ${field}`, columns)] as const);
  return {
    spec: spec && { ...spec, fields: { ...spec.fields, ...Object.fromEntries(added) } },
    columns: [...columns, ...added.map(([, column]) => column)],
  };
}

function Editor({
  target,
  given,
  features,
}: {
  target: DrawTarget;
  given?: LayerSpec;
  features: Feature[];
}): ReactNode {
  const { role } = target;
  const { length } = useUnits();
  const map = useMapState((state) => state.map);
  const sketch = useRef<Sketch>(undefined);
  const [{ items, selectedId, isAdding, isMidLine }, setState] = useState<SketchState>({
    items: [],
    selectedId: undefined,
    isAdding: false,
    isMidLine: false,
  });
  const { spec, columns } = writable(given, Object.keys(features.at(0)?.properties ?? {}));
  const saving = useMutation({
    mutationFn: () => saveDrawing(target, spec, columns, sketch.current?.features ?? features),
    onSuccess: stopDrawing,
  });

  const column = (field: string): string => (spec && columnFor(spec, role, field, columns)) ?? field;
  const read = ({ feature }: SketchItem, field: string): string | number | undefined =>
    (feature.properties?.[column(field)] ?? spec?.defaults?.[field]) as string | number | undefined;
  const errorOf = (item: SketchItem, field: string): string | undefined => {
    if (role === 'alignment') return undefined;
    const cell = read(item, field);
    const isImported = features.some(({ properties }) => properties === item.feature.properties);
    if (isImported || cell === undefined) return !isImported && field === CHECKED[role].needed ? 'Needed.' : undefined;
    if (field !== CHECKED[role].figure) return undefined;
    const problem = schemaProblems(FIELDS_OF[role].partial(), { [field]: Number(cell) }).at(0);
    return problem && problemText(problem, role === 'barriers' ? length : undefined);
  };
  const faulty =
    role === 'alignment'
      ? undefined
      : items.find((item) => Object.values(CHECKED[role]).some((field) => errorOf(item, field)));

  const fresh = useEffectEvent((n: number) =>
    role === 'alignment'
      ? {}
      : {
          [column('id')]: freeName(
            `${role === 'barriers' ? 'W' : 'R'}${n}`,
            items.map((item) => String(read(item, 'id'))),
          ),
        },
  );
  useEffect(() => {
    if (!map) return;
    const made = new Sketch(map, role === 'receivers' ? 'Point' : 'LineString', features, (n) => fresh(n), setState);
    sketch.current = made;
    return () => made.stop();
  }, [map, role, features]);

  const { thing, adding, editing } = KINDS[role];
  const selected = items.find(({ id }) => id === selectedId);
  return (
    <>
      <div className="row">
        <Button icon={Plus} aria-pressed={isAdding} onClick={() => sketch.current?.setAdding(true)}>
          Add a {thing}
        </Button>
        <Button icon={MousePointer2} aria-pressed={!isAdding} onClick={() => sketch.current?.setAdding(false)}>
          Select
        </Button>
        <IconButton icon={Undo2} label="Undo the last stroke" onClick={() => sketch.current?.undo()} />
      </div>
      <p role="status">
        {isAdding ? adding : editing} <span className="hint">{count(items.length, thing)}.</span>
      </p>
      {selected && (
        <div key={selected.id} className="card stack">
          {role !== 'alignment' && (
            <FeatureForm
              role={role}
              read={(field) => read(selected, field)}
              write={(field, value) => sketch.current?.setProperty(selected.id, column(field), value)}
              errorOf={(field) => errorOf(selected, field)}
            />
          )}
          <Button icon={Trash2} onClick={() => sketch.current?.remove(selected.id)}>
            Delete this {thing}
          </Button>
        </div>
      )}
      {faulty && faulty !== selected && (
        <Notice kind="warning" action={<Button onClick={() => sketch.current?.select(faulty.id)}>Select it</Button>}>
          {read(faulty, 'id') ?? `A ${thing}`} is not complete.
        </Notice>
      )}
      {spec && <p className="hint">The edit is kept as a new file. {spec.file} is not changed.</p>}
      <Failure error={saving.error} />
      <footer className="panel-actions">
        <Button
          look="primary"
          disabled={saving.isPending || isMidLine || faulty !== undefined}
          onClick={() => saving.mutate()}
        >
          Keep the drawing
        </Button>
        <Button onClick={stopDrawing}>Cancel</Button>
      </footer>
    </>
  );
}

export function DrawPanel({ target }: { target: DrawTarget }): ReactNode {
  // A colleague's save must not swap the layer under the pen.
  const [{ study, uploads }] = useState(() => useDraft.getState().draft);
  const spec = target.path && (valueAt(study, target.path) as LayerSpec | undefined);
  const source = spec && sourceOf({ spec, role: target.role }, uploads);
  const question = featuresQuery(source ?? { uploadId: '', read: {} }, {
    where: spec?.where,
    properties: true,
    limit: MOST_EDITABLE,
  });
  const { data, error, isLoading } = useQuery({ ...question, enabled: source !== undefined });
  const isTooLarge = data && data.total > MOST_EDITABLE;

  return (
    <div className="stack">
      <h2>{KINDS[target.role].title}</h2>
      <ShieldingOnly adding={target.role} />
      {isLoading || error || isTooLarge ? (
        <>
          {isLoading && <Loading>Reading the layer</Loading>}
          <Failure error={error} />
          {isTooLarge && (
            <Notice kind="error">
              {spec?.file} has {number(data.total)} features, and at most {number(MOST_EDITABLE)} can be edited on the
              map. Filter it, or use overrides.
            </Notice>
          )}
          <Button onClick={stopDrawing}>Cancel</Button>
        </>
      ) : (
        <Editor target={target} given={spec} features={(data?.features as Feature[] | undefined) ?? NONE} />
      )}
    </div>
  );
}
