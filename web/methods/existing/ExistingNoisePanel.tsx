import type { ReactNode } from 'react';

export const ExistingNoisePanel = (): ReactNode => null;
