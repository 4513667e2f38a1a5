import type { ReactNode } from 'react';

export const CriteriaPanel = (): ReactNode => null;
