/** The way to a value inside the study. */
export type Path = readonly (string | number)[];

type Tree = Record<string | number, unknown>;

export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce((node, key) => (node && Object.hasOwn(node, key) ? (node as Tree)[key] : undefined), root);

/** Whether the study does without an object once it is empty. Items of lists, trains and mere switches stay. */
const isOptional = (path: Path): boolean =>
  typeof path.at(-1) === 'string' &&
  path.join() !== 'layers' &&
  !(path[0] === 'trains' && path.length <= 2) &&
  !/^alternatives,\d+,(screening|criteria,stb)$/.test(path.join());

/** Sets a value, making the objects on the way. Undefined removes it. */
export function setAt(root: object, path: Path, value: unknown): void {
  const parent = path.slice(0, -1).reduce((node: Tree, key) => (node[key] ??= {}) as Tree, root as Tree);
  const key = path[path.length - 1];
  if (value !== undefined) parent[key] = value;
  else if (Array.isArray(parent)) parent.splice(key as number, 1);
  else delete parent[key];
  if (!Array.isArray(parent) && isOptional(path.slice(0, -1)) && Object.keys(parent).length === 0)
    setAt(root, path.slice(0, -1), undefined);
}

export const startsWith = (path: Path, start: Path): boolean => start.every((key, i) => path[i] === key);

/** `name`, or `name 2`, `name 3`, ... if it is taken. */
export function freeName(name: string, taken: readonly string[]): string {
  const isTaken = (candidate: string): boolean => taken.some((each) => each.toLowerCase() === candidate.toLowerCase());
  let candidate = name;
  for (let n = 2; isTaken(candidate); n++) candidate = `${name} ${n}`;
  return candidate;
}
