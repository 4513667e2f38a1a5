import type { ReactNode } from 'react';

export const ScreeningSettings = (): ReactNode => null;
