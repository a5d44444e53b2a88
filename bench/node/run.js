import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median } from '../median.js';

const ROUNDS = 7;
const READERS = ['formwire', 'then-busboy', 'Request.formData()'];
const ENCODERS = ['formwire', 'form-data-encoder'];

const CASES = [
  ['read', '5,000 fields', 0, [...READERS, 'formwire, flat entries']],
  ['read', 'one 200 MB file', 2e8, READERS],
  ['read', 'one 1 GB file', 1e9, ['formwire']],
  ['encode', '5,000 fields', 0, ENCODERS],
  ['encode', 'one 200 MB file', 2e8, ENCODERS],
];

function sample(task, library, workload, size) {
  const folder = mkdtempSync(join(tmpdir(), 'formwire-bench-'));
  try {
    const path = join(folder, 'file');
    writeFileSync(`${path}.block`, randomBytes(65_536));
    writeFileSync(path, '');
    truncateSync(path, size);
    const script = fileURLToPath(new URL('case.js', import.meta.url));
    const args = [script, task, library, workload, ...(size ? [path] : [])];
    return JSON.parse(
      execFileSync(process.execPath, args, { env: { ...process.env, TMPDIR: folder } }),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Medians, with the libraries taking turns. */
export function measureNode() {
  return CASES.flatMap(([task, workload, size, libraries]) => {
    const rounds = Array.from({ length: ROUNDS }, () =>
      libraries.map((library) => sample(task, library, workload, size)),
    );
    return libraries.map((library, at) => ({
      task,
      workload,
      library,
      time: median(rounds.map((round) => round[at].time)),
      memory: size ? median(rounds.map((round) => round[at].memory)) : undefined,
    }));
  });
}
