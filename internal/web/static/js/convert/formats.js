// How the Convert view presents the formats that the server lists.

import { h } from "../dom.js";
import { grammars } from "../syntax.js";

const familyOf = (name) => /^(owl|wsml|wrl)/.exec(name)?.[1].toUpperCase() ?? "RDF";

export function formatOptions(formats, selected) {
  return [...Map.groupBy(formats, ({ name }) => familyOf(name))].map(([label, family]) =>
    h("optgroup", { label }, family.map(({ name }) => h("option", { value: name, selected: name === selected }, name))));
}

/** A guess from the start of a document, for its colours alone. */
export function grammarOf(text) {
  const head = text.slice(0, 2000);
  if (/^\s*<(\?xml|!|[\w:]+\s)/.test(head)) return grammars.xml;
  if (/^\s*(\{|\[\s*\{)/.test(head)) return grammars.json;
  if (/^\s*(wsmlVariant|wrlVariant|namespace|ontology)\b/m.test(head)) return grammars.wsml;
  return /^\s*(Prefix|Namespace|Ontology)\s*[(:]/m.test(head) ? grammars.owl : grammars.turtle;
}
