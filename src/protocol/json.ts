// JSON and a webview's postMessage turn NaN and ±Infinity into null, so they travel as text.
// A string that would read back as one of them gets a leading apostrophe.
const LOOKS_NON_FINITE = /^'*(?:NaN|-?Infinity)$/;

/** A replacer for JSON.stringify: NaN and ±Infinity become "NaN", "Infinity" and "-Infinity". */
export function nonFiniteAsText(_key: string, value: unknown): unknown {
  // A choice may be among bigints, on which JSON.stringify would throw.
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'number' && !Number.isFinite(value) ? String(value) : value;
}

/** Nothing where some value may need the replacer, which makes encoding several times slower. */
function encodePlainly(data: unknown): string | undefined {
  try {
    const text = JSON.stringify(data);
    return /null|NaN|Infinity/.test(text) ? undefined : text;
  } catch {
    // It holds a bigint.
    return undefined;
  }
}

export function encodeJson(data: unknown): string {
  const plain = encodePlainly(data);
  if (plain !== undefined) return plain;
  return JSON.stringify(data, (key: string, value: unknown): unknown =>
    typeof value === 'string' && LOOKS_NON_FINITE.test(value) ? `'${value}` : nonFiniteAsText(key, value),
  );
}

export function decodeJson(text: string): unknown {
  // A reviver is called for every number, and makes parsing several times slower.
  if (!/NaN|Infinity/.test(text)) return JSON.parse(text);
  return JSON.parse(text, (_key: string, value: unknown): unknown => {
    if (typeof value !== 'string' || !LOOKS_NON_FINITE.test(value)) return value;
    return value.startsWith("'") ? value.slice(1) : Number(value);
  });
}
