/** A string that the browser keeps. Where it refuses storage, the value lasts until the page is closed. */
export class Setting {
  #storage;
  #key;
  #value = "";

  constructor(storage, name) {
    this.#key = `gateway ${name}`;
    try {
      this.#storage = window[storage];
      this.#value = this.#storage.getItem(this.#key) ?? "";
    } catch {
      this.#storage = undefined;
    }
  }

  get value() {
    return this.#value;
  }

  set value(value) {
    this.#value = value;
    this.#storage?.setItem(this.#key, value);
  }
}
