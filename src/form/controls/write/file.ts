// Writing file inputs.
import { Refusal } from '../../../data/text/refusal.ts';
import { isBlank, isBlob, listOf } from '../../../data/values.ts';
import { itemsOf, windowOf } from '../../dom.ts';
import type { Writer } from './writer.ts';

export const fileWriter: Writer<'file', File[]> = {
  stateOf: ({ control }) => itemsOf(control.files!),

  stateFor({ control }, value) {
    const files = listOf(value).filter((file) => !isBlank(file));
    const { DataTransfer, File } = windowOf(control);
    if (!files.every(isBlob)) throw new Refusal('a file input takes only files');
    if (files.length > 1 && !control.multiple) {
      throw new Refusal('several files for a single input');
    }
    if (files.length && !DataTransfer) {
      throw new Refusal('files cannot be set where there is no DataTransfer');
    }
    return files.map((file) => ('name' in file ? (file as File) : new File([file], 'blob', file)));
  },

  setState({ control }, files) {
    if (!files.length) return void (control.value = '');
    const transfer = new (windowOf(control).DataTransfer)();
    for (const file of files) transfer.items.add(file);
    control.files = transfer.files;
  },

  defaultOf: () => null,
};
