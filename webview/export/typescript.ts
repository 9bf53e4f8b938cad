function key(name: string): string {
  if (name === '__proto__') return '["__proto__"]';
  return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name) ? name : JSON.stringify(name);
}

function literal(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const fields = Object.entries(value).map(
    ([name, item]: [string, unknown]): string => `${key(name)}: ${literal(item)}`,
  );
  return `{ ${fields.join(', ')} }`;
}

/** A declaration that reads back as the very same point. */
export function pointAsTypeScript(name: string, x: unknown): string {
  return `const ${name} = ${literal(x)};\n`;
}
