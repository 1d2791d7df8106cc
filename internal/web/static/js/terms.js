// Draws RDF terms, which the server spells as in N-Triples, or as bare numbers and booleans.

import { button } from "./controls.js";
import { h } from "./dom.js";
import { unescaped } from "./format.js";
import { known, splitIRI } from "./names.js";
import { href } from "./router.js";

export const rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

const longText = 400;

/** Returns undefined for any other kind of term. */
export const iriOf = (spelling) => (spelling.startsWith("<") ? unescaped(spelling.slice(1, -1)) : undefined);

export const resourceHref = (name) => href("resource", { name });

/** The IRI with its namespace dimmed, and as a prefix if it has one. */
function shortName(iri) {
  const short = known.split(iri);
  const [namespace, local] = short ? [`${short[0]}:`, short[1]] : splitIRI(iri);
  return [h("span.namespace", namespace), local];
}

/** An IRI leads to its own view and never to itself, so one with the scheme javascript: is as harmless as any. */
export const iriLink = (iri) => h("a.term", { href: resourceHref(iri), title: iri }, shortName(iri));

export function term(spelling) {
  if (spelling.startsWith("<")) return iriLink(iriOf(spelling));
  if (spelling.startsWith("_:")) return h("a.term.blank", { href: resourceHref(spelling), title: "A blank node" }, spelling);
  if (!spelling.startsWith('"')) return h("span.term.number", spelling);
  const end = spelling.lastIndexOf('"');
  const suffix = spelling.slice(end + 1);
  const tag = suffix.startsWith("^^") ? known.shorten(iriOf(suffix.slice(2))) : suffix;
  return h("span.literal", text(unescaped(spelling.slice(1, end))), tag && [" ", h("span.tag", tag)]);
}

/** bdi keeps right-to-left text from reordering its neighbours. */
function text(value) {
  if (value === "") return h("span.muted", '""');
  if (value.length <= longText) return h("bdi", value);
  const element = h("bdi", `${value.slice(0, longText).toWellFormed()}… `, button("Show all", () => (element.textContent = value), "link"));
  return element;
}

export const verb = (predicate) => (predicate === `<${rdf}type>` ? h("span.term.keyword", { title: "rdf:type" }, "a") : term(predicate));

export const triple = ({ subject, predicate, object }) => h("span.triple", term(subject), " ", verb(predicate), " ", term(object));
