// The list of suggestions at an editor's caret.

import { fill, h, uniqueId } from "../dom.js";

export class Completion {
  #list = h("ul.popup.completions", { id: uniqueId(), role: "listbox", "aria-label": "Suggestions", hidden: true });
  #editor;
  #suggest;
  #onAccept;
  #offer;
  #chosen = 0;

  /** suggest(text, caret, isAskedFor) returns {start, items: [{text, kind}]}, where an item replaces the text from start to the caret. */
  constructor(editor, suggest, onAccept) {
    this.#editor = editor;
    this.#suggest = suggest;
    this.#onAccept = onAccept;
    const { input, element } = editor;
    element.append(this.#list);
    input.setAttribute("aria-autocomplete", "list");
    input.setAttribute("aria-controls", this.#list.id);
    input.addEventListener("keydown", (event) => this.#onKey(event));
    input.addEventListener("input", ({ inputType, data, isComposing }) => {
      const isTyping = inputType === "insertText" ? data?.length === 1 : inputType === "deleteContentBackward" && !this.#list.hidden;
      if (isTyping && !isComposing) this.#open(false);
      else this.#close();
    });
    for (const type of ["blur", "pointerdown"]) input.addEventListener(type, () => this.#close());
    // A click on the list must not take the focus from the text.
    this.#list.addEventListener("mousedown", (event) => event.preventDefault());
  }

  #open(isAskedFor) {
    this.#offer = this.#suggest(this.#editor.text, this.#editor.input.selectionEnd, isAskedFor);
    const caret = this.#offer.items.length > 0 && this.#editor.rectangleAt(this.#offer.start);
    if (!caret) return this.#close();
    fill(this.#list, this.#offer.items.map(({ text, kind }, i) =>
      h("li", { id: `${this.#list.id}-${i}`, role: "option", onclick: () => this.#accept(i) }, h("code", text), h("span.tag", kind))));
    this.#list.hidden = false;
    const frame = this.#editor.element.getBoundingClientRect();
    this.#list.style.top = `${caret.bottom - frame.top + 4}px`;
    this.#list.style.left = `${Math.max(0, Math.min(caret.left - frame.left - 12, frame.width - this.#list.offsetWidth))}px`;
    this.#choose(0);
  }

  #close() {
    this.#list.hidden = true;
    this.#editor.input.removeAttribute("aria-activedescendant");
  }

  #choose(index) {
    const options = [...this.#list.children];
    this.#chosen = (index + options.length) % options.length;
    options.forEach((option, i) => (option.ariaSelected = i === this.#chosen));
    this.#editor.input.setAttribute("aria-activedescendant", options[this.#chosen].id);
  }

  #accept(index) {
    this.#editor.replace(this.#offer.start, this.#editor.input.selectionEnd, this.#offer.items[index].text);
    this.#onAccept();
    this.#close();
  }

  #onKey(event) {
    if (event.isComposing) return;
    if (event.key === " " && event.ctrlKey) {
      event.preventDefault();
      return this.#open(true);
    }
    if (this.#list.hidden) return;
    const action = !(event.ctrlKey || event.metaKey || event.shiftKey) && {
      ArrowDown: () => this.#choose(this.#chosen + 1),
      ArrowUp: () => this.#choose(this.#chosen - 1),
      Enter: () => this.#accept(this.#chosen),
      Tab: () => this.#accept(this.#chosen),
      Escape: () => this.#close(),
    }[event.key];
    if (action) {
      event.preventDefault();
      action();
    } else if (/^(Arrow|Page|Home|End|Enter)/.test(event.key)) {
      this.#close();
    }
  }
}
