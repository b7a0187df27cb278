// Group the cells into slides: by their marks, or if there are none, by their measured heights.
(() => {
  const TOP = 14, ROOM = 518;
  const stage = document.getElementById("rendered_cells");
  const cells = [...stage.querySelectorAll("[cell-index]")];
  const bar = document.createElement("div");
  bar.id = "slide-bar";
  bar.innerHTML = `<span></span><button aria-label="Previous slide">‹</button>
    <span id="slide-number"></span><button aria-label="Next slide">›</button>`;
  stage.append(bar);
  const [section, back, number, forward] = bar.children;
  const heading = (cell) => cell.querySelector("h1, h2, h3");
  const height = (slide) => slide.reduce((sum, cell) => sum + cell.offsetHeight, 0);
  const markOf = (cell) => MARKS[cell.getAttribute("cell-index") - 1];
  const marked = MARKS.includes("slide");
  const notes = Object.assign(document.createElement("aside"), { id: "slide-notes", hidden: true });
  notes.className = "jp-RenderedHTMLCommon";
  document.body.append(notes);
  stage.classList.toggle("marked", marked);
  let slides = [], anchor = cells[0];

  // A slide is a list of cells. A step repeats the cells before it, so it is known by its own.
  function byMarks() {
    for (const cell of cells.filter((each) => markOf(each) !== "skip")) {
      const last = slides.at(-1), mark = markOf(cell);
      if (mark === "notes") last?.notes.push(cell);
      else if (mark === "step" && last) slides.push(Object.assign([...last, cell], { notes: last.notes, own: cell }));
      else if (mark === "slide") slides.push(Object.assign([cell], { notes: [], own: cell }));
      else last?.push(cell);
    }
  }

  function byHeights() {
    for (const cell of cells.filter((each) => each.offsetHeight > 0)) {
      const last = slides.at(-1);
      const fits = last && (height([...last, cell]) <= ROOM || last.every(heading));
      if (fits && (!heading(cell) || last.every(heading))) last.push(cell);
      else slides.push([cell]);
    }
  }

  const current = () => slides.findIndex((slide) => slide.includes(anchor));

  function deal() {
    slides = [];
    marked ? byMarks() : byHeights();
    show(Math.max(0, current()), anchor);
  }

  function show(index, keep) {
    const slide = slides[index];
    if (!slide) return;
    anchor = slide.own ?? (slide.includes(keep) ? keep : slide[0]);
    // A folded answer that has a slide to itself has waited long enough.
    const answer = marked && slide[0].querySelector(".jp-RenderedMarkdown > details:first-child");
    if (answer && !answer.closest(".answer")) {
      slide[0].classList.add("answer");
      answer.open = true;
    }
    const spoken = (slide.notes ?? []).map((cell) => cell.querySelector(".jp-RenderedMarkdown, .jp-CodeCell") ?? "").filter(Boolean);
    if (answer) spoken.unshift(...answer.querySelectorAll(":scope > hr ~ *"));
    notes.replaceChildren(...spoken.map((each) => each.cloneNode(true)));
    if (!spoken.length) notes.textContent = "This slide has no notes.";
    const shrink = Math.min(1, ROOM / height(slide));
    // On a marked slide the headline stays at the top, and the rest is centred below it.
    const spare = marked ? (ROOM - shrink * height(slide)) / (slide.length > 1 ? 4 : 3) : 0;
    let top = TOP + (slide.length > 1 ? 0 : spare);
    cells.forEach((cell) => cell.classList.toggle("shown", slide.includes(cell)));
    for (const cell of slide) {
      Object.assign(cell.style, { top: `${top}px`, transform: `scale(${shrink})` });
      top += shrink * cell.offsetHeight + (cell === slide[0] ? spare : 0);
    }
    const taken = notes.offsetWidth, scale = Math.min((innerWidth - taken) / 1000, innerHeight / 562);
    stage.style.transform = `translateX(${-taken / 2}px) scale(${scale})`;
    const titled = cells.slice(0, cells.indexOf(slide[0]) + 1).findLast(heading);
    section.textContent = titled ? heading(titled).textContent.replace("¶", "") : "";
    if (marked) section.textContent = `${heading(slides[0][0])?.textContent.replace("¶", "") ?? ""} · N for notes`;
    number.textContent = `${index + 1} / ${slides.length}`;
  }

  const step = (by) => show(current() + by);
  back.onclick = () => step(-1);
  forward.onclick = () => step(1);
  // What was clicked stays on screen, even if it grows, as an opened solution does.
  cells.forEach((cell) => cell.addEventListener("pointerdown", () => marked || (anchor = cell)));
  addEventListener("keydown", (event) => {
    if (event.key.toLowerCase() === "n" && marked && !(event.ctrlKey || event.metaKey || event.altKey)) {
      notes.hidden = !notes.hidden;
      return deal();
    }
    const inControl = event.target.closest(".shown :is(.jupyter-widgets, summary)");
    const keys = inControl ? {} : { ArrowRight: 1, ArrowLeft: -1, " ": 1 };
    const by = { PageDown: 1, PageUp: -1, ...keys }[event.key];
    if (!by) return;
    event.preventDefault();
    event.stopPropagation();
    document.activeElement.blur();
    step(by);
  }, true);
  addEventListener("resize", deal);
  const observer = new ResizeObserver(deal);
  cells.forEach((cell) => observer.observe(cell));
})();
