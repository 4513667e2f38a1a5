import { hasCosts } from '../../assessment/mitigation/costs-total.ts';
import type { Totals } from '../../assessment/results.ts';
import { METHOD_TITLES } from '../../study/schema.ts';
import { count } from '../../words.ts';
import { ask, chapter, listed, say, section, type Block } from '../blocks.ts';
import type { ReportAlternative, ReportSource } from '../source.ts';
import { table, tallied } from '../tables.ts';

const FEET_PER_MILE = 5280;

const groundImpacts = ({ impact, none }: Totals['vibration']): typeof impact | null =>
  impact.sites + none.sites > 0 ? impact : null;

export function overview({ run, alternatives }: ReportSource): Block[] {
  const authorities = alternatives.flatMap(({ summary }) => [...summary.manuals, summary.criteria]);
  const warnings = [run, ...run.alternatives].flatMap(({ notes }) => notes).filter((n) => n.severity === 'warning');
  const name = { title: 'Alternative', of: ({ summary }: ReportAlternative) => summary.name };
  return [
    chapter('Overview'),
    ask('Describe the project, its purpose and its setting, and the concerns that set the scope of this study.'),
    say(`This report assesses ${count(alternatives.length, 'alternative')} by the methods of ${listed(authorities)}.`),
    ...table('Alternatives', alternatives, [
      name,
      { title: 'Airborne noise by', of: ({ summary }) => METHOD_TITLES[summary.method] },
      { title: 'Criteria', of: ({ summary }) => summary.criteria },
      { title: 'Tracks', of: ({ summary }) => listed(summary.tracks.map((track) => track.name)) || 'None' },
      {
        title: 'Miles of track',
        decimals: 2,
        of: ({ summary }) => summary.tracks.reduce((sum, { lengthFt }) => sum + lengthFt, 0) / FEET_PER_MILE,
      },
      { title: 'Holds mitigation', of: ({ summary }) => summary.hasMitigation || hasCosts(summary.costs) },
    ]),
    section('Summary of findings'),
    ...tallied(
      'Impacts of each alternative, with the mitigation that it holds',
      alternatives,
      [name],
      [
        ...(['severe', 'moderate'] as const).map((impact) => ({
          title: impact === 'severe' ? 'Severe noise' : 'Moderate noise',
          of: ({ summary }: ReportAlternative) =>
            summary.method === 'screening' ? null : summary.totals.byImpact[impact],
        })),
        {
          title: 'Startle zone',
          of: ({ summary }) => (summary.method === 'screening' ? null : summary.totals.startle),
        },
        { title: 'Vibration', of: ({ summary }) => groundImpacts(summary.totals.vibration) },
        { title: 'Ground-borne noise', of: ({ summary }) => groundImpacts(summary.totals.groundborne) },
      ],
      { note: 'A blank cell, or a missing column, was not assessed. Screening finds sites, and no impacts.' },
    ),
    ...(warnings.length > 0
      ? [
          say(
            `The run raised ${count(warnings.length, 'warning')}, which may bear on these figures. ` +
              'The chapter "Assumptions, overrides and departures" lists them.',
          ),
        ]
      : []),
    ask('Say what the findings mean for the choice among the alternatives.'),
  ];
}
