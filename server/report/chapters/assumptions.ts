import { fieldLabel, landUseLabel } from '../../display/labels.ts';
import type { Note } from '../../note.ts';
import { schemaAt } from '../../study/schema-walk.ts';
import { studySchema, type Override } from '../../study/schema.ts';
import { ask, bullet, chapter, say, section, subsection, under, type Block } from '../blocks.ts';
import { reconstructed, rulingsFor } from '../rulings.ts';
import { unitOf } from '../settings.ts';
import type { ReportSource } from '../source.ts';
import { table } from '../tables.ts';

function notesOf({ run }: ReportSource, severity: Note['severity']): Block[] {
  const owners = [{ name: 'The whole study', notes: run.notes }, ...run.alternatives];
  return owners.flatMap(({ name, notes }) =>
    under(
      subsection(name),
      notes.flatMap((note) => (note.severity === severity ? bullet(note.message) : [])),
    ),
  );
}

function changesOf({ id, at, reason, ...changes }: Override): string {
  const words = Object.entries(changes).map(([key, value]) => {
    const label = fieldLabel(key, schemaAt(studySchema, ['overrides', 0, key]));
    return `${label}: ${key === 'landUse' ? landUseLabel(String(value)) : String(value)} ${unitOf(key)}`.trim();
  });
  return words.join('; ');
}

export function assumptions(source: ReportSource): Block[] {
  const { study, alternatives } = source;
  const addresses = new Map(alternatives[0].receivers.map(({ receiver }) => [receiver.id, receiver.address]));
  const warnings = notesOf(source, 'warning');
  const overrides = table('Overrides', study.overrides ?? [], [
    { title: 'Site', of: ({ id }) => id },
    { title: 'Address', of: ({ id }) => addresses.get(id) },
    { title: 'Set by the analyst', of: changesOf },
    { title: 'Reason', of: ({ reason }) => reason },
  ]);
  return [
    chapter('Assumptions, overrides and departures'),
    section('Warnings'),
    ...(warnings.length > 0
      ? [ask('Each of these may change a verdict. Settle it and run again, or say why it stands.'), ...warnings]
      : [say('The run raised no warning.')]),
    ...under(section('What was assumed, repaired or skipped'), notesOf(source, 'info')),
    section('Overrides'),
    ...(overrides.length > 0 ? overrides : [say('No site was overridden.')]),
    ...under(
      section('Reconstructed figures'),
      table(
        'Figures that were not checked against the printed source',
        reconstructed(source),
        [
          { title: 'Figure', of: ({ what }) => what },
          { title: 'Source', of: ({ from }) => from },
          { title: 'Value used', of: ({ value }) => value },
        ],
        { note: 'The printed figures were not available, so these were rebuilt from the text and the examples.' },
      ),
    ),
    section('Departures from the manuals'),
    say(
      'The manuals describe one cross-section of an endless straight track, and on some points they are silent or ' +
        'disagree with themselves. These are the rulings that were followed for the methods of this study. ' +
        'FTA’s edition of 2018 was not consulted.',
    ),
    ...rulingsFor(source).flatMap(({ title, rulings }) =>
      table(`Rulings: ${title}`, Object.entries(rulings), [
        { title: 'Subject', of: ([subject]) => subject },
        { title: 'Ruling', of: ([, ruling]) => ruling },
      ]),
    ),
  ];
}
