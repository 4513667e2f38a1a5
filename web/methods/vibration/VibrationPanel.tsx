import type { ReactNode } from 'react';

export const VibrationPanel = (): ReactNode => null;
