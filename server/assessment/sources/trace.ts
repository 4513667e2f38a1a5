import { result, shown, type Term } from '../../acoustics/term.ts';
import type { Block } from '../term-schema.ts';
import type { Recorded } from '../trace.ts';
import type { SourceEmission, SourceLevel, SourcePath } from './recorded.ts';

export const TRACE_KEYS = {};

function pathBlock(path: SourcePath, metric: 'Ldn' | 'Leq', emissions: readonly SourceEmission[]): Block {
  const { name, from, to, voices, levelDba } = path;
  const isAlone = voices.length === 1;
  const terms = voices.flatMap((voice): Term[] => {
    const {
      title,
      terms: {
        [metric]: [first, ...rest],
      },
    } = emissions[voice.emission];
    const label = isAlone ? `${metric} at the receiver` : `${metric} at the receiver: ${title}`;
    return [
      isAlone ? first : { ...first, label: `${first.label}: ${title}` },
      ...rest,
      ...voice.terms,
      result(label, voice.levelDba, 'The level close by, with these changes', 'The lines above'),
    ];
  });
  if (!isAlone) {
    const sum = voices.map((voice) => `10^(${shown(voice.levelDba)} / 10)`).join(' + ');
    terms.push(result(`${metric} at the receiver`, levelDba, `10 log(${sum})`, 'Levels add by energy'));
  }
  const text = voices.map(({ emission }) => emissions[emission].title).join('; ');
  return {
    topic: 'source',
    title: name,
    ...(text !== name && { text }),
    terms: [...path.terms, ...terms],
    line: [from, to],
  };
}

const faintBlock = (faint: readonly SourceLevel[], metric: string): Block => ({
  topic: 'source',
  title: 'Fainter sources',
  text: 'They count in the project level, by the same steps.',
  terms: faint.map(({ name, distanceFt, levelDba }) =>
    result(
      name,
      levelDba,
      `${metric} at the receiver, ${Math.round(distanceFt).toLocaleString('en-US')} ft away`,
      'FTA 2006, chapters 5 and 6',
    ),
  ),
});

export function traceParts({ receiver, working: { sources }, shared }: Recorded): { blocks: Block[] } {
  if (!sources) return { blocks: [] };
  const { withoutHornsDba, withoutHornsImpact } = receiver;
  const metric = receiver.metric ?? 'Ldn';
  const blocks = sources.heard.map((path) => pathBlock(path, metric, shared.sources ?? []));
  if (sources.faint.length > 0) blocks.push(faintBlock(sources.faint, metric));
  if (withoutHornsImpact) {
    const verdict = withoutHornsImpact === 'none' ? 'no impact' : `a ${withoutHornsImpact} impact`;
    blocks.push({
      topic: 'source',
      title: 'Without horns',
      text: `With every horn silenced there would be ${verdict}.`,
      terms: [
        result(
          `Project ${metric} without horns`,
          withoutHornsDba,
          'Trains, bells and every other source',
          'Levels add by energy',
        ),
      ],
    });
  }
  return { blocks };
}
