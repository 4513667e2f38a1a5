import type { ReactNode } from 'react';

export const BandsPanel = (): ReactNode => null;
