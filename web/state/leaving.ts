/** Each says whether it holds work that leaving the study would lose, such as a drawing that is not kept yet. */
const holders = new Set<() => boolean>();

export const guardLeaving = (holdsWork: () => boolean): void => void holders.add(holdsWork);
const wouldLoseWork = (): boolean => [...holders].some((holdsWork) => holdsWork());

export const mayLeave = (): boolean =>
  !wouldLoseWork() || confirm('Some work here is not kept yet, and will be lost. Leave this study?');

addEventListener('beforeunload', (event) => {
  if (wouldLoseWork()) event.preventDefault();
});
