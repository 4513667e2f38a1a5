import { z } from 'zod';

/** A schema without its "optional" or "nullable". Of a union, the object if there is one. */
export function unwrapped(schema: unknown): unknown {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodNullable || schema instanceof z.ZodDefault)
    return unwrapped(schema.unwrap());
  return schema instanceof z.ZodUnion ? schema.options.find((option) => option instanceof z.ZodObject) : schema;
}

export function schemaAt(root: z.ZodType, path: readonly PropertyKey[]): z.ZodType | undefined {
  return path.reduce<unknown>((wrapped, step) => {
    const schema = unwrapped(wrapped);
    if (schema instanceof z.ZodObject)
      return Object.hasOwn(schema.shape, step) ? schema.shape[String(step)] : undefined;
    if (schema instanceof z.ZodArray) return schema.element;
    return schema instanceof z.ZodRecord ? schema.valueType : undefined;
  }, root) as z.ZodType | undefined;
}
