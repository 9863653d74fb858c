import { toJson } from '@tenon/schema';
import { toList } from '../list';
import { isNested, toText } from './text';

function encodePart(item: unknown, jsonForm: boolean | undefined): Blob | string {
  if (item instanceof Blob) return item;
  return jsonForm || isNested(item) ? toJson(item) : toText(item);
}

/** A multipart body: an array repeats its key, a `Blob` is attached and an object is JSON text. */
export function encodeMultipart(body: object, jsonForm?: boolean): FormData {
  const form = new FormData();
  for (const [name, value] of Object.entries(body)) {
    for (const item of toList(value)) {
      if (item !== undefined) form.append(name, encodePart(item, jsonForm));
    }
  }
  return form;
}
