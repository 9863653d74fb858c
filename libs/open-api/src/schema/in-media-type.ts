import { coversType, structuredKind } from '@tenon/core';
import type { Shape } from '@tenon/schema';
import { mapValues } from '../json';
import { isDefinedByMetadata, isUnreadable } from './metadata';
import { nameOf } from './sharing';

const FILE: Shape = { kind: 'binary', as: 'File' };

/** Takes an unknown value, or each one in a list or union, for the assumed kind. */
function assuming(assumed: Shape, shape: Shape, isUnknown: (shape: Shape) => boolean): Shape {
  if (isUnknown(shape)) return { ...shape, ...assumed, nullable: undefined, named: undefined };
  if (shape.kind === 'array' && isUnknown(shape.items)) {
    return { ...shape, items: assuming(assumed, shape.items, isUnknown), named: undefined };
  }
  if (shape.kind !== 'union') return shape;
  const options = shape.options.map((option) => assuming(assumed, option, isUnknown));
  return options.some((option, i) => option !== shape.options[i])
    ? { ...shape, options, named: undefined }
    : shape;
}

/** A multipart field is text, JSON or a file, and only a file needs a custom check. */
function assumingUploads(shape: Shape): Shape {
  if (shape.kind === 'union') return { ...shape, options: shape.options.map(assumingUploads) };
  if (shape.kind === 'intersection') return { ...shape, parts: shape.parts.map(assumingUploads) };
  if (shape.kind !== 'object') return shape;
  // Zod 3's `z.custom<File>()` is `z.any()`. A named schema may serve JSON too, so there it stays.
  const isUpload = (field: Shape): boolean =>
    isUnreadable(field) || (field.kind === 'any' && !isDefinedByMetadata(field) && !nameOf(shape));
  const properties = mapValues(shape.properties, (field) => assuming(FILE, field, isUpload));
  if (Object.keys(properties).every((key) => properties[key] === shape.properties[key]))
    return shape;
  return { ...shape, properties, named: shape.named && assumingUploads(shape.named) };
}

/** A body's shape, with what its media type says of the parts that cannot be read. */
export function inMediaType(shape: Shape, mediaType: string): Shape {
  const kind = structuredKind(mediaType);
  if (kind) return kind === 'multipart' ? assumingUploads(shape) : shape;
  return assuming(coversType('text/*', mediaType) ? { kind: 'string' } : FILE, shape, isUnreadable);
}
