// The Convert view: a document, the result, and what was lost on the way.

import { getJSON } from "../api.js";
import { button, copyButton, inPortions, toggle } from "../controls.js";
import { h } from "../dom.js";
import { save } from "../download.js";
import { Editor } from "../editor/editor.js";
import { remark, showFaults } from "../editor/faults.js";
import { empty, notice, Region } from "../feedback.js";
import { count, number } from "../format.js";
import { formatOptions, grammarOf } from "./formats.js";
import { Source } from "./source.js";

const longestShown = 200_000;

export function convertView({ formats }) {
  const output = new Region();
  const source = new Source({ onRun: convert, onChange: convert });
  const onchange = () => {
    core.input.disabled = !/^(wsml|wrl)/.test(to.value);
    if (source.body) convert();
  };
  const from = h("select", { name: "from", onchange }, h("option", { value: "auto" }, "any format"), formatOptions(formats));
  const to = h("select", { name: "to", onchange }, formatOptions(formats, "wsml"));
  const core = toggle("Core only", { onchange });

  function convert() {
    const { body, file, editor } = source;
    if (!body) return output.show(empty("There is nothing to convert yet", "Paste an ontology, or drop a file."));
    const parameters = new URLSearchParams({ to: to.value });
    if (from.value !== "auto") parameters.set("from", from.value);
    if (core.input.checked && !core.input.disabled) parameters.set("variant", "core");
    // The content decides the format; the extension only breaks a tie.
    const hint = formats.find(({ extension }) => file?.name.endsWith(extension))?.mediaType ?? "application/octet-stream";
    editor?.redraw();
    output.load("Converting", async (signal) => {
      const conversion = await getJSON(`convert?${parameters}`, { body, headers: { "Content-Type": hint, Accept: "application/json" }, signal });
      return [lossReport(conversion, editor), converted(conversion, file?.name.replace(/\..*/s, "") || "ontology")];
    }, { stoppable: true, describe: (error, retry) => showFaults(error, retry, editor) });
  }

  output.show(empty("The result shows here", "So does a report of all that the new format cannot say."));
  const element = h("section.view.convert", { "aria-label": "Convert" },
    h("div.toolbar", h("label", "From ", from), h("label", "To ", to), core.element, button("Convert", convert, "primary")),
    h("div.columns", source.element, output.element));
  source.acceptDropsOn(element);
  return { element, show() {} };
}

function lossReport({ from, to, losses, warnings }, editor) {
  const list = (remarks) => inPortions(h("ul.remarks"), remarks, (each) => h("li", remark(each, editor)), 5);
  return [
    losses.length === 0
      ? notice("good", `Nothing is lost from ${from} to ${to}.`)
      : notice("warning", h("strong", `${count(losses.length, "loss", "losses")} from ${from} to ${to}`), list(losses)),
    warnings.length > 0 && notice("note", h("strong", count(warnings.length, "warning")), list(warnings)),
  ];
}

function converted({ document: text, extension }, stem) {
  const viewer = new Editor({ label: "Result", readonly: true, grammarOf });
  viewer.text = text.slice(0, longestShown);
  return [
    text.length > longestShown && notice("note", `Only the first ${number(longestShown)} characters are shown. The download has all.`),
    h("div.card.result-pane",
      h("div.bar", h("span.muted.file", stem + extension), h("span.spacer"), copyButton("Copy", () => text), button("Download", () => save(text, stem + extension))),
      viewer.element),
  ];
}
