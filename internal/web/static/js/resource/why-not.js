// A form to ask about a triple that the resource may lack.

import { iriOfToken } from "../code.js";
import { h } from "../dom.js";
import { Region } from "../feedback.js";
import { explainIn } from "../proof/why.js";
import { grammars, tokenize } from "../syntax.js";
import { term } from "../terms.js";

/** The page knows prefixes that the server does not. */
const withFullIRIs = (text) =>
  Array.from(tokenize(text, grammars.turtle), (token) => (iriOfToken(token) ? `<${iriOfToken(token)}>` : token.text)).join("");

export function whyNot(resource) {
  const output = new Region();
  const input = h("input.code", { "aria-label": "Predicate and object", placeholder: "a :Class", required: true, spellcheck: "false", autocapitalize: "off" });
  const onsubmit = (event) => {
    event.preventDefault();
    explainIn(output, { triple: `${resource} ${withFullIRIs(input.value)}` });
  };
  return h("section.why-not",
    h("h2", "Is something missing?"),
    h("div.card.padded", h("form.toolbar", { onsubmit }, term(resource), input, h("button", "Why not?")), output.element));
}
