import type { Train } from '../../server/study/schema.ts';

interface Carried {
  studyId: string;
  name: string;
  train: Train;
}

// A measured train waits here for its study's draft to open.
let carried: Carried | undefined;

export const carryTrain = (next: Carried): void => void (carried = next);

/** One that was meant for a study that failed to open goes to no other. */
export function takeCarriedTrain(studyId: string): Carried | undefined {
  const taken = carried;
  carried = undefined;
  return taken?.studyId === studyId ? taken : undefined;
}
