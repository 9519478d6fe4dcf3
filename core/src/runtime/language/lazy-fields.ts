// Fields whose values are made when they are first read. They are enumerable, so copies and JSON include them.
//
// All objects share one getter for each name. With a getter of its own, every object but the first would become a hash
// table in V8, and its other fields would be slower to read.

type Makers = Record<string, () => object>;

const fieldsOf = new WeakMap<object, { readonly makers: Makers; readonly values: Record<string, object> }>();
const getters: Record<string, (this: object) => object | undefined> = {};

/** Call it once for an object, with all its lazy fields. */
export function addLazyFields(object: object, makers: Makers): void {
  fieldsOf.set(object, { makers, values: {} });
  for (const name of Object.keys(makers)) {
    getters[name] ??= function () {
      const fields = fieldsOf.get(this);
      if (fields) fields.values[name] ??= fields.makers[name]();
      return fields?.values[name];
    };
    Object.defineProperty(object, name, { get: getters[name], enumerable: true });
  }
}
