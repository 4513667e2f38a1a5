export const ROLES = ['admin', 'analyst', 'reviewer'] as const;
export type Role = (typeof ROLES)[number];

/** What someone is in one study. An admin is an analyst of all, and a reviewer's account is never more. */
export const STUDY_ROLES = ['analyst', 'reviewer'] as const;
export type StudyRole = (typeof STUDY_ROLES)[number];
