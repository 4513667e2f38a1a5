export interface Working {
  vibration?: unknown;
}

export interface Shared {
  vibration?: unknown;
}
