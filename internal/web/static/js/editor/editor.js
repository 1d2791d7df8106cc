// A text area over a highlighted copy of its text. Undo, selection and input methods stay the browser's.

import { highlighted, longestHighlighted } from "../code.js";
import { fill, h } from "../dom.js";
import { tokenize } from "../syntax.js";

export class Editor {
  #mirror = h("div.mirror", { "aria-hidden": true });
  #grammarOf;

  /** grammarOf(text) picks the highlighting, and onRun answers Ctrl+Enter. */
  constructor({ label, placeholder, readonly, grammarOf, onRun }) {
    this.#grammarOf = grammarOf;
    this.input = h("textarea", {
      "aria-label": label, placeholder, readonly, spellcheck: "false", autocapitalize: "off", autocomplete: "off", autocorrect: "off",
      oninput: () => this.redraw(),
      onkeydown: (event) => {
        if (onRun && event.key === "Enter" && (event.ctrlKey || event.metaKey) && !event.isComposing) {
          event.preventDefault();
          onRun();
        }
      },
    });
    this.element = h("div.editor", h("div.scroller", h("div.layers", this.#mirror, this.input)));
  }

  get text() {
    return this.input.value;
  }

  set text(text) {
    this.input.value = text;
    this.redraw();
  }

  /** Edits as if the user had typed, so that undo takes it back. Only execCommand can do that. */
  replace(start, end, text) {
    this.input.focus();
    this.input.setSelectionRange(start, end);
    if (document.activeElement !== this.input || !document.execCommand("insertText", false, text)) {
      this.input.setRangeText(text, start, end, "end");
      this.redraw();
    }
  }

  /** Inserts at the start, and leaves the selection on the text that it was on. */
  prepend(text) {
    const { selectionStart, selectionEnd } = this.input;
    this.replace(0, 0, text);
    this.input.setSelectionRange(selectionStart + text.length, selectionEnd + text.length);
  }

  /** Draws the text, with a mark at the place of a fault if there is one. */
  redraw(fault) {
    const isLong = this.text.length > longestHighlighted;
    this.element.classList.toggle("long", isLong);
    this.input.ariaInvalid = fault ? "true" : null;
    const lines = [h("div.line")];
    const faultAt = fault?.column ? this.#offsetOf(fault) : -1;
    let at = 0;
    for (const { kind, text } of isLong ? [] : tokenize(this.text, this.#grammarOf(this.text))) {
      for (const piece of text.split(/(\n)/).filter(Boolean)) {
        if (piece === "\n") lines.push(h("div.line"));
        else if (at <= faultAt && faultAt < at + piece.length) lines.at(-1).append(...marked(kind, piece, faultAt - at));
        else lines.at(-1).append(highlighted({ kind, text: piece }));
        at += piece.length;
      }
    }
    lines[fault?.line - 1]?.classList.add("faulty");
    fill(this.#mirror, lines);
  }

  goTo(place) {
    const offset = this.#offsetOf(place);
    this.input.setSelectionRange(offset, offset);
    this.input.focus();
    this.#mirror.children[place.line - 1]?.scrollIntoView({ block: "nearest" });
  }

  /** Returns where on the screen the character at an offset is, or undefined in a text too long to be drawn. */
  rectangleAt(offset) {
    const before = this.text.slice(0, offset).split("\n");
    const line = this.#mirror.children[before.length - 1];
    if (!line || this.element.classList.contains("long")) return undefined;
    const texts = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    for (let left = before.at(-1).length; texts.nextNode(); left -= texts.currentNode.length) {
      if (left <= texts.currentNode.length) {
        const range = new Range();
        range.setStart(texts.currentNode, left);
        return range.getBoundingClientRect();
      }
    }
    return line.getBoundingClientRect();
  }

  /** The server counts columns in characters, and a string counts in UTF-16 units. */
  #offsetOf({ line, column }) {
    const lines = this.text.split("\n", line);
    const head = [...lines.pop()].slice(0, Math.max(0, column - 1)).join("");
    return [...lines, head].join("\n").length;
  }
}

function marked(kind, text, start) {
  const [fault] = /^\S*/.exec(text.slice(start));
  const draw = (part) => highlighted({ kind, text: part });
  return [draw(text.slice(0, start)), h("mark", draw(fault)), draw(text.slice(start + fault.length))];
}
