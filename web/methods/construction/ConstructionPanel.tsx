import type { ReactNode } from 'react';

export const ConstructionPanel = (): ReactNode => null;
