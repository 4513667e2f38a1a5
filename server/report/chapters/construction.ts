import { ratingsOf } from '../../acoustics/construction/equipment.ts';
import { dutyOf } from '../../acoustics/construction/noise.ts';
import type { Manual } from '../../acoustics/term.ts';
import type { Phase } from '../../study/parts/construction.ts';
import { someOf } from '../../words.ts';
import { ask, chapter, say, section, type Block } from '../blocks.ts';
import { mapFigure } from '../maps/figure.ts';
import type { Scene } from '../maps/scene.ts';
import type { ReportSource } from '../source.ts';
import { resultTable, table } from '../tables.ts';
import { countsTable, subjectOfCount } from './noise-impacts.ts';

const UNRATED = 'Not rated';

function roster(name: string, phases: readonly Phase[], manual: Manual, isDetailed: boolean): Block[] {
  const machines = phases.flatMap((phase) =>
    phase.equipment.map((machine) => ({ phase, machine, duty: dutyOf(phase, machine), ...ratingsOf(machine, manual) })),
  );
  return [
    ...table(`Phases of construction: ${name}`, phases, [
      { title: 'Phase', of: (phase) => phase.name },
      { title: 'Sites', of: ({ sites }) => (sites ? someOf(sites, 12) : 'All') },
      { title: 'Hours by day', of: (phase) => dutyOf(phase, {}).dayHours },
      { title: 'Hours at night', of: (phase) => dutyOf(phase, {}).nightHours },
      isDetailed && { title: 'Days in 30', of: (phase) => dutyOf(phase, {}).days },
    ]),
    ...table(
      `Equipment: ${name}`,
      machines,
      [
        { title: 'Phase', of: ({ phase }) => phase.name },
        { title: 'Machine', of: ({ title }) => title },
        { title: 'Number', of: ({ machine }) => machine.count ?? 1 },
        isDetailed && { title: 'Usage', of: ({ duty }) => duty.usage },
        { title: 'Shielding, dB', of: ({ machine }) => machine.shieldingDb },
        { title: 'dBA at 50 ft', of: ({ noiseDba }) => noiseDba?.value ?? UNRATED },
        { title: 'PPV at 25 ft, in/s', decimals: 3, of: ({ ppvInPerS }) => ppvInPerS?.value ?? UNRATED },
        { title: 'VdB at 25 ft', decimals: 0, of: ({ vibrationVdb }) => vibrationVdb?.value ?? UNRATED },
      ],
      { note: `Levels are those of ${manual}, unless the appendix of settings gives the study's own.` },
    ),
  ];
}

export function construction({ study, alternatives }: ReportSource, scenes: readonly Scene[]): Block[] {
  const head = chapter('Construction noise and vibration');
  if (!alternatives.some(({ shared }) => shared.construction))
    return [
      head,
      say('The study holds no construction.'),
      ask('Describe the construction and its likely effects, or say why they were not assessed.'),
    ];
  return [
    head,
    ...alternatives.flatMap((alternative, a): Block[] => {
      const { name, counts } = alternative.summary;
      const rules = alternative.shared.construction?.rules;
      if (!rules) return [section(name), say('Construction was not assessed for this alternative.')];
      const { phases = [], limits } = study.alternatives[a].construction ?? {};
      return [
        section(name),
        say(
          `Noise is by the ${rules.method} method of ${rules.manual}, against ` +
            `${limits ? 'the project’s own limits and otherwise ' : ''}that manual’s guidelines. Vibration is judged for ` +
            `damage by peak particle velocity (PPV), and for annoyance by the limits for ${rules.events} events.`,
        ),
        ...roster(name, phases, rules.manual, rules.method === 'detailed'),
        ...resultTable(alternative, 'construction-distances', { title: 'Limits, and the distance to each' }),
        ...countsTable(
          `Sites over a limit of construction: ${name}`,
          counts.filter((each) => subjectOfCount(each) === 'construction'),
        ),
        mapFigure(scenes[a], 'construction'),
      ];
    }),
    ask('Describe the abatement that the contract documents should require, and any limits adopted for the project.'),
  ];
}
