import { useQuery } from '@tanstack/react-query';
import { siteNameOf, type Construction } from '../../../server/study/parts/construction.ts';
import { featuresQuery, sourceOf } from '../../api/uploads.ts';
import { columnFor } from '../../layers/slots.ts';
import { useDraft } from '../../state/draft.ts';

const MOST_LISTED = 2000;

/** The names of the sites in the layer, and of the stretches. */
export function useSiteNames({ sites: spec, stretches = [] }: Construction): string[] {
  const uploads = useDraft(({ draft }) => draft.uploads);
  const source = spec && sourceOf({ spec, role: 'construction' }, uploads);
  const request = { where: spec?.where, properties: true, limit: MOST_LISTED };
  const { data } = useQuery({
    ...featuresQuery(source ?? { uploadId: '', read: {} }, request),
    enabled: source !== undefined,
  });
  const features = (spec && data?.features) ?? [];
  const column = spec && columnFor(spec, 'construction', 'name', Object.keys(features.at(0)?.properties ?? {}));
  const named = features.map(({ id, properties }) => {
    const cell = (column && (properties?.[column] as string | number | null | undefined)) ?? spec?.defaults?.name;
    return siteNameOf(cell === undefined ? undefined : String(cell), Number(id));
  });
  return [...new Set([...named, ...stretches.flatMap(({ name }) => name ?? [])])];
}
