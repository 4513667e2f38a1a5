import type { Baseline } from '../../acoustics/cumulative.ts';
import type { Candidate, Found } from './recorded.ts';

export const CANDIDATE_TITLES: Record<Candidate['kind'], string> = {
  interstate: 'Interstate',
  major: 'Major road',
  railroad: 'Railroad',
  density: 'Population density',
  airport: 'Airport contour',
  study: 'Study-wide level',
};

/** The kind of source, and which one. */
export function originOf(found: Found, fit?: Baseline['fit']): [kind: string, name: string | null] {
  if (fit === 'raised') return ["Today's service, as modelled", null];
  switch (found.from) {
    case 'override':
      return ['Override', null];
    case 'layer':
      return ["The site's own field", null];
    case 'study':
      return [CANDIDATE_TITLES.study, null];
    case 'zone':
      return ['Zone', found.zone];
    case 'measurement':
      return [found.scaling ? 'Scaled from measurement' : 'Measurement', found.site];
    case 'estimate': {
      const [highest] = found.candidates;
      const title = CANDIDATE_TITLES[highest.kind];
      if (highest.kind === 'study') return [title, null];
      return [highest.kind === 'airport' ? title : `Estimate from ${title.toLowerCase()}`, highest.name];
    }
  }
}

export function originText(found: Found, fit?: Baseline['fit']): string {
  const [kind, name] = originOf(found, fit);
  return name ? `${kind}: ${name}` : kind;
}
