import { create } from 'zustand';
import type { Upload } from '../../server/http/upload-schemas.ts';
import { baseName, type LayerRole } from '../../server/study/layer-uses.ts';
import { problemsOf, queryClient } from '../api/client.ts';
import { uploadFiles, uploadQuery } from '../api/uploads.ts';
import { filesOf } from '../state/draft-types.ts';
import { edit, useDraft } from '../state/draft.ts';
import { guardLeaving } from '../state/leaving.ts';
import { freeName, type Path } from '../state/paths.ts';
import { toast } from '../state/toasts.ts';
import { showPanel } from '../state/view.ts';
import { holdLostColumns } from './replacement.ts';
import { stemOf } from './slots.ts';

/** The place for which the analyst chose a file. */
export interface Destination {
  role: LayerRole;
  path: Path;
}

interface ImportState {
  /** Set while a file is coming for one of the methods. */
  destination?: Destination;
  /** Uploads that wait for the analyst to say what they are. The study has none of them yet. */
  queue: Upload[];
  transfers: { share: number; stop: AbortController }[];
  /** What the analyst has said of them so far. */
  answers: Record<string, unknown>;
  refusals: string[];
  /** Files that wait for the choice between replacing their namesakes and standing beside them. */
  namesakes: { files: File[]; names: string[] } | null;
}

const NO_IMPORTS: ImportState = {
  destination: undefined,
  queue: [],
  transfers: [],
  answers: {},
  refusals: [],
  namesakes: null,
};
export const useImports = create<ImportState>(() => NO_IMPORTS);

guardLeaving(() => useImports.getState().queue.length + useImports.getState().transfers.length > 0);

/** Like `useState`, but it outlives a visit to another panel. */
export function useAnswer<T>(key: string, initial: T): [T, (value: T) => void] {
  const value = useImports(({ answers }) => answers[key]) as T | undefined;
  return [value ?? initial, (next) => useImports.setState(({ answers }) => ({ answers: { ...answers, [key]: next } }))];
}

export function resetImports(): void {
  for (const { stop } of useImports.getState().transfers) stop.abort();
  useImports.setState(NO_IMPORTS);
}

export function queueImport(upload: Upload): undefined {
  showPanel('layers');
  useImports.setState(({ queue }) => ({ queue: [...queue.filter(({ name }) => name !== upload.name), upload] }));
}

export function finishImport(upload: Upload): void {
  const { queue, answers, destination } = useImports.getState();
  const others = Object.entries(answers).filter(([key]) => !key.startsWith(upload.id));
  useImports.setState({
    queue: queue.filter((each) => each !== upload),
    answers: Object.fromEntries(others),
    destination: undefined,
  });
  if (destination && queue.length === 1) showPanel('methods');
}

/** Takes a file that the study has through the import again, for another role. */
export async function reuseFile(file: string, destination: Destination): Promise<void> {
  try {
    const upload = await queryClient.fetchQuery(uploadQuery(useDraft.getState().draft.uploads[file]));
    useImports.setState({ destination });
    queueImport({ ...upload, name: file });
  } catch (error) {
    toast(problemsOf(error).join(' '));
  }
}

const LOOSE_PART = /\.(shp|shx|dbf|prj|cpg|sbn|sbx|qix|qmd|qpj|shp\.xml)$/i;

/** The service zips the loose parts of a shapefile under their stem. */
const uploadName = ({ name }: File): string => name.replace(LOOSE_PART, '.zip');

const studyFileNamed = (name: string): string | undefined =>
  filesOf(useDraft.getState().draft.study).find((file) => baseName(file).toLowerCase() === name.toLowerCase());

const takenNames = (): string[] => [
  ...filesOf(useDraft.getState().draft.study),
  ...useImports.getState().queue.map(({ name }) => name),
];

/** A stem that no file of the study has. */
const freeStem = (stem: string): string => freeName(stem, takenNames().map(stemOf));

/** Those that need no question go first, so that the others can be placed beside them. */
const needsHelp = ({ inspection }: Upload): number => Number(inspection.layers.every(({ bbox }) => !bbox));

async function replace(file: string, upload: Upload): Promise<void> {
  const earlierId: string | undefined = useDraft.getState().draft.uploads[file];
  // The earlier upload of a draft that was left for weeks may be gone.
  const earlier = earlierId ? await queryClient.fetchQuery(uploadQuery(earlierId)).catch(() => undefined) : undefined;
  let lost: string[] = [];
  edit((study, ids) => {
    if (earlier) lost = holdLostColumns(study, file, earlier.inspection, upload.inspection);
    ids[file] = upload.id;
  });
  if (lost.length === 0) return toast(`${upload.name} was replaced. Its settings and the overrides are kept.`);
  const message = `The new ${upload.name} lacks ${lost.join(', ')}. Open the layer and choose another column, or None.`;
  useImports.setState(({ refusals }) => ({ refusals: [...refusals, message] }));
}

async function receive(uploads: Upload[]): Promise<void> {
  for (const upload of uploads.toSorted((a, b) => needsHelp(a) - needsHelp(b))) {
    queryClient.setQueryData(uploadQuery(upload.id).queryKey, upload);
    const file = studyFileNamed(upload.name);
    if (file !== undefined) await replace(file, upload);
    if (file === undefined || useImports.getState().destination) queueImport({ ...upload, name: file ?? upload.name });
  }
}

async function send(files: File[]): Promise<void> {
  const stop = new AbortController();
  const others = (): ImportState['transfers'] => useImports.getState().transfers.filter((each) => each.stop !== stop);
  const onProgress = (share: number): void => useImports.setState({ transfers: [...others(), { share, stop }] });
  useImports.setState({ refusals: [], namesakes: null });
  onProgress(0);
  try {
    const { uploads, refused } = await uploadFiles(files, { onProgress, signal: stop.signal });
    useImports.setState({ refusals: refused.map(({ message }) => message) });
    await receive(uploads);
  } catch (error) {
    if (!stop.signal.aborted) useImports.setState({ refusals: problemsOf(error) });
  } finally {
    useImports.setState({ transfers: others() });
  }
}

export function addFiles(files: File[], destination?: Destination): void {
  if (files.length === 0) return;
  useImports.setState({ destination });
  showPanel('layers');
  const { uploads } = useDraft.getState().draft;
  const names = [...new Set(files.map(uploadName))].filter((name) =>
    Object.hasOwn(uploads, studyFileNamed(name) ?? ''),
  );
  if (names.length > 0) useImports.setState({ namesakes: { files, names } });
  else void send(files);
}

export function settleNamesakes(choice: 'replace' | 'keep both'): void {
  const { files = [], names = [] } = useImports.getState().namesakes ?? {};
  const renamed = (file: File): File => {
    if (choice === 'replace' || !names.includes(uploadName(file))) return file;
    const stem = stemOf(uploadName(file));
    return new File([file], freeStem(stem) + file.name.slice(stem.length));
  };
  void send(files.map(renamed));
}
