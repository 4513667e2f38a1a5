import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { statusOf, type CrossingStatus } from '../../../server/study/source-fields.ts';
import { count } from '../../../server/words.ts';
import { useResultTable } from '../../api/results.ts';
import { fitTo } from '../../map/camera.ts';
import { setValue } from '../../state/draft.ts';
import { setCursor } from '../../state/map-state.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Select } from '../../ui/inputs.tsx';
import { Failure } from '../../ui/Notice.tsx';
import { useShown } from '../../workbench/shown.ts';
import './crossings.css';

interface CrossingRow {
  name: string;
  station: string;
  layerStatus: CrossingStatus;
  clearedSites: number | null;
  lon: number;
  lat: number;
}

const STATUSES: Record<CrossingStatus, { title: string; quietZone: boolean; gradeSeparated: boolean }> = {
  horns: { title: 'Horns', quietZone: false, gradeSeparated: false },
  'quiet zone': { title: 'Quiet zone', quietZone: true, gradeSeparated: false },
  'grade separated': { title: 'No crossing', quietZone: false, gradeSeparated: true },
};

function Crossing({ row: { name, station, layerStatus, clearedSites, lon, lat } }: { row: CrossingRow }): ReactNode {
  const { alternative, position } = useShown();
  const { overrides = {}, quietZone: isAllQuiet } = alternative.crossings ?? {};
  const own = Object.hasOwn(overrides, name) ? overrides[name] : {};
  const inLayer = STATUSES[layerStatus];

  function choose(status: CrossingStatus): void {
    const { quietZone, gradeSeparated, ...kept } = own;
    const changed = (['quietZone', 'gradeSeparated'] as const).filter((key) => STATUSES[status][key] !== inLayer[key]);
    const next = { ...kept, ...Object.fromEntries(changed.map((key) => [key, STATUSES[status][key]])) };
    setValue(
      ['alternatives', position, 'crossings', 'overrides', name],
      Object.keys(next).length > 0 ? next : undefined,
    );
  }
  return (
    <li className="crossing" onMouseEnter={() => setCursor([lon, lat])} onMouseLeave={() => setCursor(null)}>
      <button type="button" title="Show it on the map" onClick={() => fitTo([lon, lat, lon, lat])}>
        <span>{name}</span>
        <span className="hint">
          {station}
          {clearedSites ? ` · horns add ${count(clearedSites, 'impact')}` : ''}
        </span>
      </button>
      <Select
        label={`Status of ${name}`}
        hideLabel
        options={Object.entries(STATUSES).map(([status, { title }]) => [
          status,
          isAllQuiet && status === 'horns' ? 'Silenced' : title,
        ])}
        value={statusOf({ ...inLayer, ...own })}
        onChange={(status) => choose(status as CrossingStatus)}
      />
    </li>
  );
}

/** The crossings that the last run found, each with its switch. */
export function CrossingList(): ReactNode {
  const { alternative, position } = useShown();
  const { data, error } = useResultTable('crossings');
  const rows = (data?.rows ?? []) as unknown as CrossingRow[];
  const strays = Object.keys(alternative.crossings?.overrides ?? {}).filter(
    (name) => !rows.some((row) => row.name === name),
  );
  return (
    <>
      <Failure error={error} />
      <p className="hint">
        {rows.length > 0
          ? `${count(rows.length, 'crossing')} in the run shown. Mark a bridge or an underpass as “No crossing”.`
          : 'Run the study to list its crossings here, each with its own quiet-zone switch.'}
      </p>
      <ul className="stack tight" aria-label="Crossings of the run">
        {rows.map((row) => (
          <Crossing key={row.name} row={row} />
        ))}
        {strays.map((name) => (
          <li key={name} className="crossing">
            <span className="hint">{name} has settings of its own, but is not in the run shown.</span>
            <IconButton
              icon={X}
              label={`Remove the settings of ${name}`}
              onClick={() => setValue(['alternatives', position, 'crossings', 'overrides', name], undefined)}
            />
          </li>
        ))}
      </ul>
    </>
  );
}
