// The files that a design names: those published with its dossier, and the visitor's own analyser file, which its draft keeps.
// `values` gives the design as it was last read.
window.Workbench ??= {};
Workbench.attachments = ({ desk, status, values }) => {
  const { page } = Workbench;
  const MOST_BYTES = 2_000_000; // a browser keeps about 5 MB for a site, and base 64 adds a third
  const SWEEP_ENDING = /\.(s\d+p|ts|csv|tsv|nwl|asd)$/i;
  const byId = (id) => document.getElementById(id);
  const words = JSON.parse(byId("attachments")?.dataset.words ?? "{}");
  const say = (word, value) => words[word]?.replace("{}", () => value) ?? "";
  const fetched = new Map();

  // Under "monoreport edit" the engine reads them from the disk. A fetch that fails is tried again with the next request.
  function published(stem) {
    if (page.transport === "local" || !stem) return {};
    if (!fetched.has(stem)) {
      const address = `${page.root}designs/${encodeURIComponent(stem)}/attachments.json`;
      const files = fetch(address, { cache: "no-cache" }).then((response) => (response.status === 404 ? {} : response.json()));
      const forget = () => {
        fetched.delete(stem);
        return {};
      };
      fetched.set(stem, files.catch(forget));
    }
    return fetched.get(stem);
  }

  const fileOf = (entry) => (typeof entry === "string" ? entry : entry?.file);

  function leftOut() {
    const { measured, previous, photos } = values() ?? {};
    const names = [measured?.sweep, previous, photos].flat().map(fileOf).filter(Boolean);
    return names.length ? ` ${say("leftOut", names.join(", "))}` : "";
  }

  function detach() {
    for (const name of Object.keys(desk.work.attachments)) desk.model.attach(name, null);
  }

  async function add(files) {
    const [{ model }, [file]] = [desk, files];
    if (!model || !file) return;
    if (file.size > MOST_BYTES) return status.notice(say("tooLarge", file.name), { fault: true });
    const buffer = await file.arrayBuffer().catch(() => null);
    if (!buffer) return status.notice(say("unreadable", file.name), { fault: true });
    if (model !== desk.model) return;
    const name = file.name.replace(/[:\\]/g, "-"); // a design cannot name a file that has these
    const content = btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join(""));
    const isShort = typeof values()?.measured?.sweep === "string";
    detach();
    model.attach(name, content);
    model.edit(["measured", "sweep", ...(isShort ? [] : ["file"])], name);
    if (model.isSafe) status.notice(say(files.length > 1 ? "onlyOne" : "added", name));
  }

  function describe() {
    const [name] = Object.keys(desk.work.attachments);
    byId("attached").textContent = name ? say("held", name) : "";
    byId("detach").hidden = !name;
  }

  function dropped(event) {
    const files = [...event.dataTransfer.files];
    if (!files.length || !files.every((file) => SWEEP_ENDING.test(file.name))) return;
    event.preventDefault();
    event.stopImmediatePropagation(); // any other file is opened as a design
    add(files);
  }

  // A site's own page may have no place for it.
  if (byId("attachments")) {
    desk.watch(describe);
    addEventListener("drop", dropped, true);
    byId("attach").addEventListener("click", () => byId("attached-file").click());
    byId("attached-file").addEventListener("change", ({ target }) => {
      add([...target.files]);
      target.value = "";
    });
    byId("detach").addEventListener("click", () => {
      detach();
      byId("attach").focus();
    });
  }

  return {
    leftOut,
    // In base 64 by name, as a request carries them.
    async current() {
      const { stem, attachments } = desk.work ?? {};
      return { ...(await published(stem)), ...attachments };
    },
  };
};
