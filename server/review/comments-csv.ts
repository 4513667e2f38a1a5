import { recordCsv } from '../export/record-csv.ts';
import type { ColumnSpec } from '../export/table.ts';
import type { ReviewComment } from './schemas.ts';

const COLUMNS: Record<string, ColumnSpec> = {
  number: ['integer', "The comment's number"],
  status: ['text', 'open or resolved'],
  author: ['text', 'Who made it'],
  createdAt: ['text', 'UTC'],
  runNumber: ['integer', 'The run that it is about'],
  alternativeId: ['text', 'The alternative'],
  receiverId: ['text', 'Blank for a place'],
  address: ['text', "The receiver's"],
  lon: [7, 'WGS84'],
  lat: [7, 'WGS84'],
  text: ['text', 'The comment'],
  replies: ['text', 'Each with its author and date'],
  resolvedBy: ['text', 'Who resolved it'],
  resolvedAt: ['text', 'UTC'],
};

/** A row for each comment with its responses, as an agency files them. */
export const commentsCsv = (comments: readonly ReviewComment[]): Buffer =>
  recordCsv(
    COLUMNS,
    comments.map((comment) => ({
      ...comment,
      status: comment.resolvedAt ? 'resolved' : 'open',
      replies: comment.replies
        .map(({ author, createdAt, text }) => `${[createdAt.slice(0, 10), author].filter(Boolean).join(', ')}: ${text}`)
        .join('\n\n'),
    })),
  );
