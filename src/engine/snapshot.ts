/**
 * Saves and restores engine state. Every field of a registered class is state, so none can be forgotten.
 * Such a class holds no functions, no `#private` fields and no two views of one buffer.
 */

const CLASS_KEY = '$class';
const prototypesByName = new Map<string, object>();
const namesByPrototype = new Map<object, string>();

export function serializable(name: string, type: { prototype: object }): void {
  if (prototypesByName.has(name)) throw new TypeError(`Two classes are registered as ${name}.`);
  prototypesByName.set(name, type.prototype);
  namesByPrototype.set(type.prototype, name);
}

/** The code of the registered classes. State that was saved under other code may not fit them. */
export function describeSerializable(): string {
  return [...prototypesByName.values()].map((prototype) => String(prototype.constructor)).join('\n');
}

/** A deep copy as plain data that `structuredClone` and `v8.serialize` accept. Shared references stay shared. */
export function save(root: object): unknown {
  return copyGraph(root, new Map(), (source) => {
    const prototype: object = Object.getPrototypeOf(source);
    if (prototype === Object.prototype) return {};
    const name = namesByPrototype.get(prototype);
    if (name === undefined) throw new TypeError(`${source.constructor.name} is not serializable.`);
    return { [CLASS_KEY]: name };
  });
}

export function restore<State>(saved: unknown): State {
  return copyGraph(saved, new Map(), (source) => {
    if (!(CLASS_KEY in source)) return {};
    const prototype = prototypesByName.get(String(source[CLASS_KEY]));
    if (!prototype) throw new TypeError(`The saved state holds an unknown part, ${source[CLASS_KEY]}.`);
    return Object.create(prototype);
  }) as State;
}

/** An object of the same class, which shares all fields but these. */
export function copyWith<State extends object>(source: State, changes: Partial<State>): State {
  return Object.assign(Object.create(Object.getPrototypeOf(source)), source, changes);
}

type Shell = Record<string, unknown>;

function copyGraph(
  value: unknown,
  copies: Map<object, unknown>,
  shellFor: (source: object) => Shell,
): unknown {
  if (typeof value === 'function') throw new TypeError('A function is not serializable.');
  if (typeof value !== 'object' || value === null) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = (inner: unknown): unknown => copyGraph(inner, copies, shellFor);
  const remember = <Copy>(made: Copy): Copy => {
    copies.set(value, made);
    return made;
  };
  if (ArrayBuffer.isView(value)) return remember((value as Float64Array).slice());
  if (Array.isArray(value)) return remember(value.map(copy));
  if (value instanceof Set) return remember(new Set([...value].map(copy)));
  if (value instanceof Map) return remember(new Map([...value].map(([key, inner]) => [key, copy(inner)])));
  const shell = remember(shellFor(value));
  for (const [key, inner] of Object.entries(value)) if (key !== CLASS_KEY) shell[key] = copy(inner);
  return shell;
}
