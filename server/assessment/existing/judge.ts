import { classify, impactOnsets, metricOf } from '../../acoustics/criteria.ts';
import { byOverride, type Assessed } from '../assessed.ts';
import type { Part } from '../part.ts';
import type { JudgeSetting } from '../alternative.ts';

const EXISTING_FROM = { layer: "The site's own layer", study: "The study's existing noise" };

export interface Judge {
  /** Gives a verdict to a noise-sensitive site whose place and project level are filled in. */
  judge: (result: Assessed) => void;
  part: Part;
}

export function prepareJudge({ criteria }: JudgeSetting): Judge {
  function judge({ site, receiver, working }: Assessed): void {
    const { category, existing } = site;
    if (!category || !existing) return;
    const onsets = impactOnsets(existing.levelDba, category, criteria);
    receiver.metric = metricOf(category);
    receiver.existingDba = existing.levelDba;
    receiver.moderateDba = onsets.moderate.levelDba;
    receiver.severeDba = onsets.severe.levelDba;
    receiver.impact = classify(receiver.projectDba, onsets);
    working.existingFrom = existing.from === 'override' ? byOverride(site) : EXISTING_FROM[existing.from];
    working.equations = { moderate: onsets.moderate.equation, severe: onsets.severe.equation };
  }
  return { judge, part: {} };
}
