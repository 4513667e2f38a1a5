import type { Part } from '../part.ts';
import type { NoiseModel } from '../alternative.ts';

export const screeningPart: (model: NoiseModel) => Part = () => ({});
