export interface Working {
  screening?: unknown;
}

export interface Shared {
  screening?: unknown;
}
