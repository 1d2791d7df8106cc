// The Health view: what was read, what was inferred, what is violated and what was left out.

import { getJSON } from "./api.js";
import { prose, quotation } from "./code.js";
import { button, inPortions } from "./controls.js";
import { h } from "./dom.js";
import { empty, notice, Region } from "./feedback.js";
import { ago, number, sentence } from "./format.js";
import { explanation } from "./proof/explanation.js";
import { disclosure } from "./proof/why.js";

export function healthView(server) {
  const [counts, findings] = [new Region(), new Region()];
  // A check can take long, so the counts do not wait for it.
  const show = () => {
    counts.load("Counting", async (signal) => status(server, await getJSON("status", { signal }), findings.element));
    findings.load("Checking", async (signal) => report(server, await getJSON("check", { signal })), { stoppable: true });
  };
  const heading = h("div.toolbar", h("h1", "Health"), h("span.spacer"), button("Check again", show));
  return { element: h("section.view.health", { "aria-label": "Health" }, heading, counts.element), show };
}

const figure = (title, value, note) => h("div.card.figure", h("dt", title), h("dd", h("strong", value), h("span.muted", note)));

const time = (when) => h("time", { datetime: when, title: new Date(when).toLocaleString() }, ago(when));

function status(server, { asserted, inferred, writable, sources, refresh }, findings) {
  return [
    refresh.lastError && notice("error", "The refresh failed ", time(refresh.failedAt), `, so the last good copy is served: ${refresh.lastError}`),
    h("dl.figures",
      figure("Asserted", number(asserted), server.virtual ? "triples held here" : "triples"),
      server.virtual ? figure("Inferred", "–", "in the store, for each query") : figure("Inferred", number(inferred), "triples"),
      figure("Reasoning", server.reasoning.toUpperCase(), `${server.semantics} semantics`),
      figure("Last refresh", time(refresh.lastGood), writable ? "takes writes" : "read-only")),
    findings,
    h("section", h("h2", "Sources"), sources?.length ? sourceTable(sources) : empty("There are no sources", "The server was started without any.")),
  ];
}

function sourceTable(sources) {
  return h("div.card.table", h("table",
    h("thead", h("tr", h("th", "Source"), h("th", "Format"), h("th.numeric", "Triples"), h("th", "Read"))),
    h("tbody", sources.map(({ name, format, triples, readAt }) =>
      h("tr", h("td", h("code", name)), h("td.brief", format), h("td.numeric", number(triples)), h("td.brief", time(readAt)))))));
}

function report(server, { consistent, complete, profiles, variant, violations, warnings }) {
  const fits = [...profiles.map((profile) => `OWL 2 ${profile}`), variant && `WSML ${variant}`].filter(Boolean).join(", ");
  return [
    h("section",
      h("h2", "Violations ", !consistent && h("span.muted", number(violations.length))),
      consistent ? noViolations(server, complete) : inPortions(h("ul.card.findings"), violations, violation)),
    h("section",
      h("h2", "Axioms left out, and other warnings"),
      complete ? notice("good", "Nothing is left out.", fits && ` The sources fit ${fits}.`) : notice("warning", "Some of the sources are left out or only partly used, so answers may be missing."),
      warnings.length > 0 && inPortions(h("ul.card.findings"), warnings, (text) => h("li", prose(sentence(text))))),
  ];
}

function noViolations({ virtual, reasoning }, complete) {
  if (virtual) return notice("note", "The schema has none. The data in the store is not checked.");
  if (reasoning === "none" || reasoning === "rdfs") return notice("note", "No constraint is checked under ", h("code", `--reasoning ${reasoning}`), ".");
  return complete ? notice("good", "The data is consistent.") : notice("note", "None was found, but what is left out could hide some.");
}

function violation({ kind, message, axiom, position, proof }) {
  const opener = proof && disclosure("Why?", (region) => region.show(explanation(proof)));
  return h("li",
    h("div.value", h("span", prose(message)), h("span.badge.bad", kind), opener?.button),
    axiom && h("div.reason", h("span.connective", "against"), h("div", quotation(axiom), " ", h("span.source", position))),
    opener?.panel);
}
