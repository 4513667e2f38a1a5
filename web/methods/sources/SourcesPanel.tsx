import type { ReactNode } from 'react';

export const SourcesPanel = (): ReactNode => null;
