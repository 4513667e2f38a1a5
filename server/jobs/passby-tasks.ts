import type { SourceFile } from '../import/types.ts';
import { analyzePassby } from '../passby/analyze.ts';
import { listSheets, readRecord } from '../passby/read/record.ts';
import type { Analysis, PassbyRecord, Reading, Settings, Sheets } from '../passby/schemas.ts';

interface FileInput {
  file: SourceFile;
  reading: Reading;
}

export const PASSBY_TASKS = {
  passbySheets: ({ file, reading }: FileInput): Promise<Sheets> => listSheets(file, reading),
  passbyRecord: ({ file, reading }: FileInput): Promise<PassbyRecord> => readRecord(file, reading),
  passbyAnalysis: ({ record, settings }: { record: PassbyRecord; settings: Settings }): Analysis =>
    analyzePassby(record, settings),
};
