// The Query view: an editor for SPARQL and WSML, and the answer.

import { button, copyButton, segments, toggle } from "../controls.js";
import { h } from "../dom.js";
import { Completion } from "../editor/completion.js";
import { Editor } from "../editor/editor.js";
import { showFaults } from "../editor/faults.js";
import { empty, Region } from "../feedback.js";
import { menu } from "../menu.js";
import { href, remember } from "../router.js";
import { grammars } from "../syntax.js";
import { ask } from "./answer.js";
import { missingPrologue, withPrologue } from "./prologue.js";
import { result } from "./result.js";
import { suggester } from "./suggestions.js";

const parametersOf = ({ text, language, infer }) => ({ language: language === "wsml" && language, infer: !infer && "false", text });

/** The link to a SPARQL query, which may use the data's prefixes undeclared. */
export const queryHref = (text) => href("query", { text: withPrologue(text) });

export function queryView(server, vocabulary) {
  const labels = server.virtual ? { sparql: "SPARQL" } : { sparql: "SPARQL", wsml: "WSML" };
  const examples = (name) => vocabulary.examples.filter((example) => example.language === name);
  const textOf = (example) => (example.language === "sparql" ? withPrologue(example.text) : example.text);
  const drafts = Object.fromEntries(Object.keys(labels).map((name) => [name, examples(name).map(textOf)[0] ?? ""]));
  const infers = server.reasoning !== "none";

  const output = new Region();
  const choice = segments("Language", labels, () => switchTo(choice.value));
  const inference = toggle("Inference", { checked: infers, disabled: !infers, onchange: () => lastRun && run() });
  const editor = new Editor({ label: "Query", grammarOf: () => grammars[language], onRun: run });
  new Completion(editor, suggester(vocabulary, () => language), declarePrefixes);
  let language = "sparql";
  let lastRun;

  const current = () => ({ text: editor.text, language, infer: inference.input.checked });
  const linkTo = (query) => href("query", parametersOf(query));

  function switchTo(next) {
    drafts[language] = editor.text;
    choice.value = language = next;
    editor.text = drafts[next];
  }

  function declarePrefixes() {
    const prologue = language === "sparql" && missingPrologue(editor.text);
    if (prologue) editor.prepend(prologue);
  }

  function run({ replace = false } = {}) {
    if (!editor.text.trim()) return output.show(empty("There is no query yet", "Write one, or pick an example."));
    declarePrefixes();
    editor.redraw();
    const query = (lastRun = current());
    remember("query", parametersOf(query), { replace });
    output.load("Running", async (signal) => result(query, await ask(query, signal)), {
      stoppable: true,
      describe: (error, retry) => showFaults(error, retry, editor.text === query.text ? editor : undefined),
    });
  }

  function runExample(example) {
    switchTo(example.language);
    editor.replace(0, editor.text.length, textOf(example));
    run();
  }

  function show({ text, language: asked = "sparql", infer }) {
    if (text === undefined) return;
    const query = { text, language: asked, infer: infers && infer !== "false" };
    if (lastRun && linkTo(query) === linkTo(lastRun)) return;
    switchTo(Object.hasOwn(labels, asked) ? asked : "sparql");
    editor.text = text;
    inference.input.checked = query.infer;
    run({ replace: true });
  }

  editor.text = drafts.sparql;
  output.show(empty("Ask the data", h("kbd", "Ctrl"), " ", h("kbd", "Enter"), " runs the query. ", h("kbd", "Ctrl"), " ", h("kbd", "Space"), " completes a name."));
  const exampleGroups = Object.entries(labels).map(([name, label]) =>
    [label, examples(name).map((example) => ({ label: example.title, run: () => runExample(example) }))]);
  const element = h("section.view.query", { "aria-label": "Query" },
    h("div.card",
      h("div.bar", choice.element, h("span.spacer"), vocabulary.examples.length > 0 && menu("Examples", Object.fromEntries(exampleGroups))),
      editor.element,
      h("div.bar", button("Run", () => run(), "primary"), inference.element, h("span.spacer"),
        copyButton("Copy link", () => new URL(linkTo(current()), location.href).href))),
    output.element);
  return { element, show };
}
