// Reading file inputs.
import { itemsOf, windowOf } from '../../dom.ts';

export function readFiles(input: HTMLInputElement): File | File[] {
  const files = itemsOf(input.files!);
  if (!files.length) {
    files.push(new (windowOf(input).File)([], '', { type: 'application/octet-stream' }));
  }
  return input.multiple || files.length > 1 ? files : files[0]!;
}
