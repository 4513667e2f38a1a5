import type { Map as MapLibre } from 'maplibre-gl';
import type { ReactNode } from 'react';
import { CATEGORIES } from '../../server/acoustics/criteria.ts';
import type { AlternativeSummary } from '../../server/assessment/results.ts';
import { alternativeId as idOf } from '../../server/study/ids.ts';
import { assessedRoles } from '../../server/study/layer-uses.ts';
import { useIsComparing } from '../compare/comparing.ts';
import { ComparisonKeys } from '../compare/ComparisonKeys.tsx';
import { DesignKeys } from '../design/DesignKeys.tsx';
import { COLORS, IMPACT_COLORS } from '../../server/display/colors.ts';
import { CATEGORY_LABELS, IMPACT_LABELS } from '../../server/display/labels.ts';
import { showTheme, THEME_LABELS, themesOf, verdictsOf } from '../results/themes.ts';
import { setView } from '../state/view.ts';
import { Check, Select } from '../ui/inputs.tsx';
import { LineSwatch, Swatch } from '../ui/Swatch.tsx';
import { useShown } from '../workbench/shown.ts';
import { useWhatIf } from '../workbench/what-if.ts';
import { BasemapPicker } from './BasemapPicker.tsx';
import { entriesOf, FEATURE_LOOKS, ZONE_LOOKS, type Look } from '../../server/display/kinds.ts';
import { useMapLook } from './look.ts';

function Switch({ group, children }: { group: string; children: ReactNode }): ReactNode {
  const { isOn, toggle } = useMapLook();
  return (
    <Check checked={isOn(group)} onChange={() => toggle(group)}>
      {children}
    </Check>
  );
}

function KindSwitch({ kind, look: { title, color, fill, width, dashes } }: { kind: string; look: Look }): ReactNode {
  const isMark = !fill && !width && !dashes;
  return (
    <Switch group={kind}>
      {isMark ? (
        <span className="mark" style={{ borderColor: color }} />
      ) : (fill ?? 0) > 0.2 ? (
        <Swatch color={color} faint />
      ) : (
        <LineSwatch
          color={color}
          width={Math.min(4, width ?? 1.5)}
          dashes={dashes?.map((dash) => dash * 2).join(' ')}
        />
      )}
      {title}
    </Switch>
  );
}

function ImpactContourKeys({ result: { contours } }: { result: AlternativeSummary }): ReactNode {
  const { category, shielded } = useMapLook();
  const isWhatIf = useWhatIf().path !== undefined;
  const levelOf = (kind: string): string => {
    // These levels are the run's, and an edit may have moved them.
    if (isWhatIf) return '';
    const drawn = contours.find(
      (each) => each.kind === kind && each.category === category && each.shielded === shielded,
    );
    return !drawn ? 'none' : drawn.levelDba === null ? 'varies' : `${drawn.levelDba.toFixed(1)} dBA`;
  };
  const hasShielded = !isWhatIf && contours.some((contour) => contour.shielded && contour.category === category);
  return (
    <>
      <Switch group="contours">{hasShielded ? 'Contours' : 'Contours, open ground'}</Switch>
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
            value={String(category)}
            onChange={(value) => setView({ category: value })}
          />
        </li>
        {hasShielded && (
          <li>
            <Select
              label="Shielding of the contours"
              hideLabel
              blank="With shielding"
              options={[['open', 'Open ground']]}
              value={shielded ? undefined : 'open'}
              onChange={(ground = '') => setView({ ground })}
            />
          </li>
        )}
      </ul>
    </>
  );
}

function KindKeys({ result }: { result: AlternativeSummary }): ReactNode {
  const { theme, isOn, labelsOf, pickedOf, pick } = useMapLook();
  const zones = entriesOf(ZONE_LOOKS).filter(
    ([kind, { themes }]) => themes.includes(theme) && result.contours.some((contour) => contour.kind === kind),
  );
  const features = entriesOf(FEATURE_LOOKS).filter(
    ([kind, { themes }]) => themes.includes(theme) && result.featureKinds.includes(kind),
  );
  return (
    <>
      {zones.map(([kind, look]) => (
        <div key={kind}>
          <KindSwitch kind={kind} look={look} />
          {isOn(kind) && labelsOf(kind).length > (look.single ? 0 : 1) && (
            <div className="keys" title={pickedOf(kind)}>
              <Select
                label={`Which contour of ${look.title.toLowerCase()}`}
                hideLabel
                blank={look.single ? undefined : 'All'}
                options={labelsOf(kind).map((label) => [label, label])}
                value={pickedOf(kind)}
                onChange={(label) => pick(kind, label)}
              />
            </div>
          )}
        </div>
      ))}
      {features.toReversed().map(([kind, look]) => (
        <KindSwitch key={kind} kind={kind} look={look} />
      ))}
    </>
  );
}

function RunKeys(): ReactNode {
  const { result, run } = useShown();
  const { theme } = useMapLook();
  if (!result || !run) return null;
  const runs = (profile: string): boolean =>
    result.tracks.some(({ sections }) => sections.some((section) => section.profile === profile));
  const { study } = run.inputs;
  const hasShieldingLayer = study.layers.buildings && !assessedRoles(study).includes('buildings');
  const hasWalls = study.alternatives.some((each, i) => each.barriers && idOf(each, i) === result.id);

  return (
    <>
      <Select
        label="What the map shows"
        hideLabel
        options={themesOf(result).map((each) => [each, THEME_LABELS[each]])}
        value={theme}
        onChange={(next = theme) => showTheme(next)}
      />
      <Switch group="sites">{THEME_LABELS[theme]} impact</Switch>
      <ul className="keys paired">
        {verdictsOf(result, theme).map((verdict) => (
          <li key={verdict}>
            <Swatch color={IMPACT_COLORS[verdict]} /> {IMPACT_LABELS[verdict]}
          </li>
        ))}
      </ul>
      {theme === 'noise' && result.method !== 'screening' && <ImpactContourKeys result={result} />}
      <KindKeys result={result} />
      {hasShieldingLayer && (
        <Switch group="buildings">
          <Swatch color={COLORS.building} faint /> Buildings
        </Switch>
      )}
      <DesignKeys />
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
  const isComparing = useIsComparing();
  return (
    <details className="legend" open>
      <summary>Legend</summary>
      {isComparing ? <ComparisonKeys /> : <RunKeys />}
      {redrawn && alternative.tracks.length > 0 && (
        <p className="check">
          <LineSwatch color={COLORS.draft} width={3} /> Track as edited, not yet run
        </p>
      )}
      <BasemapPicker map={map} />
    </details>
  );
}
