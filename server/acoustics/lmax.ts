import type { Subsource, SubsourceLaw } from './passby.ts';
import { CLOSEST_FT } from './propagation.ts';
import { adjust, shown, type Term } from './term.ts';

/** Rolling noise is loudest straight out to the side, which adds the sine term. */
const IS_ROLLING: Record<SubsourceLaw, boolean> = {
  propulsion: false,
  'wheel-rail': true,
  aerodynamic: false,
  locomotive: false,
  'rail-car': true,
  'rubber-tire': true,
};

/** α: half the angle that a length of train takes up. */
export const halfAngleRad = (lengthFt: number, distanceFt: number): number => Math.atan(lengthFt / (2 * distanceFt));

/**
 * What to add to a subsource's SEL at some distance to get its Lmax there. It is the equation of FRA 2012, Table C-1,
 * and also that of FTA 2006, Table E-1, solved for Lmax. Given `terms`, it adds its lines of the trace to them.
 */
export function selToLmaxDb(
  { law, peak }: Pick<Subsource, 'law' | 'peak'>,
  speedMph: number,
  distanceFt: number,
  source: string,
  terms?: Term[],
): number {
  const { lengthFt, of, share } = peak;
  const heldFt = Math.max(CLOSEST_FT, distanceFt);
  const shareDb = share < 1 ? 10 * Math.log10(share) : 0;
  if (share < 1)
    terms?.push(adjust('One end of the train', shareDb, `10 log(${shown(share)}); the ends pass apart`, source));

  if (lengthFt === 0) {
    const pointDb = 10 * Math.log10(speedMph / heldFt) - 3.3;
    terms?.push(
      adjust('SEL to Lmax', pointDb, `10 log(${shown(speedMph)} / ${shown(heldFt)}) − 3.3, for ${of}`, source),
    );
    return shareDb + pointDb;
  }
  const alphaRad = halfAngleRad(lengthFt, heldFt);
  const spread = 2 * alphaRad + (IS_ROLLING[law] ? Math.sin(2 * alphaRad) : 0);
  const changeDb = 10 * Math.log10((spread * speedMph) / lengthFt) - 3.3;
  if (terms) {
    const equation = `−10 log(${shown(lengthFt)} / ${shown(speedMph)}) + 10 log(2α${IS_ROLLING[law] ? ' + sin 2α' : ''}) − 3.3`;
    terms.push(
      adjust('SEL to Lmax', changeDb, `${equation}, with α = ${shown(alphaRad)}; the length of ${of}`, source),
    );
  }
  return shareDb + changeDb;
}
