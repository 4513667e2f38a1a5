import { useMutation, useQuery } from '@tanstack/react-query';
import type { Feature } from 'geojson';
import { MousePointer2, Plus, Trash2, Undo2 } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { z } from 'zod';
import { LAYER_KINDS } from '../../server/study/layer-uses.ts';
import type { LayerSpec } from '../../server/study/schema.ts';
import { count } from '../../server/words.ts';
import { featuresQuery, sourceOf } from '../api/uploads.ts';
import { capitalized } from '../../server/display/labels.ts';
import { number, unitOfField, useUnits } from '../format/units.ts';
import { ShieldingOnly } from '../layers/ShieldingOnly.tsx';
import { columnFor } from '../layers/slots.ts';
import { useDraft } from '../state/draft.ts';
import { useMapState } from '../state/map-state.ts';
import { freeName, valueAt } from '../state/paths.ts';
import { problemText, schemaProblems } from '../state/problems.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { Failure, Loading, Notice } from '../ui/Notice.tsx';
import { stopDrawing, type DrawTarget } from './drawing.ts';
import { FeatureForm, fieldsShown, type FeatureValues } from './FeatureForm.tsx';
import { saveDrawing } from './save-drawing.ts';
import { Sketch, type SketchItem, type SketchKind, type SketchState } from './sketch.ts';

const MOST_EDITABLE = 2000;
const NONE: Feature[] = [];
const NO_SHAPES: SketchKind[] = [];

const SHAPES: Record<SketchKind, { name: string; adding: string }> = {
  Point: { name: 'Point', adding: 'Click where it stands.' },
  LineString: { name: 'Line', adding: 'Click along the line. Press Enter, or click the last point again, to end it.' },
  Polygon: { name: 'Area', adding: 'Click its corners. Press Enter, or click the first again, to close it.' },
};
const EDITING = {
  points: 'Click one to edit it, then drag it to move it.',
  lines: 'Click one, then drag its points. Drag a midpoint to add one; right-click a point to remove it.',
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
  const { thing, fields, draws = NO_SHAPES, neededFor } = LAYER_KINDS[role];
  const units = useUnits();
  const map = useMapState((state) => state.map);
  const sketch = useRef<Sketch>(undefined);
  const [{ items, selectedId, adding, isMidLine }, setState] = useState<SketchState>({
    items: [],
    selectedId: undefined,
    adding: null,
    isMidLine: false,
  });
  const { spec, columns } = writable(given, Object.keys(features.at(0)?.properties ?? {}));
  const saving = useMutation({
    mutationFn: () => saveDrawing(target, spec, columns, sketch.current?.features ?? features),
    onSuccess: stopDrawing,
  });

  const imported = new Set(features.map(({ properties }) => properties));
  const column = (field: string): string => (spec && columnFor(spec, role, field, columns)) ?? field;
  const valuesOf = ({ feature }: SketchItem): FeatureValues =>
    Object.fromEntries<FeatureValues[string]>(
      Object.keys(fields.shape).map((field) => [field, feature.properties?.[column(field)] ?? spec?.defaults?.[field]]),
    );
  const errorsOf = (item: SketchItem): Record<string, string> => {
    // What a file held is the run's to judge: its cells may be in forms that only the reader knows.
    if (imported.has(item.feature.properties)) return {};
    const values = valuesOf(item);
    const errors = fieldsShown(role, values).flatMap((field): [string, string][] => {
      if (values[field] === undefined) return neededFor?.(values).includes(field) ? [[field, 'Needed.']] : [];
      const problem =
        typeof values[field] === 'number' &&
        fields.shape[field] instanceof z.ZodNumber &&
        schemaProblems(fields.shape[field], values[field]).at(0);
      return problem ? [[field, problemText(problem, unitOfField(field, units))]] : [];
    });
    return Object.fromEntries(errors);
  };
  const faulty = items.find((item) => Object.keys(errorsOf(item)).length > 0);

  const naming = ['id', 'name'].find((field) => field in fields.shape);
  const nameOf = (item: SketchItem): string | undefined => naming && valuesOf(item)[naming]?.toString();
  const fresh = useEffectEvent((n: number) => {
    const taken = items.map((item) => nameOf(item) ?? '');
    const name = naming === 'id' ? `${thing[0].toUpperCase()}${n}` : `${capitalized(thing)} ${n}`;
    return naming ? { [column(naming)]: freeName(name, taken) } : {};
  });
  useEffect(() => {
    if (!map) return;
    const made = new Sketch(map, draws, features, (n) => fresh(n), setState);
    sketch.current = made;
    return () => made.stop();
  }, [map, draws, features]);

  const selected = items.find(({ id }) => id === selectedId);
  return (
    <>
      <div className="row">
        {draws.map((kind) => (
          <Button key={kind} icon={Plus} aria-pressed={adding === kind} onClick={() => sketch.current?.setAdding(kind)}>
            {draws.length > 1 ? SHAPES[kind].name : `Add ${/^[aeiou]/.test(thing) ? 'an' : 'a'} ${thing}`}
          </Button>
        ))}
        <Button icon={MousePointer2} aria-pressed={!adding} onClick={() => sketch.current?.setAdding(null)}>
          Select
        </Button>
        <IconButton icon={Undo2} label="Undo the last stroke" onClick={() => sketch.current?.undo()} />
      </div>
      <p role="status">
        {adding ? SHAPES[adding].adding : EDITING[draws.join() === 'Point' ? 'points' : 'lines']}{' '}
        <span className="hint">{count(items.length, thing)}.</span>
      </p>
      {selected && (
        <div key={selected.id} className="card stack">
          <FeatureForm
            role={role}
            values={valuesOf(selected)}
            write={(field, value) => sketch.current?.setProperty(selected.id, column(field), value)}
            errors={errorsOf(selected)}
          />
          <Button icon={Trash2} onClick={() => sketch.current?.remove(selected.id)}>
            Delete this {thing}
          </Button>
        </div>
      )}
      {faulty && faulty !== selected && (
        <Notice kind="warning" action={<Button onClick={() => sketch.current?.select(faulty.id)}>Select it</Button>}>
          {nameOf(faulty) ?? `One ${thing}`} is not complete.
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
      <h2>
        Draw {target.role === 'alignment' ? 'the ' : ''}
        {LAYER_KINDS[target.role].title.toLowerCase()}
      </h2>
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
