// Draws text with highlighting.

import { h } from "./dom.js";
import { known } from "./names.js";
import { grammars, tokenize } from "./syntax.js";
import { iriLink } from "./terms.js";

/** Longer texts stay plain, which keeps typing quick. */
export const longestHighlighted = 40_000;

export const highlighted = ({ kind, text }) => (kind === "plain" || kind === "word" ? text : h(`span.${kind}`, text));

/** Returns the IRI that a token names, or undefined. */
export function iriOfToken({ kind, text }) {
  if (kind === "iri") return text.slice(text.startsWith("<") ? 1 : 2, -1);
  return kind === "name" ? known.expand(text) : undefined;
}

function linked(text, drawOther) {
  if (text.length > longestHighlighted) return text;
  return Array.from(tokenize(text, grammars.quoted), (token) => {
    const iri = iriOfToken(token);
    // What only looks like a prefixed name must keep its spelling.
    return iri && (token.kind === "iri" || known.split(iri)) ? iriLink(iri) : drawOther(token);
  });
}

/** An axiom, a rule or a fact, with each name as a link. */
export const quotation = (text) => h("code.quotation", linked(text, highlighted));

/** A message, with each name as a link. */
export const prose = (text) => linked(text, (token) => token.text);
