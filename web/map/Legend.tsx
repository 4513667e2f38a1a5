import type { Map as MapLibre } from 'maplibre-gl';
import type { ReactNode } from 'react';
import { CATEGORIES } from '../../server/acoustics/criteria.ts';
import { IMPACTS } from '../../server/assessment/results.ts';
import { alternativeId as idOf } from '../../server/study/ids.ts';
import { assessedRoles } from '../../server/study/layer-uses.ts';
import { COLORS, IMPACT_COLORS } from '../format/colors.ts';
import { CATEGORY_LABELS, IMPACT_LABELS } from '../format/labels.ts';
import { listOf, setView, toggled, useView } from '../state/view.ts';
import { Check, Select } from '../ui/inputs.tsx';
import { LineSwatch, Swatch } from '../ui/Swatch.tsx';
import { useShown } from '../workbench/shown.ts';
import { BasemapPicker } from './BasemapPicker.tsx';

function Switch({ group, children }: { group: string; children: ReactNode }): ReactNode {
  const hide = useView((view) => view.hide);
  return (
    <Check checked={!listOf(hide).includes(group)} onChange={() => setView({ hide: toggled(hide, group) })}>
      {children}
    </Check>
  );
}

function RunKeys(): ReactNode {
  const { result, run } = useShown();
  const category = useView((view) => view.category);
  if (!result || !run) return null;
  const has = (kind: string): boolean => result.contours.some((contour) => contour.kind === kind);
  const runs = (profile: string): boolean =>
    result.tracks.some(({ sections }) => sections.some((section) => section.profile === profile));
  const drawn = result.contours.filter((contour) => String(contour.category) === category);
  const levelOf = (kind: string): string => {
    const levelDba = drawn.find((contour) => contour.kind === kind)?.levelDba;
    return levelDba ? `${levelDba.toFixed(1)} dBA` : 'none';
  };
  const { study } = run.inputs;
  const hasShieldingLayer = study.layers.buildings && !assessedRoles(study).includes('buildings');
  const hasWalls = study.alternatives.some((each, i) => each.barriers && idOf(each, i) === result.id);

  return (
    <>
      <Switch group="sites">Noise impact</Switch>
      <ul className="keys paired">
        {IMPACTS.map((impact) => (
          <li key={impact}>
            <Swatch color={IMPACT_COLORS[impact]} /> {IMPACT_LABELS[impact]}
          </li>
        ))}
      </ul>
      <Switch group="contours">Contours, open ground</Switch>
      <ul className="keys">
        <li>
          <LineSwatch color={COLORS.severeLine} /> Severe <span className="hint">{levelOf('severe')}</span>
        </li>
        <li>
          <LineSwatch color={COLORS.moderateLine} dashes="5 3" /> Moderate{' '}
          <span className="hint">{levelOf('moderate')}</span>
        </li>
        <li>
          <Select
            label="Land-use category of the contours"
            hideLabel
            options={CATEGORIES.map((each) => [String(each), CATEGORY_LABELS[each]])}
            value={category}
            onChange={(value) => setView({ category: value })}
          />
        </li>
      </ul>
      {has('startle') && (
        <Switch group="startle">
          <Swatch color={COLORS.startle} faint /> Startle zone
        </Switch>
      )}
      {has('wildlife') && (
        <Switch group="wildlife">
          <Swatch color={COLORS.wildlife} faint /> Wildlife zone
        </Switch>
      )}
      <Switch group="level">
        <LineSwatch color={COLORS.level} width={1} /> Ldn in 5 dB steps
      </Switch>
      {hasShieldingLayer && (
        <Switch group="buildings">
          <Swatch color={COLORS.building} faint /> Buildings
        </Switch>
      )}
      {hasWalls && (
        <Switch group="walls">
          <LineSwatch color={COLORS.wall} width={4} /> Noise walls
        </Switch>
      )}
      <Switch group="track">
        <LineSwatch color={COLORS.ink} width={3} /> Track
      </Switch>
      {(runs('aerial') || runs('tunnel')) && (
        <ul className="keys paired">
          <li>
            <LineSwatch color={COLORS.ink} doubled /> Viaduct
          </li>
          <li>
            <LineSwatch color={COLORS.ink} dashes="4 4" /> Tunnel
          </li>
        </ul>
      )}
      <Switch group="stations">Stations</Switch>
    </>
  );
}

export function Legend({ map, redrawn }: { map: MapLibre; redrawn: boolean }): ReactNode {
  const { alternative } = useShown();
  return (
    <details className="legend" open>
      <summary>Legend</summary>
      <RunKeys />
      {redrawn && alternative.tracks.length > 0 && (
        <p className="check">
          <LineSwatch color={COLORS.draft} width={3} /> Track as edited, not yet run
        </p>
      )}
      <BasemapPicker map={map} />
    </details>
  );
}
