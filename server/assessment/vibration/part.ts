import type { Part } from '../part.ts';
import type { NoiseModel } from '../alternative.ts';

export const vibrationPart: (model: NoiseModel) => Part = () => ({});
