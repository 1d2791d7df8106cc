// The document to convert: typed, pasted, picked or dropped.

import { button } from "../controls.js";
import { fill, h } from "../dom.js";
import { Editor } from "../editor/editor.js";
import { bytes } from "../format.js";
import { grammarOf } from "./formats.js";

const largestShown = 500_000;

export class Source {
  /** A file is sent as it is, so that the server can tell its encoding and unpack it. */
  file;
  #editor;
  #label = h("span.muted.file");
  #onChange;

  constructor({ onRun, onChange }) {
    this.#onChange = onChange;
    this.#editor = new Editor({ label: "Ontology to convert", grammarOf, onRun });
    this.#editor.input.addEventListener("input", () => this.#hold(undefined));
    const picker = h("input", {
      type: "file", hidden: true,
      onchange: () => {
        this.#take(picker.files[0]);
        picker.value = "";
      },
    });
    this.element = h("div.card.source-pane", h("div.bar", button("Open a file", () => picker.click()), picker, this.#label), this.#editor.element);
    this.#hold(undefined);
    this.#editor.redraw();
  }

  /** The editor, if it shows the document. */
  get editor() {
    return this.#editor.text ? this.#editor : undefined;
  }

  /** The mark says that a text is UTF-8 now, whatever its XML declaration says. */
  get body() {
    return this.file ?? (this.#editor.text.trim() ? new Blob(["\uFEFF", this.#editor.text.replace(/^\uFEFF/, "")]) : undefined);
  }

  acceptDropsOn(zone) {
    const on = (type, act) => zone.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      this.element.classList.toggle("dropping", type === "dragover");
      act?.(event.dataTransfer.files);
    });
    on("dragover");
    on("dragleave");
    on("drop", (files) => this.#take(files[0], files.length - 1));
  }

  async #take(file, others = 0) {
    if (!file) return;
    this.#editor.text = await preview(file);
    this.#hold(file, others);
    this.#onChange();
  }

  #hold(file, others) {
    this.file = file;
    fill(this.#label, file && `${file.name}, ${bytes(file.size)}`, others > 0 && " (only the first file was taken)");
    this.#editor.input.placeholder = file
      ? "The file is not shown, since it is large, packed, or not in UTF-8. It is converted as it is."
      : "Paste an ontology here, or drop a file.";
  }
}

/** Returns "" for a file that cannot be shown faithfully. */
async function preview(file) {
  if (file.size > largestShown) return "";
  const text = await file.text().catch(() => "");
  return /[\0\uFFFD]/.test(text) ? "" : text;
}
