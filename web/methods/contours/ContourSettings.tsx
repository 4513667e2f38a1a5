import type { ReactNode } from 'react';

export const ContourSettings = (): ReactNode => null;
