import type { ReactNode } from 'react';

export const DetailedSettings = (): ReactNode => null;
