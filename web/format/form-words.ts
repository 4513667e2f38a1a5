/** The service's remedies name keys of the study file. On the page the same settings have labels. */
const FORM_WORDS: [RegExp, string][] = [
  [/"existingNoise\.ldnDba" in the study/g, 'Existing Ldn under Land use'],
  [/"existingNoise\.leqDba" in the study/g, 'Existing Leq under Land use'],
  [/"existingNoise"/g, "the study's existing noise"],
  [/(?<=Lower |Set )"speedMph"/g, 'the speed'],
  [/"maxSpeedMph"/g, 'a top speed'],
  [/"peakHourTrains"/g, 'peak-hour trains'],
  [/"landUses"/g, 'the list under Land use'],
  [/Set "costUsdPerSqFt" in the alternative's "wallDesign"/g, 'Set their unit cost under Mitigate'],
  [/"landUsdPerAcre"/g, 'the land value'],
  [/Use an id that "wayside catalogue" lists\./g, 'Remove it.'],
  [/"where"/g, "the layer's filter"],
  [/ \(null\),/g, ','],
  [/in "fields"/g, 'under Layers'],
  [/"fields\.landUse"/g, "the layer's Land use column"],
  [/"fields\.heightFt"/g, "the layer's Height column"],
  [/"defaults\.landUse"/g, '"Land use where none is given"'],
  [/"defaults\.heightFt"/g, '"Height where none is given"'],
  [/"stationing\.startFt"/g, 'the start station'],
  [/set "stationing\.pin" to null to start afresh/g, 'start its stations afresh under Tracks'],
  [/Give "(crs|encoding)"[^.]* in the study's layer[^.]*\./g, 'Choose it under "Coordinates and text".'],
];

export const inFormWords = (message: string): string =>
  FORM_WORDS.reduce((text, [key, words]) => text.replace(key, words), message);
