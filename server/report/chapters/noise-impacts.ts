import type { Count } from '../../assessment/findings.ts';
import type { Receiver } from '../../assessment/results.ts';
import { IMPACT_LABELS, landUseLabel } from '../../display/labels.ts';
import { homeContourFt } from '../../export/inventory.ts';
import { groupBy } from '../../group-by.ts';
import { count } from '../../words.ts';
import { ask, chapter, say, section, type Block } from '../blocks.ts';
import { noisePosition, SEGMENT_FIELDS, segmentsOf } from '../segments.ts';
import { countedIn, type ReportAlternative, type ReportSource } from '../source.ts';
import { stagesOf } from '../stages.ts';
import { resultTable, table, tallied, tallyOf } from '../tables.ts';
import { USES_IN_ORDER } from './sites.ts';

const CLASSES = ['severe', 'moderate'] as const;

const impactColumns = (hasMitigation: boolean): Parameters<typeof tallied<{ sites: Receiver[] }>>[3] =>
  stagesOf(hasMitigation).flatMap(({ title, impactOf }) =>
    CLASSES.map((impact) => ({
      group: title,
      title: IMPACT_LABELS[impact],
      of: ({ sites }) => tallyOf(sites.filter((site) => impactOf(site, 'noise') === impact)),
    })),
  );

const STARTLE = {
  title: 'Startle zone',
  of: ({ sites }: { sites: Receiver[] }) => tallyOf(sites.filter(({ startle, category }) => startle && category)),
};

export const countsTable = (caption: string, counts: readonly Count[]): Block[] =>
  table(caption, counts, [
    { title: 'Test', of: ({ group }) => group },
    { title: 'Counted', of: ({ label }) => label },
    { title: 'Sites', of: ({ sites }) => sites },
    { title: 'Dwelling units', of: ({ units }) => units },
  ]);

export const subjectOfCount = ({ id }: Count): 'construction' | 'ground' | 'noise' =>
  id.startsWith('construction') ? 'construction' : /^(vibration|groundborne|davis|bands)/.test(id) ? 'ground' : 'noise';

function byLandUse(alternative: ReportAlternative): Block[] {
  const { name, hasMitigation } = alternative.summary;
  const sensitive = countedIn(alternative).filter(({ impact }) => impact !== 'not-assessed');
  const byUse = groupBy(sensitive, ({ landUse }) => landUse);
  const rows = USES_IN_ORDER.flatMap((use) =>
    byUse.has(use) ? { use: landUseLabel(use), sites: byUse.get(use) ?? [] } : [],
  );
  return tallied(
    `Noise impacts by land use: ${name}`,
    [...rows, { use: 'Total', sites: sensitive }],
    [{ title: 'Land use', of: ({ use }) => use }],
    [{ title: 'Assessed', of: ({ sites }) => tallyOf(sites) }, ...impactColumns(hasMitigation), STARTLE],
    { hasTotal: true },
  );
}

function bySegment(alternative: ReportAlternative): Block[] {
  const { summary, tracks } = alternative;
  if (tracks.length === 0) return [];
  const hasImpact = (site: Receiver): boolean =>
    [site.impact, site.unmitigatedImpact].some((impact) => impact === 'severe' || impact === 'moderate');
  const operations = tracks.flatMap((track) => track.sections.map(({ operation }) => track.operations[operation]));
  const segments = segmentsOf(alternative, hasImpact, noisePosition).map((segment, i) => ({
    ...segment,
    contourFt: (kind: string) => (segment.extent ? homeContourFt(summary, kind, operations[i]) : null),
  }));
  const hasContours = segments.some(({ contourFt }) => contourFt('moderate') !== null);
  return tallied(
    `Noise impacts by segment: ${summary.name}`,
    segments,
    [
      ...SEGMENT_FIELDS,
      ...CLASSES.map((kind) => ({
        group: 'Contour, ft',
        title: IMPACT_LABELS[kind],
        decimals: 0,
        of: ({ contourFt }: (typeof segments)[number]) => contourFt(kind),
      })),
    ],
    impactColumns(summary.hasMitigation),
    {
      hasTotal: true,
      note:
        `A site counts once, under the section of track that is loudest there${summary.hasMitigation ? ' after mitigation' : ''}.` +
        (hasContours ? ' Contours are those of homes, on open ground and for that track alone.' : ''),
    },
  );
}

function ofAlternative(alternative: ReportAlternative): Block[] {
  const { name, method, counts, totals } = alternative.summary;
  const { severe, moderate } = totals.assumedUnits;
  const assumed = severe.sites + moderate.sites;
  const receptors = 'id address landUse units';
  return [
    section(name),
    ...(method === 'screening' ? [] : [...byLandUse(alternative), ...bySegment(alternative)]),
    ...(assumed > 0 ? [say(`Two dwelling units are assumed at ${count(assumed, 'impacted multi-family site')}.`)] : []),
    ...(totals.wildlifeSites > 0
      ? [say(`The wildlife zone holds ${count(totals.wildlifeSites, 'site')} of livestock or wildlife.`)]
      : []),
    ...countsTable(
      `Other counts for noise: ${name}`,
      counts.filter((each) => subjectOfCount(each) === 'noise'),
    ),
    ...resultTable(alternative, 'screening', { only: 'source fromStation toStation type distanceFt sites units' }),
    ...resultTable(alternative, 'stb-receptors', { only: `${receptors} existingDba projectDba increaseDb` }),
    ...resultTable(alternative, 'fhwa-impacts', { only: `${receptors} activity existingDba projectDba impactBy` }),
  ];
}

export function noiseImpacts({ alternatives }: ReportSource): Block[] {
  const rows = alternatives.flatMap((each) =>
    each.summary.method === 'screening' ? [] : { ...each.summary, sites: countedIn(each) },
  );
  const hasMitigation = rows.some((row) => row.hasMitigation);
  return [
    chapter('Noise impacts'),
    ...tallied(
      'Noise impacts by alternative',
      rows,
      [{ title: 'Alternative', of: ({ name }) => name }],
      [...impactColumns(hasMitigation), STARTLE],
      { note: hasMitigation ? 'An alternative that holds no mitigation has the same figures before and after.' : '' },
    ),
    ...alternatives.flatMap(ofAlternative),
    ask('Say where the impacts lie and what causes them.'),
  ];
}
