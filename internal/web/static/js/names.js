// Short names for IRIs.

const plainLocal = /^([\p{L}\d_]([\p{L}\d_.-]*[\p{L}\d_-])?)?$/u;

/** Splits an IRI after its last separator. */
export function splitIRI(iri) {
  const end = Math.max(iri.lastIndexOf("#"), iri.lastIndexOf("/", iri.length - 2)) + 1;
  return [iri.slice(0, end), iri.slice(end)];
}

export class Prefixes {
  #namespaces;
  #longestFirst;

  /** Of two names for one namespace, the later is used. */
  constructor(entries) {
    this.#namespaces = new Map(entries);
    this.#longestFirst = [...this.#namespaces].reverse().sort(([, a], [, b]) => b.length - a.length);
  }

  get entries() {
    return [...this.#namespaces];
  }

  namespace(prefix) {
    return this.#namespaces.get(prefix);
  }

  /** Returns [prefix, local], or undefined. */
  split(iri, validLocal = plainLocal) {
    const found = this.#longestFirst.find(([, namespace]) => iri.startsWith(namespace) && validLocal.test(iri.slice(namespace.length)));
    return found && [found[0], iri.slice(found[1].length)];
  }

  /** Spells an IRI for SPARQL or Turtle. */
  shorten(iri) {
    return this.split(iri)?.join(":") ?? `<${iri}>`;
  }

  /** Returns the IRI of a prefixed name, or undefined. */
  expand(name) {
    const [, prefix, local] = /^([^:]*):(?!\/\/)(.*)/s.exec(name) ?? [];
    const namespace = this.namespace(prefix);
    return namespace && namespace + local.replace(/\\(.)/g, "$1");
  }
}

/** The prefixes of the data. */
export let known = new Prefixes([]);

export function learnPrefixes(namespaces) {
  known = new Prefixes(Object.entries(namespaces));
}
