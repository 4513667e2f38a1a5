import type { CommentRow } from '../../db/public-comments.ts';
import { csvLines } from '../export/formats/csv.ts';
import { plainTable, type ColumnSpec } from '../export/table.ts';

const COLUMNS: Record<Exclude<keyof CommentRow, 'studyId'>, ColumnSpec> = {
  id: ['integer', 'Its number'],
  createdAt: ['text', 'When it was sent, in UTC'],
  name: ['text', 'As the resident gave it'],
  replyTo: ['text', 'An email address or phone number, as the resident gave it'],
  address: ['text', 'The address that the page was showing'],
  receiverId: ['text', "That place's id in the run"],
  alternativeId: ['text', 'The alternative that the page was showing'],
  runNumber: ['integer', 'The run that the page was showing'],
  language: ['text', 'The language that the page was in'],
  text: ['text', 'The comment'],
};

export function commentsCsv(comments: readonly CommentRow[]): string {
  const records = comments.map((comment) => ({ ...comment, createdAt: comment.createdAt.toISOString() }));
  return [...csvLines(plainTable('comments', COLUMNS, records))].join('');
}
