import { X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { CHANGE_WORDS, changeDb } from '../../server/compare/change.ts';
import type { ComparedSite, Comparison } from '../../server/compare/schemas.ts';
import { COMPARED_THEMES, THEME_WORDS, type ComparedTheme, type Figures } from '../../server/compare/side.ts';
import { count } from '../../server/words.ts';
import { landUseLabel } from '../../server/display/labels.ts';
import { number } from '../format/units.ts';
import { bringIntoView } from '../map/camera.ts';
import { selectSite } from '../results/selection.ts';
import { useMapState } from '../state/map-state.ts';
import { NO_SELECTION, setView, useView } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { Select } from '../ui/inputs.tsx';
import { Failure, Loading } from '../ui/Notice.tsx';
import { ImpactName } from '../ui/Swatch.tsx';
import { useShown } from '../workbench/shown.ts';
import { ChangeMark } from './ChangeMark.tsx';
import { useCompared, useComparison, useComparisonPath } from './comparing.ts';
import { sideName } from './SidePickers.tsx';

const factsOf = ({ landUse, units }: Figures): string =>
  [landUseLabel(landUse), units > 0 && count(units, 'dwelling unit')].filter(Boolean).join(' · ');

const mainOf = ({ bySide }: ComparedSite): Figures => (bySide[1] ?? bySide.find(Boolean)) as Figures;

function ThemeFigures({ site: { bySide, changes }, theme }: { site: ComparedSite; theme: ComparedTheme }): ReactNode {
  const { title, unit } = THEME_WORDS[theme];
  const change = changes[theme];
  const db = changeDb(bySide[0], bySide[1], theme);
  const levelText = ({ [theme]: { level, measure } }: Figures): string =>
    level === null ? '–' : `${number(level, 1)} ${unit}${measure === 'overall' ? '' : ` ${measure}`}`;
  return (
    <section className="stack tight" aria-label={title}>
      <h3>{title}</h3>
      {change && (
        <p className="row">
          <ChangeMark change={change} />
          <b>{CHANGE_WORDS[change].title}</b>
          {db !== null && Math.abs(db) >= 0.05 && `${number(Math.abs(db), 1)} dB ${db < 0 ? 'lower' : 'higher'}`}
        </p>
      )}
      <table className="plain-table site-figures">
        <tbody>
          {bySide.map((figures, s) => (
            <tr key={s}>
              <th scope="row">{sideName(s)}</th>
              <td>{figures ? <ImpactName impact={figures[theme].verdict} /> : 'Not in this run'}</td>
              <td>
                {figures && levelText(figures)}
                {theme === 'noise' && typeof figures?.existingDba === 'number' && (
                  <span className="hint">existing {number(figures.existingDba, 1)}</span>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

function SiteFigures({ site, sides }: { site: ComparedSite; sides: Comparison['sides'] }): ReactNode {
  const { runs } = useShown();
  const facts = factsOf(mainOf(site));
  function showWorking(s: number, { id }: Figures): void {
    const done = runs.filter(({ status }) => status === 'done');
    const run = done.slice(1).find(({ number }) => number === sides[s].run)?.id ?? '';
    // A step of its own, so that Back returns to the comparison.
    history.pushState(null, '');
    setView({ panel: 'results', run, alt: sides[s].alternative, site: id });
  }
  return (
    <>
      <p>{facts}</p>
      {COMPARED_THEMES.map((theme) => (
        <ThemeFigures key={theme} site={site} theme={theme} />
      ))}
      <dl className="stack tight">
        {site.bySide.map((figures, s) => (
          <div key={s}>
            <dt>
              <b>{sideName(s)}:</b> {sides[s].label}
            </dt>
            <dd>
              {figures && factsOf(figures) !== facts && <p className="hint">There it is: {factsOf(figures)}</p>}
              {figures && (
                <button type="button" className="link" onClick={() => showWorking(s, figures)}>
                  Show the working of {sideName(s).replace(/^\w/, (letter) => letter.toLowerCase())}
                </button>
              )}
            </dd>
          </div>
        ))}
      </dl>
    </>
  );
}

/** One site's figures on every side. */
export function SiteComparison(): ReactNode {
  const id = useView((view) => view.site);
  const stacked = useMapState((state) => state.stacked);
  const toReveal = useMapState((state) => state.toReveal);
  const { data: comparison, isPlaceholderData } = useComparison();
  const { data: sites, error } = useCompared<ComparedSite[]>(useComparisonPath('all')?.('/site', { id }));
  const main = sites && mainOf(sites[0]);

  useEffect(() => {
    if (main?.id !== toReveal) return;
    useMapState.setState({ toReveal: null });
    if (main.lon !== null && main.lat !== null) bringIntoView([[main.lon, main.lat]]);
  }, [main, toReveal]);

  return (
    <div className="stack">
      <header className="row top">
        <div className="spacer">
          <h2>{main?.address ?? id}</h2>
          <p className="hint">Id {id}</p>
        </div>
        <IconButton icon={X} label="Back to the comparison" onClick={() => setView(NO_SELECTION)} />
      </header>
      {stacked.length > 1 && stacked.includes(id) && (
        <Select
          label={`${count(stacked.length, 'site')} lie at this spot`}
          options={stacked.map((each) => [each, each])}
          value={id}
          onChange={(next = id) => selectSite(next, { stacked })}
        />
      )}
      {sites && sites.length > 1 && <p className="hint">This id names a different site in each run.</p>}
      {sites && comparison && !isPlaceholderData ? (
        sites.map((site, i) => <SiteFigures key={i} site={site} sides={comparison.sides} />)
      ) : error ? (
        <Failure error={error} />
      ) : (
        <Loading>Comparing</Loading>
      )}
    </div>
  );
}
