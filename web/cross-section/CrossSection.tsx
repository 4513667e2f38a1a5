import { Maximize2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { CrossSection as Section } from '../../server/assessment/section-drawing.ts';
import type { Trace } from '../../server/assessment/trace.ts';
import { formatStation } from '../../server/corridor/station-text.ts';
import { measure, useUnits } from '../format/units.ts';
import { IconButton } from '../ui/Button.tsx';
import { Dialog } from '../ui/Dialog.tsx';
import { Check } from '../ui/inputs.tsx';
import './cross-section.css';
import { groupSources, type Size } from './layout.ts';
import { SectionPlot } from './SectionPlot.tsx';

const IN_PANEL: Size = { width: 348, plotHeight: 170, gutter: 24 };
const ENLARGED: Size = { width: 1000, plotHeight: 380, gutter: 150 };

function SourceKey({ section }: { section: Section }): ReactNode {
  const { length } = useUnits();
  return (
    <table className="section-key">
      <thead>
        <tr>
          <th colSpan={2}>Source</th>
          <th>Over rail</th>
          <th>Line of sight</th>
        </tr>
      </thead>
      <tbody>
        {groupSources(section).map(({ names, elevationFt, edge, pathDifferenceFt }, i) => (
          <tr key={i} className={edge ? 'blocked' : undefined}>
            <th>{i + 1}</th>
            <td>{names}</td>
            <td>{measure(elevationFt - section.railFt, length, 1)}</td>
            <td>{edge ? `Broken, +${measure(pathDifferenceFt, length, 2)}` : 'Clear'}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Caption({ section }: { section: Section }): ReactNode {
  const { measured, shapesLevel, rows, walls, sources } = section;
  const sentences = [
    measured ? "The ground is the terrain's, with the track's cut or fill." : 'The ground is taken as level.',
    shapesLevel || 'The level comes from fixed credits, not from this drawing.',
    sources.some(({ edge }) => edge) && 'A broken line shows how much longer the way over its edge is.',
    rows.length > 0 && 'Dashed boxes are the rows of buildings counted across the view.',
    ...walls.map(({ id, share }) => share < 0.995 && `Wall ${id} stands in ${Math.round(100 * share)}% of the view.`),
  ];
  return <p className="hint">{sentences.filter((each) => typeof each === 'string').join(' ')}</p>;
}

function Figure({ section, title }: { section: Section; title: string }): ReactNode {
  const [isEnlarged, setIsEnlarged] = useState(false);
  const [trueScale, setTrueScale] = useState(false);
  const rest = (
    <>
      <SourceKey section={section} />
      <Caption section={section} />
    </>
  );
  return (
    <section className="stack tight">
      <header className="row">
        <h3 className="spacer">{title}</h3>
        <IconButton icon={Maximize2} label="Enlarge the cross-section" onClick={() => setIsEnlarged(true)} />
      </header>
      <SectionPlot section={section} size={IN_PANEL} trueScale={false} label={title} />
      {rest}
      {isEnlarged && (
        <Dialog title={title} onClose={() => setIsEnlarged(false)}>
          <SectionPlot section={section} size={ENLARGED} trueScale={trueScale} label={title} />
          <Check checked={trueScale} onChange={setTrueScale}>
            True scale
          </Check>
          {rest}
        </Dialog>
      )}
    </section>
  );
}

export const CrossSection = ({ trace: { paths } }: { trace: Trace }): ReactNode =>
  paths.map(({ track, stationFt, crossSection }) => (
    <Figure
      key={track}
      section={crossSection}
      title={`Cross-section at ${formatStation(stationFt)}${paths.length > 1 ? `, ${track}` : ''}`}
    />
  ));
