import type { Block } from '../../server/assessment/term-schema.ts';
import { useView } from '../state/view.ts';

export const SUBJECT_LABELS = { noise: 'Noise', vibration: 'Vibration', construction: 'Construction' };
export type Subject = keyof typeof SUBJECT_LABELS;

export const subjectOfTopic = (topic: Block['topic']): Subject =>
  topic === 'vibration' || topic === 'construction' ? topic : 'noise';

export function useSubject(): Subject {
  const theme = useView((view) => view.theme);
  return theme === 'groundborne' ? 'vibration' : theme === 'vibration' || theme === 'construction' ? theme : 'noise';
}
