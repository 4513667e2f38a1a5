import type { ReactNode } from 'react';
import type { Block } from '../../server/assessment/term-schema.ts';
import type { Trace } from '../../server/assessment/trace.ts';
import { CrossSection } from '../cross-section/CrossSection.tsx';
import { BandChart } from '../methods/bands/BandChart.tsx';
import { setView } from '../state/view.ts';
import { Notice } from '../ui/Notice.tsx';
import { GroundVerdicts } from './GroundVerdicts.tsx';
import { NoiseVerdict } from './NoiseVerdict.tsx';
import { SUBJECT_LABELS, subjectOfTopic, useSubject, type Subject } from './subjects.ts';
import { Terms } from './Terms.tsx';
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

/** The working behind a site's verdicts, a subject at a time. `children` go under the noise verdict. */
export function TraceSubjects({ trace, children }: { trace: Trace; children: ReactNode }): ReactNode {
  const { receiver, blocks, verdict } = trace;
  const subject = useSubject();
  const subjects = (Object.keys(SUBJECT_LABELS) as Subject[]).filter(
    (each) => each !== 'construction' || subject === each || blocks.some(({ topic }) => subjectOfTopic(topic) === each),
  );
  return (
    <>
      <div className="row tabs">
        {subjects.map((each) => (
          <button
            key={each}
            type="button"
            className="tab"
            aria-pressed={each === subject}
            onClick={() => setView({ theme: each })}
          >
            {SUBJECT_LABELS[each]}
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
