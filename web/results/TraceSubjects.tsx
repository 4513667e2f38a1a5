import type { ReactNode } from 'react';
import type { Block } from '../../server/assessment/term-schema.ts';
import type { Trace } from '../../server/assessment/trace.ts';
import { CrossSection } from '../cross-section/CrossSection.tsx';
import { BandChart } from '../methods/bands/BandChart.tsx';
import { Notice } from '../ui/Notice.tsx';
import { useShown } from '../workbench/shown.ts';
import { GroundVerdicts } from './GroundVerdicts.tsx';
import { NoiseVerdict } from './NoiseVerdict.tsx';
import { Terms } from './Terms.tsx';
import { showTheme, subjectOfTheme, THEME_LABELS, themesOf, useTheme } from './themes.ts';
import { TracePaths } from './TracePaths.tsx';

function Blocks({ trace, topics }: { trace: Trace; topics: Block['topic'][] }): ReactNode {
  return topics
    .flatMap((topic) => trace.blocks.filter((block) => block.topic === topic))
    .map(({ title, text, terms }, i) => (
      <section key={i} className="stack tight">
        <h3>{title}</h3>
        {text && <p className="hint">{text}</p>}
        <Terms terms={terms} />
      </section>
    ));
}

/** The working behind a site's verdicts, a subject at a time. `children` go under the verdict. */
export function TraceSubjects({ trace, children }: { trace: Trace; children: ReactNode }): ReactNode {
  const { receiver, blocks, verdict } = trace;
  const subject = subjectOfTheme(useTheme());
  const subjects = [...new Set(themesOf(useShown().result).map(subjectOfTheme))];
  return (
    <>
      <div className="row tabs">
        {subjects.map((each) => (
          <button
            key={each}
            type="button"
            className="tab"
            aria-pressed={each === subject}
            onClick={() => showTheme(each)}
          >
            {THEME_LABELS[each]}
          </button>
        ))}
      </div>
      {subject === 'noise' && (
        <>
          <NoiseVerdict trace={trace} />
          <CrossSection trace={trace} />
          {children}
          <TracePaths trace={trace} />
          <Blocks trace={trace} topics={['source', 'existing']} />
          {verdict.length > 0 && (
            <section>
              <h3>Verdict</h3>
              <Terms terms={verdict} />
            </section>
          )}
          <Blocks trace={trace} topics={['criteria', 'screening']} />
        </>
      )}
      {subject === 'vibration' && (
        <>
          <GroundVerdicts receiver={receiver} />
          {receiver.vibrationNote && <Notice>{receiver.vibrationNote}</Notice>}
          <BandChart trace={trace} />
          {children}
          <Blocks trace={trace} topics={['vibration']} />
        </>
      )}
      {subject === 'construction' && (
        <>
          {!blocks.some(({ topic }) => topic === 'construction') && <Notice>Construction is not assessed here.</Notice>}
          <Blocks trace={trace} topics={['construction']} />
        </>
      )}
    </>
  );
}
