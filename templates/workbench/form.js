// The form. It knows no key: all come from the description, which is made from the schema.
// Each part is {element, show(value), find(path)}. Parts are updated in place, so typing keeps its focus and caret.
(() => {
  "use strict";
  const YES = /^(true|yes|on|s[ií])$/i;
  const LIST_COMMA = /(?<![0-9]),|,(?![0-9])/;
  const AT = /\s+(?:at|a|en)\s+|\s*@\s*/i;
  let lastId = 0;

  function make(tag, attributes = {}, ...children) {
    const element = document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.append(...children);
    return element;
  }

  function button(className, text, label, action) {
    const element = make("button", { type: "button", class: className, "aria-label": label }, text);
    // The second click of a double one would remove whatever has moved under the pointer.
    element.addEventListener("click", ({ detail }) => (className === "form-remove" && detail > 1) || action());
    return element;
  }

  const newId = () => `form-${++lastId}`;
  const isGroup = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
  const hasFocus = (element) => element.contains(document.activeElement);
  const squash = (name) => String(name).replaceAll("_", "");
  const valueOf = (group, name) => Object.entries(group).find(([key]) => squash(key) === squash(name))?.[1];
  // A choice is shown in the page's language, and written in the file's.
  const labelOf = (key, word) => new Map(Object.entries(key?.labels ?? {})).get(word) ?? word;
  const wordFor = (key, text) => Object.entries(key.labels ?? {}).find(([, label]) => label.toLowerCase() === text.toLowerCase())?.[0] ?? text;
  const focusIn = (element) => element.querySelector("input, textarea, summary, button")?.focus();
  const explanation = (key) => make("p", { class: "form-about", id: newId(), ...(key.about ? {} : { hidden: "" }) }, key.about ?? "");
  const errorList = () => make("div", { class: "form-errors", id: newId() });

  // All that a value holds, on one line.
  function gist(value, key) {
    const shape = key?.entry ?? key;
    const inner = (name) => shape?.keys?.find((each) => squash(each.name) === squash(name));
    if (Array.isArray(value)) return value.map((each) => gist(each, shape)).join(" · ");
    if (isGroup(value)) return Object.entries(value).map(([name, each]) => gist(each, inner(name))).join(" · ");
    return labelOf(shape?.short ?? inner(shape?.main_key) ?? shape, value ?? "");
  }

  // A list to pick from by pointer, since a browser's own offers only what matches the text so far.
  function suggestions(input, key) {
    const options = () => key.choices.map((choice) => new Option(labelOf(key, choice), labelOf(key, choice)));
    const list = make("datalist", { id: newId() }, ...options());
    const picker = make("select", { tabindex: "-1", "aria-hidden": "true" }, ...options());
    input.setAttribute("list", list.id);
    picker.selectedIndex = -1;
    picker.addEventListener("change", () => {
      input.value = picker.value;
      picker.selectedIndex = -1;
      input.dispatchEvent(new Event("input"));
      input.focus();
    });
    return [list, picker];
  }

  function control(form, key) {
    if (key.kind === "switch") return make("input", { type: "checkbox", role: "switch" });
    if (key.kind === "prose") return make("textarea", { rows: 5 });
    const input = make("input", { type: "text", autocomplete: "off" });
    if (key.example && key.usual) input.placeholder = form.words.example.replace("#", labelOf(key, key.example));
    if (!key.free) Object.assign(input, { spellcheck: false, autocapitalize: "off" });
    return input;
  }

  function field(form, key, path) {
    const input = control(form, key);
    const about = explanation(key);
    const errors = errorList();
    input.id = newId();
    input.name = path.join(".");
    input.setAttribute("aria-describedby", [errors.id, key.aboutId ?? about.id].join(" "));
    const box = make("div", { class: "form-box" }, input, ...(key.choices?.length ? suggestions(input, key) : []));
    const element = make("div", { class: `form-field form-${key.kind}` }, make("label", { for: input.id }, key.label), box, errors, about);
    element.classList.toggle("form-wide", key.kind === "prose" || Boolean(key.free));
    let shown = "";
    let isTyping = false;

    input.addEventListener("input", () => {
      if (key.kind === "switch") return form.edit(path, String(input.checked));
      isTyping = true;
      const text = key.kind === "prose" ? input.value.trimEnd() : wordFor(key, input.value.trim());
      const isHalfTyped = !key.free && key.kind === "text" && text.endsWith(","); // a decimal comma
      if (text && !isHalfTyped) form.edit(path, key.kind === "prose" && (shown.endsWith("\n") || text.includes("\n")) ? `${text}\n` : text);
    });
    // A key goes only once its field is left empty, so that retyping a value keeps its line and its comment.
    function finish() {
      if (isTyping && !input.value.trim()) form.edit(path, key.whenEmpty ? key.whenEmpty() : null);
      isTyping = false;
    }
    input.addEventListener("blur", finish);
    input.addEventListener("change", () => input.value.trim() || finish());

    const part = {
      element, errors, input, box,
      show(value) {
        shown = typeof value === "string" ? labelOf(key, value) : "";
        if (key.kind === "switch") input.checked = isGroup(value) || (shown ? YES.test(shown) : Boolean(key.on));
        else if (!isTyping && input.value.trim() !== shown.trim()) input.value = shown.replace(/\n$/, "");
      },
      find: () => part,
    };
    return part;
  }

  // The keys of a group: the usual ones and those in use, and the rest behind a button.
  function keys(form, group, path) {
    const grid = make("div", { class: "form-grid" });
    const slots = group.keys.map((key) => ({ key, element: make("div", { class: "form-slot", hidden: "" }) }));
    const more = button("form-more", "", "", toggle);
    const errors = errorList();
    const hasUsual = group.keys.some((key) => key.usual);
    let showsAll = !hasUsual;
    let values = {};
    grid.append(...slots.map((slot) => slot.element));

    function reveal(slot) {
      if (!slot.part) {
        slot.part = build(form, slot.key, [...path, slot.key.name]);
        slot.element.append(slot.part.element);
      }
      slot.element.hidden = false;
      slot.part.show(valueOf(values, slot.key.name));
    }

    function draw() {
      let spare = 0;
      for (const slot of slots) {
        const hasError = slot.element.querySelector(".form-errors > *");
        const isWanted = slot.key.usual || hasError || valueOf(values, slot.key.name) !== undefined || hasFocus(slot.element);
        if (isWanted || showsAll) reveal(slot);
        else slot.element.hidden = true;
        if (!isWanted) spare += 1;
      }
      more.hidden = !hasUsual || (!spare && !hasFocus(more));
      more.textContent = showsAll ? form.words.fewer : form.words.more;
      more.setAttribute("aria-label", group.label ? `${more.textContent}: ${group.label}` : more.textContent);
      more.setAttribute("aria-expanded", showsAll);
    }

    function toggle() {
      const first = slots.find((slot) => slot.element.hidden);
      showsAll = !showsAll;
      draw();
      if (showsAll && first) focusIn(first.element);
    }

    const part = {
      element: make("div", { class: "form-keys" }, errors, grid, more),
      errors,
      show(value) {
        values = isGroup(value) ? value : {};
        if (group.main_key && typeof value === "string" && !form.isNothing(value)) values = { [group.main_key]: value };
        draw();
      },
      find([name, ...rest]) {
        const slot = slots.find(({ key }) => squash(key.name) === squash(name));
        if (!slot) return part;
        reveal(slot);
        return slot.part.find(rest);
      },
    };
    return part;
  }

  // A heading that opens. What is inside is built when it is first needed.
  function fold(form, key, path, buildInside) {
    const summary = make("span", { class: "form-gist" });
    const element = make("details", { class: "form-fold form-wide" }, make("summary", {}, make("b", {}, key.label), summary), explanation(key));
    const remove = button("form-remove", form.words.remove, `${form.words.remove}: ${key.label}`, () => {
      form.edit(path, null);
      show(undefined);
      focusIn(element);
    });
    let inside;
    let value;
    element.dataset.path = path.join(".");

    function draw() {
      if (!element.open && !inside) return;
      if (!inside) element.append((inside = buildInside()).element, remove);
      inside.show(value);
    }

    function show(next) {
      if (value === undefined && next !== undefined) element.open = true;
      value = next;
      summary.textContent = gist(value, key);
      remove.hidden = value === undefined || key.required || key.kind === "list" || key.name === undefined;
      draw();
    }

    element.addEventListener("toggle", () => inside || draw());
    return {
      element, show,
      find(rest) {
        element.open = true;
        draw();
        return inside.find(rest);
      },
    };
  }

  // A reading on one line, such as "40 + j20 at 7 MHz", as the keys that give it in full. A name has none.
  function inFull(group, path, line) {
    const own = path.findLast((part) => typeof part === "string");
    const has = (name) => group.keys.some((key) => key.name === name);
    if (typeof line !== "string" || !line || !has(own) || !has("frequency")) return undefined;
    const [reading, frequency] = line.split(AT);
    return { [own]: reading, ...(frequency && { frequency }) };
  }

  // A group that a name may stand for, such as a soil. Whichever is typed last takes the other's place, but a reading is kept.
  function nameOrGroup(form, key, path) {
    let reading;
    function editLine(place, value) {
      reading = inFull(key, path, value);
      form.edit(place, value);
    }
    function editKey(place, value) {
      if (reading) form.edit(path, reading);
      reading = undefined;
      form.edit(place, value);
    }
    const name = field({ ...form, edit: editLine }, { ...key, ...key.short }, path);
    const full = fold(form, { label: form.words.figures, keys: key.keys }, path, () => keys({ ...form, edit: editKey }, key, path));
    const element = make("div", { class: "form-named" }, name.element, full.element);
    return {
      element, box: name.box,
      show(value) {
        element.classList.toggle("form-wide", isGroup(value) || (hasFocus(element) && element.classList.contains("form-wide")));
        reading = inFull(key, path, value);
        name.show(value);
        full.show(isGroup(value) ? value : undefined);
      },
      find: (rest) => (rest.length ? full.find(rest) : name),
    };
  }

  function entriesOf(form, key, value) {
    if (Array.isArray(value)) return [...value];
    if (isGroup(value)) return [value];
    if (value === undefined || form.isNothing(value)) return [];
    return key.commas === false ? [value] : value.split(LIST_COMMA).map((entry) => entry.trim());
  }

  const isPlain = (shape) => (shape.kind === "group" ? Boolean(shape.short) : shape.kind !== "list");

  function list(form, key, path, aboutId) {
    const plain = isPlain(key.entry);
    const least = key.count ?? (plain ? 1 : 0);
    const rows = [];
    const holder = make("div", { class: plain ? "form-values" : "form-entries" });
    const errors = errorList();
    const add = button("form-add", "", "", addEntry);
    let entries = [];
    let isAdding = false; // A new row of plain values enters the text when it is typed in.

    function addEntry() {
      if (plain) isAdding = true;
      else {
        const blank = key.entry.kind === "list" ? [] : {};
        form.edit([...path, entries.length], blank);
        entries.push(blank);
      }
      draw();
      focusIn(rows.at(-1).part.element);
    }

    function removeEntry(index) {
      add.hidden = false;
      add.focus();
      isAdding = false;
      if (index < entries.length) form.edit([...path, index], null);
      entries.splice(index, 1);
      draw();
      if (add.hidden) focusIn(holder);
    }

    function newRow(index) {
      const label = `${key.entry_label ?? key.label} ${index + 1}`;
      const whenEmpty = () => (entries.length > 1 ? "" : null);
      const entry = { ...key.entry, label, aboutId, whenEmpty };
      const here = [...path, index];
      const remove = button("form-remove", plain ? "×" : form.words.remove, `${form.words.remove}: ${label}`, () => removeEntry(index));
      if (plain) {
        const part = build(form, entry, here);
        part.box.after(remove);
        return { part, remove, element: part.element };
      }
      const part = entry.kind === "list" ? list(form, entry, here, aboutId) : keys(form, entry, here);
      return { part, remove, element: make("fieldset", { class: "form-entry" }, make("legend", {}, label), part.element, remove) };
    }

    function draw() {
      const count = Math.max(least, entries.length + (isAdding ? 1 : 0));
      while (rows.length < count) {
        rows.push(newRow(rows.length));
        holder.append(rows.at(-1).element);
      }
      // The row being typed in stays, though the text may not have it yet.
      while (rows.length > count && !hasFocus(rows.at(-1).element)) rows.pop().element.remove();
      rows.forEach((row, index) => {
        row.part.show(entries[index]);
        row.remove.hidden = rows.length <= least;
      });
      add.hidden = key.count ? entries.length >= key.count || rows.length >= key.count : plain && !entries.length;
      add.textContent = rows.length ? form.words.add_another : form.words.add;
      add.setAttribute("aria-label", `${add.textContent}: ${key.entry_label ?? key.label}`);
    }

    const part = {
      element: make("div", { class: "form-list" }, holder, errors, add),
      errors,
      show(value) {
        const next = entriesOf(form, key, value);
        if (next.length !== entries.length) isAdding = false;
        entries = next;
        draw();
      },
      find(rest) {
        if (typeof rest[0] === "number") return rows[rest[0]]?.part.find(rest.slice(1)) ?? part;
        return rows.length === 1 ? rows[0].part.find(rest) : part;
      },
    };
    return part;
  }

  // A list of plain values looks like one field until it has several.
  function values(form, key, path) {
    const about = explanation(key);
    const title = make("span", { class: "form-label", id: newId() }, key.label);
    const inside = list(form, key, path, about.id);
    const element = make("div", { class: "form-field form-several", role: "group", "aria-labelledby": title.id }, title, inside.element, about);
    element.classList.toggle("form-wide", key.entry.kind === "group" || key.count > 1);
    return { ...inside, element };
  }

  function build(form, key, path) {
    if (key.kind === "list") return isPlain(key.entry) ? values(form, key, path) : fold(form, key, path, () => list(form, key, path));
    if (key.kind !== "group") return field(form, key, path);
    return key.short ? nameOrGroup(form, key, path) : fold(form, key, path, () => keys(form, key, path));
  }

  function showError(form, place, error) {
    const message = make("p", {}, error.message);
    if (error.line) message.prepend(make("b", {}, form.words.line.replace("#", error.line)), " ");
    const offer = ({ label, path, value }) =>
      button("form-mend", label, label, () => {
        (place.input ?? place.element.querySelector("input"))?.focus();
        form.edit(path, value);
      });
    message.append(...(error.mends ?? []).map(offer));
    place.errors.append(message);
    place.input?.setAttribute("aria-invalid", "true");
  }

  window.Workbench ??= {};
  window.Workbench.form = (element, description, { onEdit }) => {
    const form = {
      words: description.words,
      edit: onEdit,
      isNothing: (text) => description.nothing.includes(text.trim().toLowerCase()),
    };
    const root = keys(form, description, []);
    const waiting = make("p", { class: "form-waiting", hidden: "" }, form.words.not_yaml);
    const unread = errorList();
    const fields = make("fieldset", { class: "form-all" }, root.element);
    element.replaceChildren(make("div", { class: "form" }, waiting, unread, fields));
    root.show({});

    return {
      show(tree, errors = []) {
        for (const place of element.querySelectorAll(".form-errors")) place.replaceChildren();
        for (const input of element.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
        waiting.hidden = Boolean(tree);
        fields.disabled = !tree;
        if (tree) root.show(tree);
        for (const error of errors) showError(form, tree ? root.find(error.path ?? []) : { errors: unread }, error);
      },
    };
  };
})();
