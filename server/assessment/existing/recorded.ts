export interface Working {
  existingFrom?: string | null;
  equations?: { moderate: string; severe: string } | null;
}

export interface Shared {
  existing?: unknown;
}
