import { VIBRATION_CRITERIA } from '../../acoustics/vibration/criteria.ts';
import type { Receiver } from '../../assessment/results.ts';
import { verdictOf } from '../../assessment/themes.ts';
import { crsLabel, landUseLabel } from '../../display/labels.ts';
import { groupBy } from '../../group-by.ts';
import { LAND_USE_NAMES, LAND_USES, type LandUse } from '../../study/land-uses.ts';
import { assessedRoles, baseName, LAYER_KINDS, layerUses } from '../../study/layer-uses.ts';
import { count } from '../../words.ts';
import { ask, chapter, listed, say, section, type Block } from '../blocks.ts';
import { countedIn, type ReportSource } from '../source.ts';
import { figure, table, tallied, tallyOf } from '../tables.ts';

export const USES_IN_ORDER: (LandUse | null)[] = [...LAND_USE_NAMES, null];

function layersTable({ study, layers }: ReportSource): Block[] {
  const uses = [...groupBy(layerUses(study), ({ role, key }) => role + key).values()].map(([first]) => first);
  return table('Source data', uses, [
    { title: 'Layer', of: ({ role }) => LAYER_KINDS[role].title },
    { title: 'File', of: ({ spec }) => [baseName(spec.file), spec.layer].filter(Boolean).join(', ') },
    { title: 'Features', of: ({ role, key }) => (role === 'terrain' ? null : layers.get(key)?.features.length) },
    {
      title: 'Coordinate system',
      of({ role, key }) {
        const layer = layers.get(key);
        return layer && role !== 'spectra' ? crsLabel(layer) : null;
      },
    },
  ]);
}

function codesTable({ study: { landUses = {} } }: ReportSource): Block[] {
  const entries = Object.entries(landUses).map(([code, given]) =>
    typeof given === 'string'
      ? { code, use: given }
      : { code: given.units === undefined ? code : `${code} (${count(given.units, 'unit')})`, use: given.use },
  );
  const byUse = groupBy(entries, ({ use }) => use);
  return table(
    'Land-use codes of the source data',
    LAND_USE_NAMES.filter((use) => byUse.has(use)),
    [
      { title: 'Land use', of: landUseLabel },
      { title: 'Codes', of: (use) => (byUse.get(use) ?? []).map(({ code }) => code).join(', ') },
    ],
    { note: 'A * stands for any characters. A site with several codes takes the most sensitive.' },
  );
}

function coverage({ alternatives }: ReportSource): Block[] {
  const rows = alternatives.map((each) => ({ summary: each.summary, sites: countedIn(each) }));
  const isOpen = (site: Receiver): boolean => verdictOf(site, 'noise') === 'not-assessed';
  const where = (test: (site: Receiver) => boolean) => (row: (typeof rows)[number]) => tallyOf(row.sites.filter(test));
  const group = 'Not assessed for noise';
  return tallied(
    'Sites assessed for noise',
    rows,
    [
      { title: 'Alternative', of: ({ summary }) => summary.name },
      { title: 'Study area, ft from the track', decimals: 0, of: ({ summary }) => summary.studyAreaFt },
    ],
    [
      { title: 'Assessed', of: where((site) => !isOpen(site)) },
      { group, title: 'Use is not sensitive', of: where((s) => isOpen(s) && s.landUse !== null && !s.category) },
      { group, title: 'Use is unknown', of: where((site) => isOpen(site) && site.landUse === null) },
      { group, title: 'Sensitive', of: where((site) => isOpen(site) && site.category !== null) },
    ],
    {
      note:
        'A sensitive site is not assessed if it lies beyond the study area, has no shape or is an outbuilding. ' +
        "The run's table of receivers gives the reason for each.",
    },
  );
}

export function sites(source: ReportSource): Block[] {
  const { study, alternatives } = source;
  const roles = assessedRoles(study).filter((role) => role in study.layers);
  const counted = countedIn(alternatives[0]);
  const byUse = groupBy(counted, ({ landUse }) => landUse);
  const kindOf = (use: LandUse | null): Partial<(typeof LAND_USES)[LandUse]> => (use ? LAND_USES[use] : {});
  return [
    chapter('Inventory of sensitive sites'),
    section('How sites were found'),
    say(
      `Every feature of the study's ${listed(roles)} is a site, ${figure(counted.length)} in all. ` +
        'Each takes its noise and vibration category from its land use. ' +
        (roles.length > 1 ? 'A receiver that stands on a parcel of the same use is counted in its place.' : ''),
    ),
    ...layersTable(source),
    ask('Give the publisher and the date of each layer, and say how land uses were checked in the field.'),
    ...codesTable(source),
    section('Sites'),
    ...table(
      'Sites by land use',
      USES_IN_ORDER.filter((use) => byUse.has(use)),
      [
        { title: 'Land use', of: landUseLabel },
        { title: 'Noise category', of: (use) => String(kindOf(use).category ?? 'None') },
        {
          title: 'Vibration category',
          of(use) {
            const { vibration } = kindOf(use);
            return vibration ? VIBRATION_CRITERIA[vibration].title : 'None';
          },
        },
        { title: 'Sites', of: (use) => byUse.get(use)?.length },
        { title: 'Dwelling units', of: (use) => tallyOf(byUse.get(use) ?? []).units },
      ],
      { note: 'All that the layers hold, in the study area or beyond it.' },
    ),
    ...coverage(source),
    ask('Describe the neighborhoods along the line, and any historic site, park or building of special concern.'),
  ];
}
