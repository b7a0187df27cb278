// Deal the cells out into slides by their measured heights, so that none overflows.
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
  let slides = [], anchor = cells[0];

  function deal() {
    slides = [];
    for (const cell of cells.filter((each) => each.offsetHeight > 0)) {
      const last = slides.at(-1);
      const fits = last && (height([...last, cell]) <= ROOM || last.every(heading));
      if (fits && (!heading(cell) || last.every(heading))) last.push(cell);
      else slides.push([cell]);
    }
    show(Math.max(0, slides.findIndex((slide) => slide.includes(anchor))), anchor);
  }

  function show(index, keep) {
    const slide = slides[index];
    if (!slide) return;
    anchor = slide.includes(keep) ? keep : slide[0];
    const shrink = Math.min(1, ROOM / height(slide));
    let top = TOP;
    cells.forEach((cell) => cell.classList.toggle("shown", slide.includes(cell)));
    for (const cell of slide) {
      Object.assign(cell.style, { top: `${top}px`, transform: `scale(${shrink})` });
      top += shrink * cell.offsetHeight;
    }
    stage.style.transform = `scale(${Math.min(innerWidth / 1000, innerHeight / 562)})`;
    const titled = cells.slice(0, cells.indexOf(slide[0]) + 1).findLast(heading);
    section.textContent = titled ? heading(titled).textContent.replace("¶", "") : "";
    number.textContent = `${index + 1} / ${slides.length}`;
  }

  const step = (by) => show(slides.findIndex((slide) => slide.includes(anchor)) + by);
  back.onclick = () => step(-1);
  forward.onclick = () => step(1);
  // What was clicked stays on screen, even if it grows, as an opened solution does.
  cells.forEach((cell) => cell.addEventListener("pointerdown", () => (anchor = cell)));
  addEventListener("keydown", (event) => {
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
