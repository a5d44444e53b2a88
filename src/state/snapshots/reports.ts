import type { DeserializeReport } from '../../form/surface.ts';

/** One report for several writes, or for none. */
export function joinReports(
  ...reports: (Partial<DeserializeReport> | undefined)[]
): DeserializeReport {
  const keys = ['changed', 'unplaced', 'rejected', 'altered'] as const;
  const joined = keys.map((key) => [
    key,
    [...new Set(reports.flatMap((each): unknown[] => each?.[key] ?? []))],
  ]);
  return Object.fromEntries(joined) as DeserializeReport;
}
