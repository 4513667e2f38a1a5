import type { ReactNode } from 'react';
import type { Trace } from '../../server/assessment/trace.ts';
import { formatStation } from '../../server/corridor/station-text.ts';
import { COLORS } from '../../server/display/colors.ts';
import { PROFILE_LABELS } from '../../server/display/labels.ts';
import { measure, useUnits } from '../format/units.ts';
import { Swatch } from '../ui/Swatch.tsx';
import { FoldedTerms } from './FoldedTerms.tsx';
import { Terms } from './Terms.tsx';

export function TracePaths({ trace: { paths } }: { trace: Trace }): ReactNode {
  const { speed } = useUnits();
  return (
    <>
      {paths.map(({ track, section, rows, terms, services }) => (
        <section key={track} className="stack tight">
          <h3>Path from {track}</h3>
          <p className="hint">
            Loudest section: {formatStation(section.fromFt)} to {formatStation(section.toFt)},{' '}
            {PROFILE_LABELS[section.profile].toLowerCase()}, {measure(section.speedMph, speed)}.
          </p>
          <Terms terms={terms} />
          {rows.length > 0 && (
            <p className="hint">
              <Swatch color={COLORS.shield} /> The shielding buildings are marked on the map, each with its row.
            </p>
          )}
          {services.map((service, i) => (
            <section key={i}>
              <h4>
                {service.train} <span className="hint">{service.title}</span>
              </h4>
              <FoldedTerms terms={service.terms} />
            </section>
          ))}
        </section>
      ))}
    </>
  );
}
