/** The two alignments, each as northing for a given easting. */
import { frameAt, headingRad, lengthFt, steps, world, type Frame, type Line } from './geometry.ts';

export type Track = (xFt: number) => number;

// The tightest radii, 15,000 and 26,000 ft, suit 150 and 200 mph.
export const throughTown: Track = (xFt) => -300 + 480 * Math.sin(xFt / 2700);
export const bypass: Track = (xFt) => 3500 - (xFt - 300) ** 2 / 52000;
export const TUNNEL_X_FT = [2500, 4020] as const;

export function trackFrame(track: Track, xFt: number): Frame {
  const point = world(xFt, track(xFt));
  return frameAt(point, headingRad(point, world(xFt + 1, track(xFt + 1))));
}

export function trackLine(track: Track, fromXFt = -7920, toXFt = 7920, leftFt = 0): Line {
  const count = Math.ceil(Math.abs(toXFt - fromXFt) / 100);
  return steps(fromXFt, toXFt, count).map((xFt) => trackFrame(track, xFt)(0, leftFt));
}

export const stationFt = (track: Track, xFt: number): number =>
  Math.round(lengthFt(trackLine(track, -7920, xFt)) / 10) * 10;
