import type { ReactNode } from 'react';

export const TerrainPanel = (): ReactNode => null;
