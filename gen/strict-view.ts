// Nunjucks takes a key that a view lacks for false, so a misspelt one would pick the wrong branch.

/** What nunjucks itself asks of any value. */
const PROBES = new Set(['__keywords', 'toJSON']);

/**
 * The view, but reading a key that it lacks throws, at any depth. A key that may have no value must
 * be there, as `undefined` or `false`.
 */
export function strict<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  return new Proxy(value, {
    get(view, key) {
      if (typeof key === 'symbol' || key in view || PROBES.has(key))
        return strict(Reflect.get(view, key));
      throw new Error(`the view has no key ${key}`);
    },
  });
}
