// Draws the answer to a query, with its warnings and downloads.

import { h } from "../dom.js";
import { download } from "../download.js";
import { empty, notice, Region, warnings } from "../feedback.js";
import { count, duration, number } from "../format.js";
import { menu } from "../menu.js";
import { why } from "../proof/why.js";
import { formOf, pathOf } from "./answer.js";
import { hasSilentService } from "./prologue.js";
import { pagedTable } from "./table.js";

const tableFormats = [
  { label: "CSV for a spreadsheet", extension: "csv", mediaType: "text/csv", parameters: "?spreadsheet" },
  { label: "TSV", extension: "tsv", mediaType: "text/tab-separated-values" },
  { label: "JSON", extension: "srj", mediaType: "application/sparql-results+json" },
  { label: "XML", extension: "srx", mediaType: "application/sparql-results+xml" },
];

const graphFormats = [
  { label: "Turtle", extension: "ttl", mediaType: "text/turtle" },
  { label: "N-Triples", extension: "nt", mediaType: "application/n-triples" },
  { label: "JSON-LD", extension: "jsonld", mediaType: "application/ld+json" },
  { label: "RDF/XML", extension: "rdf", mediaType: "application/rdf+xml" },
];

export function result(query, answer) {
  return [
    warnings(answer.warnings),
    // Such a warning comes in a trailer, which browsers hide from a page.
    answer.isStreamed && query.language === "sparql" && hasSilentService(query.text) &&
      notice("warning", "In an answer this long, a browser cannot tell whether a SERVICE SILENT failed. Without SILENT a failure shows."),
    "verdict" in answer ? verdict(query, answer) : rows(query, answer),
  ];
}

function verdict({ language, text, infer }, answer) {
  const proof = language === "wsml" && why(answer.verdict ? "Why?" : "Why not?", { wsml: text, infer });
  return h("div.card.padded",
    h("div.toolbar", h("strong.verdict", answer.verdict ? "Yes" : "No"), h("span.muted", `in ${duration(answer.took)}`), proof?.button),
    proof?.panel);
}

function rows(query, { columns, rows, isGraph, isWhole, took }) {
  if (rows.length === 0 && isWhole) {
    return empty("No answers", query.infer ? "Nothing that is asserted or inferred matches." : "Nothing that is asserted matches. Inference is off.");
  }
  const saving = new Region();
  const downloads = (isGraph ? graphFormats : tableFormats).map(({ label, extension, mediaType, parameters = "" }) => ({
    label,
    run: () => download(saving, `answer.${extension}`, pathOf(query) + parameters, { form: formOf(query), headers: { Accept: mediaType } }),
  }));
  return [
    h("div.toolbar",
      h("span.summary", { role: "status" },
        h("strong", isWhole ? "" : "More than ", count(rows.length, isGraph ? "triple" : "row")),
        h("span.muted", ` in ${duration(took)}`, !query.infer && ", without inference")),
      h("span.spacer"),
      menu("Download", { "The whole answer as": downloads })),
    saving.element,
    !isWhole && notice("warning", `The table has only the first ${number(rows.length)}. A download has the whole answer.`),
    rows.length > 0 && pagedTable(columns, rows),
  ];
}
