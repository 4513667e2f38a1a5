import { create } from 'zustand';

/** Of the open study. The service enforces it; the page only keeps from offering what would be refused. */
export const useRole = create(() => ({ isReviewer: false }));
export const useIsReviewer = (): boolean => useRole((state) => state.isReviewer);
export const isReviewer = (): boolean => useRole.getState().isReviewer;
