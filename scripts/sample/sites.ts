/** Places laid out one by one, ahead of the ordinary lots. */
import { disc, rectangle, world, type Box, type Frame, type Point, type Shape } from './geometry.ts';
import { footprint } from './houses.ts';
import { build, freePieces, register } from './land.ts';
import { plat } from './streets.ts';
import type { UseCode } from './study.ts';
import { bypass, throughTown, trackFrame } from './tracks.ts';

export type Receiver = { name: string; address: string; code: UseCode; point: Point };
export const receivers: Receiver[] = [];

function claim(code: UseCode, address: string, outline: Shape, units?: number): Shape {
  return register({ code, address, units, shape: freePieces(outline)[0] }).shape;
}

function site(code: UseCode, address: string, frame: Frame, lot: Box, heightFt = 0, ...wings: Box[]): Shape {
  const ground = claim(code, address, rectangle(frame, lot), code === 'RES-SF' ? 1 : undefined);
  if (heightFt && !build(ground, footprint(frame, ...wings), heightFt)) throw new Error(`${address} does not fit`);
  return ground;
}

/** Two homes inside the startle distance. The first juts into the right of way, so it is claimed before it. */
export function placeTracksideHomes(): void {
  site('RES-SF', '980 Mill Rd', trackFrame(throughTown, -4060), [-70, -150, 75, -20], 22, [-18, -56, 18, -27]);
  site('RES-SF', '900 West St', trackFrame(bypass, -1440), [-130, -190, 120, -22], 24, [-22, -66, 22, -35]);
}

// prettier-ignore
export function placeSites(): void {
  site('EX-SCH', '200 Elm St', plat, [248, -1137, 1500, -553], 30, [330, -680, 720, -610], [330, -850, 395, -610], [490, -820, 555, -610], [640, -810, 780, -660]);
  site('EX-PARK', '100 Elm St', plat, [-192, -817, 192, -553]);
  site('EX-REL', '160 Church St', plat, [248, 873, 440, 1005], 46, [322, 890, 362, 990], [295, 945, 390, 975]);
  site('EX-REL', '190 Elm St', plat, [-440, -497, -248, -365], 38, [-365, -480, -325, -385], [-325, -420, -270, -385]);
  site('EX-LIB', '151 Church St', plat, [-440, 685, -248, 817], 26, [-405, 735, -285, 795], [-370, 705, -320, 795]);
  site('COM-HTL', '260 Depot St', plat, [688, 233, 900, 365], 56, [705, 248, 880, 302], [705, 248, 760, 348]);
  site('MED-HOSP', '450 East St', world, [1348, 1120, 2150, 1952], 58, [1480, 1300, 1900, 1400], [1560, 1200, 1650, 1560], [1780, 1300, 1900, 1520]);
  site('EX-CEM', '300 Township Rd', world, [-2500, 1490, -1348, 1952]);
  site('EX-SCH', '150 North St', world, [-1155, 1348, 400, 1952], 34, [-480, 1440, 20, 1540], [-480, 1440, -380, 1760], [-150, 1440, 60, 1690]);
  site('EX-PARK', '210 North St', world, [400, 1348, 1155, 1952]);
  site('EX-AMPH', '190 Mill Rd', world, [-4420, -420, -3988, -40], 28, [-4330, -270, -4290, -190]);
  site('EX-PARK', '120 Mill Rd', world, [-5500, -740, -3988, 660]);
  site('EX-WILD', '1100 Township Rd', world, [-5500, 2008, -3300, 3960]);
  site('AG-LIV', '1400 County Line Rd', world, [-6572, -1500, -5400, -500]);
  site('AG-LIV', '800 Ridge Rd', world, [3988, 3130, 5280, 3960]);

  site('OFF-LAB', '880 Ridge Rd', trackFrame(throughTown, 3790), [-120, -170, 125, 90], 30, [-80, -70, 80, 40]);

  const siding = trackFrame(throughTown, -1900);
  const elevator = site('IND', '520 Elevator Rd', siding, [-340, -400, 620, -40], 24, [-260, -320, -20, -220]);
  for (let i = 0; i < 6; i++) build(elevator, disc(siding(60 + 62 * i, -105), 27), 90);
  build(elevator, footprint(siding, [260, -330, 420, -250]), 20);

  receivers.push(
    { name: 'Alder Junction Elementary School', address: '200 Elm St', code: 'EX-SCH', point: plat(520, -612) },
    { name: 'Alder Junction Public Library', address: '151 Church St', code: 'EX-LIB', point: plat(-345, 707) },
    { name: 'Prairie Chapel', address: '190 Elm St', code: 'EX-REL', point: plat(-345, -387) },
    { name: 'Creekside Amphitheater', address: '190 Mill Rd', code: 'EX-AMPH', point: world(-4220, -230) },
    { name: 'Junction Hotel', address: '260 Depot St', code: 'COM-HTL', point: plat(790, 250) },
  );
}
