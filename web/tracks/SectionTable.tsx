import { useMutation } from '@tanstack/react-query';
import { FileSpreadsheet, Plus, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { section } from '../../server/study/parts/tracks.ts';
import { uploadOne } from '../api/uploads.ts';
import { fieldLabel } from '../../server/display/labels.ts';
import { useUnits } from '../format/units.ts';
import { queueImport } from '../layers/imports.ts';
import { NoteList } from '../layers/NoteList.tsx';
import { setValue } from '../state/draft.ts';
import type { Path } from '../state/paths.ts';
import { Button, IconButton } from '../ui/Button.tsx';
import { JointedField, NumberField, SelectField, StationField } from '../ui/fields.tsx';
import { FileButton } from '../ui/files.tsx';
import { Failure } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { importSections } from './import-sections.ts';
import { useChosenTrack } from './laid-tracks.ts';
import { PROFILE_OPTIONS, TRACK_TYPE_OPTIONS } from './options.ts';

const KEYS = [
  'fromFt',
  'toFt',
  'speedMph',
  'profile',
  'railHeightFt',
  'edgeOffsetFt',
  'trackType',
  'jointed',
  'throttle',
] as const;
type Key = (typeof KEYS)[number];
const labelOf = (key: Key): string => fieldLabel(key, section.shape[key]);
const INHERITED = 'As the track';

function Row({ path, onRemove }: { path: Path; onRemove: () => void }): ReactNode {
  const { speed, length } = useUnits();
  const n = Number(path.at(-1)) + 1;
  const cell = (key: Key): { path: Path; label: string; hideLabel: true } => ({
    path: [...path, key],
    label: `${labelOf(key)}, section ${n}`,
    hideLabel: true,
  });
  const cells = [
    <StationField {...cell('fromFt')} />,
    <StationField {...cell('toFt')} />,
    <NumberField {...cell('speedMph')} unit={speed} />,
    <SelectField {...cell('profile')} options={PROFILE_OPTIONS} blank={INHERITED} />,
    <NumberField {...cell('railHeightFt')} unit={length} />,
    <NumberField {...cell('edgeOffsetFt')} unit={length} />,
    <SelectField {...cell('trackType')} options={TRACK_TYPE_OPTIONS} blank={INHERITED} />,
    <JointedField {...cell('jointed')} blank={INHERITED} />,
    <NumberField {...cell('throttle')} />,
    <IconButton icon={Trash2} label={`Remove section ${n}`} onClick={onRemove} />,
  ];
  return (
    <tr>
      {cells.map((content, i) => (
        <td key={i}>{content}</td>
      ))}
    </tr>
  );
}

export function SectionTable(): ReactNode {
  const { position } = useShown();
  const { track, t, laid } = useChosenTrack();
  const { sections = [] } = track;
  const path = ['alternatives', position, 'tracks', t, 'sections'];
  const importing = useMutation({
    async mutationFn(file: File) {
      const upload = await uploadOne(file);
      const { layers, tables = [] } = upload.inspection;
      // The sheet of a workbook is chosen where layers are.
      return layers.length + tables.length > 1 ? queueImport(upload) : importSections(upload, path);
    },
  });
  const add = (): void => {
    const [startFt, toFt] = [Math.round(laid?.fromFt ?? 0), Math.round(laid?.toFt ?? 0)];
    const lastFt = sections.at(-1)?.toFt ?? startFt;
    setValue(path, [...sections, { fromFt: lastFt < toFt ? lastFt : startFt, toFt }]);
  };

  return (
    <div className="sections stack tight">
      <div className="row">
        <Button icon={Plus} onClick={add}>
          Add a section
        </Button>
        <FileButton
          icon={FileSpreadsheet}
          single
          disabled={importing.isPending}
          onFiles={([file]) => importing.mutate(file)}
        >
          Read a CSV or XLSX
        </FileButton>
        <span className="hint">
          A section overrides the track between two stations. A blank cell leaves the track's value.
        </span>
      </div>
      <Failure error={importing.error} />
      <NoteList notes={importing.data ?? []} />
      {sections.length > 0 && (
        <table>
          <thead>
            <tr>
              {KEYS.map((key) => (
                <th key={key}>{labelOf(key)}</th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {sections.map((_, i) => (
              <Row
                key={i}
                path={[...path, i]}
                onRemove={() => setValue(path, sections.length > 1 ? sections.toSpliced(i, 1) : undefined)}
              />
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}
