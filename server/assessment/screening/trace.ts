import { given, shown } from '../../acoustics/term.ts';
import { count } from '../../words.ts';
import type { Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';

export const TRACE_KEYS = {};

function screeningBlocks({ receiver, working: { screening }, shared }: Recorded): Block[] {
  if (receiver.screening === null) return [];
  const title = receiver.screening ? 'Within the screening distance' : 'Outside every screening distance';
  const zone = screening && shared.screening?.[screening.zone];
  if (!zone)
    return [{ topic: 'screening', title, text: 'No track in the open, and no other source, is near.', terms: [] }];
  const { distanceFt, line, missed } = screening;
  const from = 'From the centerline, the center of a small facility, or the boundary of a large one';
  const terms = [
    ...zone.terms,
    given('Distance to the site', distanceFt, 'ft', from, 'Measured on the WGS84 ellipsoid'),
  ];
  if (missed) {
    const detail = `An impact all the same: moderate begins at ${shown(missed.moderateDba)}`;
    terms.push(given('Project level', missed.projectDba, 'dBA', detail, "The run's own model"));
  }
  return [
    {
      topic: 'screening',
      title,
      text: `${receiver.screening ? 'Of' : 'The nearest is that of'} ${zone.name}.`,
      terms,
      line,
    },
  ];
}

function clusterBlocks({ receiver, working: { cluster } }: Recorded): Block[] {
  if (!cluster || cluster.sites === 1) return [];
  const { sites, representative, projectDba } = cluster;
  const role = representative === receiver.id ? 'This one represents them' : `${representative} represents them`;
  const levels = projectDba
    ? `, with project levels of ${projectDba.map((each) => each.toFixed(1)).join(' to ')} dBA`
    : '';
  const text = `${count(sites, 'like home')}${levels}. ${role}, as the nearest to the project.`;
  return [{ topic: 'screening', title: `Cluster ${receiver.cluster}`, text, terms: [] }];
}

export const traceParts = (recorded: Recorded): { blocks: Block[] } => ({
  blocks: [...screeningBlocks(recorded), ...clusterBlocks(recorded)],
});
