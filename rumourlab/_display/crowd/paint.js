// The crowd's three pictures: the people, the curves and the pile of endings.
// Colours follow the Okabe–Ito palette, lightened on a dark page.
const LIGHT = ["#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#666666"];
const DARK = ["#56B4E9", "#FF8A3D", "#2CC199", "#F0D442", "#E79BC6", "#B0B0B0"];
const DASHES = [[], [], [6, 4], [8, 3, 2, 3], [2, 3], [12, 4]];
const SMALLEST_LETTER = 9; // pixels. Names that would be smaller are left out

export const whole = (count) => count.toLocaleString("en");
export const sum = (values) => values.reduce((total, value) => total + value, 0);

const polygon = (corners, turn, ...radii) =>
  Array.from({ length: corners }, (_, i) => {
    const [angle, r] = [2 * Math.PI * (i / corners + turn), radii[i % radii.length]];
    return [r * Math.sin(angle), -r * Math.cos(angle)];
  });
const SHAPES = [
  polygon(16, 0, 0.8), // a ring
  polygon(10, 0, 1.4, 0.62), // a star
  polygon(4, 1 / 8, 0.95),
  polygon(4, 0, 1.15, 0.8),
  polygon(3, 0, 1.15),
  polygon(8, 1 / 8, 1.25, 0.4), // a cross
];

// A canvas's pen, cleared, sharp on any screen, and with the page's own ink.
export function pen(canvas) {
  const [width, height, scale] = [canvas.clientWidth, canvas.clientHeight, devicePixelRatio];
  Object.assign(canvas, { width: width * scale, height: height * scale });
  const { color: ink, fontSize, fontFamily } = getComputedStyle(canvas);
  const [em, colours] = [parseFloat(fontSize), ink.match(/[\d.]+/g)[1] > 128 ? DARK : LIGHT];
  const g = canvas.getContext("2d");
  g.scale(scale, scale);
  Object.assign(g, { font: `${fontSize} ${fontFamily}`, lineJoin: "round", lineCap: "round" });
  return { g, width, height, em, ink, colour: (look) => colours[look % colours.length] };
}

// Class 0 is hollow. Past the sixth class, hollow and solid change places.
export function paintMarks({ g, colour }, look, places, radius) {
  g.beginPath();
  for (const [x, y] of places) {
    const [first, ...rest] = SHAPES[look % SHAPES.length];
    g.moveTo(x + radius * first[0], y + radius * first[1]);
    for (const [dx, dy] of [...rest, first]) g.lineTo(x + radius * dx, y + radius * dy);
  }
  g.fillStyle = g.strokeStyle = colour(look);
  g.lineWidth = Math.max(1, radius * 0.3);
  if ((look % SHAPES.length === 0) === (look < SHAPES.length)) g.stroke();
  else g.fill();
}

// People who mix at random stand like the seeds of a sunflower.
function seatsInADisc({ width, height, em }, people) {
  const spacing = (Math.min(width, height) / 2 - 3) / (Math.sqrt(people) + 0.9);
  const radius = Math.min(0.66 * spacing, 1.4 * em);
  const place = (person) => {
    const distance = spacing * Math.sqrt(person + 0.5);
    const angle = person * 2.399963;
    return [width / 2 + distance * Math.cos(angle), height / 2 + distance * Math.sin(angle)];
  };
  return { place, radius };
}

// Python's `places` are centred on 0, and near neighbours are about 1 apart.
function seatsInANetwork({ width, height, em }, { places }) {
  const across = 2 * Math.max(...places.map(([x]) => x)) + 1.2;
  const down = 2 * Math.max(...places.map(([, y]) => y)) + 1.2;
  const scale = Math.min((width - 6) / across, (height - 6) / down);
  const radius = Math.min(Math.max(0.37 * scale, 2), 0.8 * em);
  const place = (person) => {
    const [x, y] = places[person];
    return [width / 2 + scale * x, height / 2 - scale * y];
  };
  return { place, radius };
}

// Python's frame is centred on 0, and its unit is the size of a letter.
function seatsWithNames({ width, height, em }, { frame, marks, names }) {
  const scale = Math.min(width / frame[0], height / frame[1]);
  const inPixels = ([x, y]) => [width / 2 + scale * x, height / 2 - scale * y];
  return {
    place: (person) => inPixels(marks[person]),
    radius: 0.55 * scale,
    letter: Math.min(scale, 1.2 * em),
    names: names.map(({ text, place, width }) => {
      return { text, place: inPixels(place), width: scale * width };
    }),
  };
}

function seatsFor(p, { network }, people) {
  if (!network) return seatsInADisc(p, people);
  if (network.withNames) {
    const seats = seatsWithNames(p, network.withNames);
    if (seats.letter >= SMALLEST_LETTER) return seats;
  }
  return seatsInANetwork(p, network);
}

// The ties are rubbed out round each name, so that it can be read.
function paintNames({ g, ink }, { names, letter }) {
  g.font = `${letter}px ${getComputedStyle(g.canvas).fontFamily}`;
  g.textAlign = "center";
  g.textBaseline = "middle";
  g.fillStyle = ink;
  g.lineWidth = letter / 3;
  g.globalCompositeOperation = "destination-out";
  for (const { text, place, width } of names) g.strokeText(text, ...place, width);
  g.globalCompositeOperation = "source-over";
  for (const { text, place, width } of names) g.fillText(text, ...place, width);
}

// The more ties there are, the fainter they are. They stop short of each person's mark.
function paintTies({ g, ink }, { ties, places }, { place, radius }) {
  g.strokeStyle = ink;
  g.globalAlpha = Math.min(0.55, 3.5 / Math.sqrt(ties.length));
  g.lineWidth = 1;
  for (const [one, other] of ties) {
    g.beginPath();
    g.moveTo(...place(one));
    g.lineTo(...place(other));
    g.stroke();
  }
  g.globalAlpha = 1;
  g.globalCompositeOperation = "destination-out"; // which rubs out
  for (const person of places.keys()) {
    g.beginPath();
    g.arc(...place(person), 0.9 * radius, 0, 2 * Math.PI);
    g.fill();
  }
  g.globalCompositeOperation = "source-over";
}

// `glows` are the latest meetings, fading.
export function paintPeople(canvas, room, rumour, glows) {
  const p = pen(canvas);
  const { g } = p;
  const { network } = room;
  const seats = seatsFor(p, room, rumour.people.length);
  const { place, radius } = seats;
  if (network) paintTies(p, network, seats);
  for (const { who, rule, strength } of glows) {
    const changed = who.map((_, k) => k).filter((k) => rule.left[k] !== rule.right[k]);
    g.fillStyle = g.strokeStyle = p.colour(room.classes[rule.right[changed[0]]].look);
    g.globalAlpha = 0.28 * strength;
    for (const k of changed) {
      g.beginPath();
      g.arc(...place(who[k]), radius * (3 - strength), 0, 2 * Math.PI);
      g.fill();
    }
    const [[x, y], [u, v]] = [place(who[0]), place(who.at(-1))];
    g.globalAlpha = 0.75 * strength;
    g.lineWidth = Math.max(1, radius / 4);
    g.beginPath();
    g.moveTo(x, y);
    if (network) g.lineTo(u, v);
    else g.quadraticCurveTo((x + u) / 2 + (v - y) / 6, (y + v) / 2 + (x - u) / 6, u, v);
    g.stroke();
  }
  g.globalAlpha = 1;
  if (seats.names) paintNames(p, seats);
  const places = room.classes.map(() => []);
  rumour.people.forEach((kind, i) => places[kind].push(place(i)));
  room.classes.forEach(({ look }, kind) => paintMarks(p, look, places[kind], radius));
}

// Round numbers from 0 up to `high`, with about `steps` steps between them at the most.
function roundTicks(high, steps, smallestGap = 0) {
  const roughGap = Math.max(high / steps, smallestGap);
  const unit = 10 ** Math.floor(Math.log10(roughGap));
  const gap = unit * [1, 2, 5, 10].find((factor) => factor * unit >= roughGap);
  const ticks = [];
  for (let k = 0; k * gap <= high; k++) ticks.push(Number((k * gap).toPrecision(3)));
  return ticks;
}

// Two functions that turn a chart's values into pixels. `left` is the margin, in pixels.
function scales({ width, height, em }, [low, high], top, left) {
  const right = width - 1.4 * em;
  const base = height - 2.7 * em;
  const x = (value) => left + ((value - low) / (high - low)) * (right - left);
  const y = (value) => base - (value / top) * (base - 0.6 * em);
  return { x, y, left, right, base, high, top };
}

function paintAxisAcross({ g, width, height, em, ink }, chart, label, smallestGap) {
  const { x, y, left, right, base } = chart;
  const steps = Math.min(6, (right - left) / (3.4 * em));
  g.fillStyle = ink;
  g.textAlign = "center";
  for (const tick of roundTicks(chart.high, steps, smallestGap)) {
    g.globalAlpha = 0.8;
    g.fillText(whole(tick), x(tick), base + 1.2 * em);
    g.globalAlpha = 0.12;
    g.fillRect(x(tick), y(chart.top), 1, base - y(chart.top));
  }
  g.globalAlpha = 0.5;
  g.fillRect(left, base, right - left, 1);
  g.globalAlpha = 1;
  g.fillText(label, width / 2, height - 0.3 * em, width);
}

function paintAxisUp({ g, em, ink }, chart, label) {
  const { y, left, right } = chart;
  g.fillStyle = ink;
  g.textAlign = "right";
  for (const tick of roundTicks(chart.top, 3.5, 1)) {
    g.globalAlpha = 0.8;
    g.fillText(whole(tick), left - 0.5 * em, y(tick) + 0.35 * em);
    g.globalAlpha = 0.12;
    g.fillRect(left, y(tick), right - left, 1);
  }
  g.globalAlpha = 1;
  g.save();
  g.translate(0.85 * em, y(chart.top / 2));
  g.rotate(-Math.PI / 2);
  g.textAlign = "center";
  g.fillText(label, 0, 0);
  g.restore();
}

// `clock` is "time" or "changed", and `span` is how much of it the axis shows.
export function paintCurves(canvas, room, rumour, clock, span, label) {
  const p = pen(canvas);
  const { g } = p;
  const population = rumour.people.length;
  const margin = 1.8 * p.em + g.measureText(whole(population)).width;
  const chart = scales(p, [0, span], population, margin);
  const { x, y } = chart;
  paintAxisAcross(p, chart, label);
  paintAxisUp(p, chart, "how many");
  const stride = Math.ceil(rumour.states.length / 500); // a long run is thinned to 500 states
  const past = rumour.states.filter((_, i) => i < rumour.cursor && i % stride === 0);
  const now = { ...rumour.now, time: rumour.time };
  room.classes.forEach(({ look }, kind) => {
    g.beginPath();
    let level = y(room.start[kind]);
    for (const state of [...past, rumour.now, now]) {
      g.lineTo(x(state[clock]), level);
      level = y(state.counts[kind]);
      g.lineTo(x(state[clock]), level);
    }
    g.strokeStyle = p.colour(look);
    g.lineWidth = p.em / 6.5;
    g.setLineDash(DASHES[look % DASHES.length]);
    g.stroke();
    g.setLineDash([]);
    paintMarks(p, look, [[x(now[clock]), level]], 0.4 * p.em);
  });
}

// Adds up the values in groups of `size`.
function inBins(values, size) {
  const bins = [];
  for (let start = 0; start < values.length; start += size) {
    bins.push(sum(values.slice(start, start + size)));
  }
  return bins;
}

// Endings are bars, and the exact law is the line that they grow into.
export function paintPile(canvas, room, tally, { latest, guess, showsLaw, unended }) {
  const p = pen(canvas);
  const { g } = p;
  const binSize = Math.ceil(tally.length / 110);
  const law = inBins(room.law ?? [], binSize);
  const peak = Math.max(0, ...law);
  // Until there are enough runs to fill the law, each is a brick of a fixed size.
  const runs = Math.max(sum(tally) + unended, 8 / Math.max(peak, 0.02));
  const shares = inBins(tally, binSize).map((count) => count / runs);
  const top = 1.1 * Math.max(1.15 * peak, ...shares, 4 / runs);
  const chart = scales(p, [-0.5, room.most + 0.5], top, 0.8 * p.em);
  const edge = (bin) => chart.x(Math.min(bin * binSize, room.most + 1) - 0.5);
  paintAxisAcross(p, chart, room.ending, 1);

  g.fillStyle = p.colour(room.classes[room.of].look);
  shares.forEach((share, bin) => {
    if (share === 0) return;
    const width = edge(bin + 1) - edge(bin);
    const height = Math.max(2, chart.base - chart.y(share));
    const gap = width > 5 ? 1 : 0;
    g.globalAlpha = bin === Math.floor(latest / binSize) ? 1 : 0.6;
    g.fillRect(edge(bin), chart.base - height, width - gap, height);
  });
  g.globalAlpha = 1;
  if (showsLaw) paintLaw(p, chart, law, edge);
  if (guess !== undefined) paintGuess(p, chart, guess);
}

// The line is named beside its peak, on whichever side has more room.
function paintLaw({ g, em, ink }, { y, left, right }, law, edge) {
  g.strokeStyle = ink;
  g.lineWidth = em / 10;
  g.beginPath();
  law.forEach((chance, bin) => {
    g.lineTo(edge(bin), y(chance));
    g.lineTo(edge(bin + 1), y(chance));
  });
  g.stroke();
  const peak = Math.max(...law);
  const isHigh = (chance) => chance > peak / 2;
  const leftSide = edge(law.findIndex(isHigh));
  const rightSide = edge(law.findLastIndex(isHigh) + 1);
  const onRight = right - rightSide > leftSide - left;
  const place = onRight ? rightSide + 0.4 * em : leftSide - 0.4 * em;
  g.fillStyle = ink;
  g.textAlign = onRight ? "left" : "right";
  g.fillText("exact law", place, y(0.6 * peak));
}

function paintGuess({ g, em, ink, colour }, { x, y, base, high, top }, guess) {
  g.fillStyle = colour(1);
  g.fillRect(x(guess) - 1, y(top), 2, base - y(top));
  const onRight = guess < high / 2;
  const place = onRight ? x(guess) + 0.4 * em : x(guess) - 0.4 * em;
  g.fillStyle = ink;
  g.textAlign = onRight ? "left" : "right";
  g.fillText("your guess", place, y(top) + 0.7 * em);
}
