export interface Working {
  construction?: unknown;
}

export interface Shared {
  construction?: unknown;
}
