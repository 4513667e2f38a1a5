import type { ReactNode } from 'react';
import type { Track } from '../../../server/study/schema.ts';
import { LayerSlot } from '../../layers/LayerSlot.tsx';
import { setValue, useStudy } from '../../state/draft.ts';
import type { Path } from '../../state/paths.ts';
import { useChosenTrack } from '../../tracks/laid-tracks.ts';
import { TrackSwitch } from '../../tracks/TrackSwitch.tsx';
import { formatStation } from '../../../server/corridor/station-text.ts';
import { SelectField } from '../../ui/fields.tsx';
import { Check } from '../../ui/inputs.tsx';
import { AutoField } from '../../ui/schema-fields.tsx';
import { useShown } from '../../workbench/shown.ts';
import { LABELS } from './labels.ts';
import { ListEditor } from './ListEditor.tsx';

interface Props {
  track: Track;
  /** Of the track's `vibration`. */
  path: Path;
}

const counted = (title: string, list: readonly unknown[] = []): string =>
  list.length > 0 ? `${title} (${list.length})` : title;

const Stations = ({ path, whole }: { path: Path; whole?: boolean }): ReactNode => (
  <div className="columns">
    <AutoField path={[...path, 'fromFt']} placeholder={whole ? 'The start' : '12+50'} />
    <AutoField path={[...path, 'toFt']} placeholder={whole ? 'The end' : '14+00'} />
  </div>
);

function Trackwork({ track, path, isRange }: Props & { isRange?: boolean }): ReactNode {
  const { trains } = useStudy();
  const isScreening = useShown().alternative.vibration?.method === 'screening';
  const hasMaglev = track.services.some(({ train }) => trains[train]?.model === 'fra-maglev');
  const blank = (assumed: string): string => (isRange ? 'As the track' : assumed);
  return (
    <div className="columns">
      <AutoField path={[...path, 'soil']} blank={blank('Assume normal')} labels={LABELS.soil} />
      <AutoField path={[...path, 'wornRail']} label="Worn or corrugated" blank={blank('Assume not')} />
      <AutoField
        path={[...path, 'tunnel']}
        label="Kind of tunnel"
        blank={blank('Assume bored')}
        labels={LABELS.tunnel}
      />
      <AutoField path={[...path, 'spectrum']} blank={blank('By the profile')} labels={LABELS.spectrum} />
      {hasMaglev && <AutoField path={[...path, 'guideway']} blank={blank('Assume concrete')} />}
      {isScreening && <AutoField path={[...path, 'rightOfWayFt']} label="Centerline to right-of-way" />}
    </div>
  );
}

/** A tunnel's depth is a setting of its section, which the Tracks panel edits too. */
function Depths({ track, path }: Props): ReactNode {
  const at = path.slice(0, -1);
  const tunnels = [track, ...(track.sections ?? [])].flatMap((each, i) => {
    if (each.profile !== 'tunnel') return [];
    const extent = 'fromFt' in each ? `, ${formatStation(each.fromFt)} to ${formatStation(each.toFt)}` : '';
    return {
      label: `Rail height in tunnel${extent}`,
      path: [...at, ...(i > 0 ? ['sections', i - 1] : []), 'railHeightFt'],
    };
  });
  return tunnels.map(({ label, path }) => (
    <AutoField
      key={path.join()}
      {...{ label, path }}
      hint="Negative: −60 is 60 deep. For FRA's trains it counts only if the distance to a tunnel is set to slant."
    />
  ));
}

function TrainsToday({ track, path }: Props): ReactNode {
  const names = Object.keys(useStudy().trains);
  const existing = track.vibration?.existing;
  const at = [...path, 'existing'];
  const fresh = (): object => ({ train: track.services.at(0)?.train ?? names.at(0) });
  return (
    <div className="stack">
      <Check checked={existing !== undefined} onChange={(on) => setValue(at, on ? { services: [fresh()] } : undefined)}>
        Trains already run in this corridor
      </Check>
      {existing && (
        <>
          <p className="hint">
            Where they are over a limit already, the project may cause no new impact. The track's own services count as
            added to these, unless the track is moved.
          </p>
          <ListEditor path={[...at, 'services']} thing="service" fresh={fresh} least={1}>
            {(item) => (
              <>
                <SelectField path={[...item, 'train']} options={names.map((name) => [name, name])} />
                <div className="columns">
                  <AutoField path={[...item, 'trainsPerDay']} label="Trains a day" />
                  <AutoField path={[...item, 'speedMph']} label="Speed" />
                </div>
              </>
            )}
          </ListEditor>
          <LayerSlot
            role="existingTrack"
            path={[...at, 'alignment']}
            hint="Without it, they run on the project's track."
          />
          {(existing.alignment ?? existing.moved) && (
            <AutoField
              path={[...at, 'moved']}
              label="The project moves them to its track"
              blank="Assume not"
              hint="If so, list them among the track's services too."
            />
          )}
          {(!existing.alignment || (existing.fromFt ?? existing.toFt) !== undefined) && <Stations path={at} whole />}
          <div className="columns">
            <AutoField path={[...at, 'jointed']} blank="Assume not" />
            <AutoField path={[...at, 'wornRail']} label="Worn or corrugated" blank="Assume not" />
            <AutoField path={[...at, 'profile']} blank={existing.alignment ? 'Assume at grade' : 'As the track'} />
            {(existing.profile === 'tunnel' || existing.railHeightFt !== undefined) && (
              <AutoField path={[...at, 'railHeightFt']} />
            )}
          </div>
        </>
      )}
    </div>
  );
}

export function TrackVibration(): ReactNode {
  const { position } = useShown();
  const { track, t } = useChosenTrack();
  const path = ['alternatives', position, 'tracks', t, 'vibration'];
  const { treatments, crossovers, sections, existing } = track.vibration ?? {};
  return (
    <section className="stack tight">
      <h3>Along {track.name}</h3>
      <TrackSwitch />
      <div>
        <details>
          <summary>{counted('Track treatments', treatments)}</summary>
          <ListEditor path={[...path, 'treatments']} thing="treatment" fresh={() => ({ treatment: 'ballast-mat' })}>
            {(item) => (
              <>
                <AutoField path={[...item, 'treatment']} blank="Choose…" labels={LABELS.treatment} />
                <Stations path={item} />
              </>
            )}
          </ListEditor>
        </details>
        <details>
          <summary>{counted('Crossovers and turnouts', crossovers)}</summary>
          <ListEditor path={[...path, 'crossovers']} thing="crossover" fresh={() => ({})}>
            {(item) => (
              <>
                <Stations path={item} />
                <AutoField path={[...item, 'frog']} label="Frogs" blank="Assume standard" labels={LABELS.frog} />
                <AutoField path={[...item, 'frogs']} label="How many frogs" placeholder="2" />
              </>
            )}
          </ListEditor>
        </details>
        <details>
          <summary>{counted('Tunnels, soil and rail', sections)}</summary>
          <div className="stack">
            <Trackwork {...{ track, path }} />
            <Depths {...{ track, path }} />
            <ListEditor path={[...path, 'sections']} thing="range that differs" fresh={() => ({})}>
              {(item) => (
                <>
                  <Stations path={item} />
                  <Trackwork track={track} path={item} isRange />
                </>
              )}
            </ListEditor>
          </div>
        </details>
        <details>
          <summary>{counted("Today's trains, and moved track", existing?.services)}</summary>
          <TrainsToday {...{ track, path }} />
        </details>
      </div>
    </section>
  );
}
