const MOST_PART_LENGTH = 60;

/** Plain letters, digits and hyphens, which need no quoting in a header, a shell or any file system. */
const slug = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, MOST_PART_LENGTH)
    .replace(/^-+|-+$/g, '');

/** The name of a download, from the study's name and whatever else tells it from others. */
export function downloadName(studyName: string, details: readonly string[], extension: string): string {
  const study = slug(studyName);
  // Windows keeps these names for devices.
  const head = /^(con|prn|aux|nul|com\d|lpt\d|)$/.test(study) ? ['study', study] : [study];
  return `${[...head, ...details.map(slug)].filter(Boolean).join('-')}.${extension}`;
}
