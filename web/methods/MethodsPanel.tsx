import { ArrowLeft, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { METHOD_TITLES } from '../../server/study/schema.ts';
import { useStudy } from '../state/draft.ts';
import { problemText, useProblems, type Problem } from '../state/problems.ts';
import { setView, useView } from '../state/view.ts';
import { IconButton } from '../ui/Button.tsx';
import { Notice } from '../ui/Notice.tsx';
import { placeName } from '../workbench/places.ts';
import { useShown } from '../workbench/shown.ts';
import { BandsPanel } from './bands/BandsPanel.tsx';
import { ConstructionPanel } from './construction/ConstructionPanel.tsx';
import { CriteriaPanel } from './existing/CriteriaPanel.tsx';
import { ExistingNoisePanel } from './existing/ExistingNoisePanel.tsx';
import { MeasuresPanel } from './measures/MeasuresPanel.tsx';
import { NoiseMethodPanel } from './NoiseMethodPanel.tsx';
import { CrossingsPanel } from './sources/CrossingsPanel.tsx';
import { SourcesPanel } from './sources/SourcesPanel.tsx';
import { TerrainPanel } from './terrain/TerrainPanel.tsx';
import { isInUse, TOPIC_IDS, topicAt, TOPICS, type Topic } from './topics.ts';
import { VibrationPanel } from './vibration/VibrationPanel.tsx';

const PANELS: Record<Topic, () => ReactNode> = {
  noise: NoiseMethodPanel,
  existing: ExistingNoisePanel,
  criteria: CriteriaPanel,
  crossings: CrossingsPanel,
  sources: SourcesPanel,
  terrain: TerrainPanel,
  vibration: VibrationPanel,
  bands: BandsPanel,
  construction: ConstructionPanel,
  measures: MeasuresPanel,
};

function useTopicProblems(): (topic: Topic) => Problem[] {
  const { position } = useShown();
  const own = useProblems().filter(({ path }) => path[0] !== 'alternatives' || path[1] === position);
  return (topic) => own.filter(({ path }) => topicAt(path) === topic);
}

function TopicList(): ReactNode {
  const study = useStudy();
  const { alternative, position } = useShown();
  const problemsOf = useTopicProblems();
  return (
    <div className="stack">
      <header>
        <h2>Methods</h2>
        <p className="hint">None of these is needed for a first run of {alternative.name}.</p>
      </header>
      <ul className="stack tight">
        {TOPIC_IDS.map((topic) => (
          <li key={topic} className="card layer">
            <button type="button" onClick={() => setView({ topic })}>
              <strong>
                {TOPICS[topic].title} <ChevronRight size={14} aria-hidden />
                <span className="spacer" />
                {problemsOf(topic).length > 0 ? (
                  <span className="tag warning">Incomplete</span>
                ) : topic === 'noise' ? (
                  <span className="tag">{METHOD_TITLES[alternative.method ?? 'general']}</span>
                ) : (
                  isInUse(topic, study, position) && <span className="tag">In use</span>
                )}
              </strong>
              <span className="hint">{TOPICS[topic].about}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

export function MethodsPanel(): ReactNode {
  const study = useStudy();
  const { alternative } = useShown();
  const wanted = useView((view) => view.topic);
  const problemsOf = useTopicProblems();
  const topic = TOPIC_IDS.find((each) => each === wanted);
  if (!topic) return <TopicList />;
  const Panel = PANELS[topic];
  const problems = problemsOf(topic);
  return (
    <div className="stack">
      <header className="row top">
        <IconButton icon={ArrowLeft} label="Back to the methods" reads onClick={() => setView({ topic: '' })} />
        <div>
          <h2>{TOPICS[topic].title}</h2>
          {study.alternatives.length > 1 && <p className="hint">Showing {alternative.name}</p>}
        </div>
      </header>
      <Panel key={alternative.name} />
      {problems.length > 0 && (
        <Notice kind="warning">
          {problems.slice(0, 5).map((problem, i) => (
            <p key={i}>
              <strong>{placeName(study, problem.path)}:</strong> {problemText(problem)}
            </p>
          ))}
        </Notice>
      )}
    </div>
  );
}
