// Ten seconds at 60 dBA, with 90 dBA from 4 to 6.4 s: the time that 200 m take at 300 km/h.
export const LEVELS_DBA = Array.from({ length: 100 }, (_, i) => (i >= 40 && i < 64 ? 90 : 60));
export const RECORD = { stepS: 0.1, levelsDba: LEVELS_DBA };
export const TEST = { vehicle: 'emu', trainLengthM: 200, speedKmh: 300, position: 1 };
export const SEL_DBA = 10 * Math.log10(2.4e9 + 7.6e6);
/** To position 3 by FRA 2022, Table 10, 29/70 of the way from its 271 to its 341 km/h, and on to 30 m. */
export const TO_25_M_DB = -11.2 + (0.2 * 29) / 70;
export const TO_30_M_DB = TO_25_M_DB - 10 * Math.log10(30 / 25);

export const csvOf = (header, rowOf) => [header, ...LEVELS_DBA.map((dba, i) => rowOf(i / 10, dba, i))].join('\n');
export const CSV = csvOf('Time (s),LAeq', (timeS, dba) => `${timeS},${dba}`);
