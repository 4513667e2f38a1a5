export interface Working {
  sources?: unknown;
}

export interface Shared {
  sources?: unknown;
}
