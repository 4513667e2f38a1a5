import type { ColumnType, Generated } from 'kysely';
import type { PublicationSettings } from '../server/publish/settings.ts';

type Json<T> = ColumnType<T, string, string>;

export interface PublicationTables {
  publications: {
    id: Generated<string>;
    studyId: string;
    stage: 'preview' | 'public';
    slug: string | null;
    runId: string;
    settings: Json<PublicationSettings>;
    edition: string;
    placeIds: Json<string[]>;
    warnings: Json<string[]>;
    publishedAt: Generated<Date>;
    withdrawnAt: Date | null;
  };
  publicationFiles: { publicationId: string; name: string; bytes: Uint8Array };
  publicComments: {
    id: Generated<number>;
    studyId: string;
    createdAt: Generated<Date>;
    text: string;
    name: string | null;
    replyTo: string | null;
    address: string | null;
    receiverId: string | null;
    alternativeId: string | null;
    runNumber: number | null;
    language: string | null;
  };
}
