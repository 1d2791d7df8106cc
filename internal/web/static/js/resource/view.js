// The Resource view: all that is known of an IRI or a blank node.

import { brokenOff, request, warningsOf } from "../api.js";
import { copyButton } from "../controls.js";
import { h } from "../dom.js";
import { empty, notice, Region, warnings } from "../feedback.js";
import { known, splitIRI } from "../names.js";
import { href } from "../router.js";
import { iriLink, resourceHref } from "../terms.js";
import { triples } from "./triples.js";
import { whyNot } from "./why-not.js";

export function resourceView(server, vocabulary) {
  const output = new Region();
  const input = h("input.code", {
    type: "search", "aria-label": "IRI or prefixed name", placeholder: "IRI or prefixed name", required: true, spellcheck: "false", autocapitalize: "off",
  });

  function onsubmit(event) {
    event.preventDefault();
    const typed = input.value.trim();
    const name = /^<(.*)>$/.exec(typed)?.[1] ?? known.expand(typed) ?? typed;
    if (location.hash === resourceHref(name)) show({ name });
    else location.hash = resourceHref(name);
  }

  function show({ name }) {
    input.value = name ? (known.split(name)?.join(":") ?? name) : "";
    if (name) {
      output.load("Looking it up", (signal) => describe(server, name, signal));
    } else {
      const starts = vocabulary.classes.filter((iri) => !iri.startsWith("http://www.w3.org/")).slice(0, 6);
      output.show(empty("Look at one thing", "Enter its name, or click an IRI anywhere on this page.", h("span.starts", starts.map(iriLink))));
    }
  }

  const element = h("section.view.resource", { "aria-label": "Resource" },
    h("form.toolbar", { role: "search", onsubmit }, input, h("button", "Open")),
    output.element);
  return { element, show };
}

async function describe(server, name, signal) {
  const response = await request("page/resource", { form: { name }, signal });
  const { outgoing, incoming, ...reply } = await response.json().catch(brokenOff);
  const isBlank = name.startsWith("_:");
  const [labels, blanks] = [reply.labels, reply.blanks].map((byName = {}) => new Map(Object.entries(byName)));
  const common = { resource: isBlank ? name : `<${name}>`, labels, blanks, hasProofs: !server.virtual };
  return [
    h("header.heading",
      h("h1", h("bdi", labels.get(name) || (isBlank ? "A blank node" : splitIRI(name)[1] || name))),
      h("p", h("code.muted", name), " ", copyButton("Copy", () => name))),
    warnings(reply.warnings),
    warningsOf(response).length > 0 &&
      notice("note", h("a", { href: href("health") }, "Health"), " has warnings about the data, which may bear on what is shown here."),
    outgoing.length + incoming.length === 0 && empty("Nothing is known of it", "No triple has it as its subject or its object."),
    triples({ ...common, title: "About it", properties: outgoing }),
    triples({ ...common, title: "Pointing to it", properties: incoming, isIncoming: true }),
    !server.virtual && server.reasoning !== "none" && whyNot(common.resource),
  ];
}
