import type { ReactNode } from 'react';

export const CrossingsPanel = (): ReactNode => null;
