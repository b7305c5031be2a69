// Names come from the board file, so they only ever enter the page through textContent.

const POLL_S = 2;
const CONTACT_S = 6;
const HOUR_S = 3600;
const RELOAD_HISTORY_S = 600;
const COVERAGE = 2;
const USABLE = ['ok', 'bridged a gap'];
const NOTHING = '—';

/** A field's pattern, its title, its unit, and what to divide it by. */
const DETAILS = [
  [/^t_front_c$/, 'Front', '°C', 1],
  [/^t_back_c$/, 'Back', '°C', 1],
  [/^t_sensor(\d+)_c$/, 'Sensor $1', '°C', 1],
  [/^t_fluid_c$/, 'Fluid', '°C', 1],
  [/^q_back_w_m2$/, 'Out of the back', 'kW/m²', 1e3],
  [/^q_incident_w_m2$/, 'Incident', 'kW/m²', 1e3],
  [/^h_front_w_m2k$/, 'h', 'W/m²K', 1],
  [/^energy_front_j_m2$/, 'Energy', 'MJ/m²', 1e6],
];

const byId = id => document.getElementById(id);
const nowS = () => performance.now() / 1000;
const colour = name => () => getComputedStyle(document.documentElement).getPropertyValue(name);
const fixed = (value, decimals) => value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '').replace('-', '−');

function element(tag, text, className = '') {
  return Object.assign(document.createElement(tag), {textContent: text, className});
}

/** One probe's part of the page. */
class Card {
  /** Rows of time_s, flux and its uncertainty. */
  points = [];
  reading = null;
  heardS = nowS();
  undrawn = false;

  constructor(facts) {
    this.facts = facts;
    this.root = byId('probe').content.firstElementChild.cloneNode(true);
    this.part('h2').textContent = facts.name;
    byId('probes').append(this.root);
    this.plot = newPlot(this.part('.plot'));
  }

  part(selector) {
    return this.root.querySelector(selector);
  }

  hear(reading) {
    this.reading = reading;
    this.heardS = nowS();
    if (!(reading.time_s <= this.points.at(-1)?.[0])) {
      this.points.push(pointOf(reading));
    }
    this.undrawn = true;
  }

  /** The board's means take the place of the readings that they cover. */
  remember(means) {
    const endS = means.at(-1)?.[0] ?? -Infinity;
    this.points = means.concat(this.points.filter(point => point[0] > endS));
    this.undrawn = true;
  }

  show(inContact) {
    const stale = !inContact || nowS() - this.heardS > this.facts.stale_s + 1;
    const reading = this.reading ?? {status: 'waiting', alarms: []};
    const starting = inContact && reading.seq === 0 && reading.status === 'warming up';
    const usable = !stale && USABLE.includes(reading.status) && reading.q_front_w_m2 !== null;
    const band = COVERAGE * reading.u_front_w_m2 / 1e3;
    // Two figures of the band, and no more of the flux than those allow.
    const decimals = band > 0 ? Math.min(3, Math.max(0, 1 - Math.floor(Math.log10(band)))) : 1;

    this.root.classList.toggle('stale', stale);
    this.root.classList.toggle('withdrawn', !usable);
    this.root.classList.toggle('alarmed', reading.alarms.length > 0);
    this.part('.status').textContent = stale && !starting ? 'no fresh reading' : reading.status;
    this.part('.flux').textContent = usable ? fixed(reading.q_front_w_m2 / 1e3, decimals) : NOTHING;
    this.part('.band').textContent = usable && band > 0 ? `± ${fixed(band, decimals)}` : '';
    this.part('.explanation').textContent = stale ? '' : reading.explanation ?? '';
    this.showAlarms(reading, stale);
    this.showDetails(reading, field => usable || (!stale && field.startsWith('t_sensor')));
    if (this.undrawn && this.reading) {
      this.draw();
    }
  }

  showAlarms(reading, stale) {
    this.part('.alarms').replaceChildren(...this.facts.alarms.map(alarm => {
      const on = reading.alarms.includes(alarm.name);
      const watched = alarm.watched && !stale;
      const text = on
          ? `ALARM ${alarm.name}${watched ? '' : ' (held)'}`
          : `${alarm.name}: ${watched ? 'off' : 'not watched'}`;
      return Object.assign(element('li', text, on ? 'on' : ''), {title: alarm.condition});
    }));
  }

  showDetails(reading, isShown) {
    this.part('.details').replaceChildren(...DETAILS.flatMap(([pattern, title, unit, divisor]) =>
      Object.keys(reading).filter(field => pattern.test(field)).map(field => {
        const known = isShown(field) && reading[field] !== null;
        const pair = element('div', '');
        pair.append(
            element('dt', field.replace(pattern, title)),
            element('dd', known ? `${fixed(reading[field] / divisor, 1)} ${unit}` : NOTHING));
        return pair;
      })));
  }

  draw() {
    const {time_s: newestS, ts} = this.reading;
    this.points = this.points.filter(point => point[0] >= newestS - HOUR_S);
    // Times follow the newest reading's clock, so setting the board's clock bends no line.
    const offsetS = ts / 1000 - newestS;
    const fromS = newestS - byId('span').value;
    const rows = [];
    let lastS = NaN;
    for (const [timeS, flux, u] of this.points.filter(point => point[0] >= fromS)) {
      if (timeS - lastS > 2.5 * this.facts.history_step_s) {
        rows.push([offsetS + (timeS + lastS) / 2, null, null, null]);
      }
      const edge = sign => flux === null ? null : (flux + sign * COVERAGE * u) / 1e3;
      rows.push([offsetS + timeS, edge(1), edge(-1), edge(0)]);
      lastS = timeS;
    }
    this.plot.setData([0, 1, 2, 3].map(column => rows.map(row => row[column])));
    this.undrawn = false;
  }
}

function pointOf(row) {
  const number = value => value === null || value === '' ? null : Number(value);
  const flux = USABLE.includes(row.status) ? number(row.q_front_w_m2) : null;
  return [Number(row.time_s), flux, number(row.u_front_w_m2)];
}

function newPlot(box) {
  const fontPx = 0.8 * parseFloat(getComputedStyle(box).fontSize);
  const lines = {stroke: colour('--grid'), width: 1};
  const axis = {stroke: colour('--faint'), font: `${fontPx}px sans-serif`, grid: lines, ticks: {...lines, size: 4}};
  const clock = (unixS, stepS) => new Date(1000 * unixS).toTimeString().slice(0, stepS < 60 ? 8 : 5);
  const edge = {width: 0, points: {show: false}};
  const plot = new uPlot({
    width: box.clientWidth,
    height: box.clientHeight,
    legend: {show: false},
    cursor: {show: false},
    scales: {x: {range: (_, from, to) => to === null ? [null, null] : [Math.min(from, to - 30), to]}},
    series: [{}, edge, edge, {stroke: colour('--line'), width: fontPx / 7, points: {show: false}}],
    bands: [{series: [1, 2], fill: colour('--band')}],
    axes: [
      {...axis, size: 2.2 * fontPx, space: 6 * fontPx,
        values: (_, ticks, index, space, stepS) => ticks.map(unixS => clock(unixS, stepS))},
      {...axis, size: 4 * fontPx, space: 2 * fontPx, values: (_, ticks) => ticks.map(String)},
    ],
  }, [[], [], [], []], box);
  new ResizeObserver(() => plot.setSize({width: box.clientWidth, height: box.clientHeight})).observe(box);
  return plot;
}

const cards = new Map();
let board = null;
let events = null;
let contactS = nowS();
let historyS = -Infinity;

async function get(path, patienceS) {
  const answer = await fetch(path, {signal: AbortSignal.timeout(1000 * patienceS)});
  if (!answer.ok) {
    throw new Error(`${path}: ${answer.status}`);
  }
  return answer;
}

function hear(reading) {
  if (reading.boot === board.boot) {
    byId('simulated').hidden = !reading.simulated;
    cards.get(reading.probe ?? board.id).hear(reading);
  }
}

async function loadHistory() {
  const [heading, ...lines] = (await (await get('history.csv', 60)).text()).split('\n');
  const names = heading.split(',');
  const rows = lines.map(line => Object.fromEntries(line.split(',').map((cell, i) => [names[i], cell])));
  for (const card of cards.values()) {
    card.remember(rows.filter(row => row.probe.replace(/^'/, '') === card.facts.name).map(pointOf));
  }
}

function showHealth() {
  const faults = Object.entries(board.faults).filter(([, count]) => count > 0);
  byId('health').textContent = [
    `Bands are ±${COVERAGE} standard uncertainties`,
    `delay ${[...new Set(board.probes.map(probe => +probe.delay_s.toFixed(3)))].join(', ')} s`,
    `${board.ticks} ticks, ${board.overruns} missed`,
    `faulty samples: ${faults.map(([kind, count]) => `${count} ${kind.replaceAll('_', ' ')}`).join(', ') || 'none'}`,
    `heatflux ${board.version}`,
  ].join(' · ');
}

/** Asks for the board's health, which also shows that it is there, and mends what has dropped. */
async function poll() {
  const newer = await (await get('api/board', CONTACT_S)).json();
  if (board && newer.boot !== board.boot) {
    location.reload();
    return;
  }
  if (nowS() - contactS > CONTACT_S) {
    events?.close();
    historyS = -Infinity;
  }
  board = newer;
  contactS = nowS();
  document.title = byId('board').textContent = board.id;
  for (const facts of board.probes) {
    cards.set(facts.name, Object.assign(cards.get(facts.name) ?? new Card(facts), {facts}));
  }
  showHealth();
  if (events?.readyState !== EventSource.OPEN) {
    events?.close();
    events = new EventSource('api/events');
    events.onmessage = event => hear(JSON.parse(event.data));
    // A viewer beyond the board's limit gets its readings this way alone.
    (await (await get('api/readings', CONTACT_S)).json()).forEach(hear);
  }
  if (nowS() - historyS > RELOAD_HISTORY_S) {
    historyS = nowS();
    loadHistory().catch(() => historyS = -Infinity);
  }
}

function show() {
  const silentS = nowS() - contactS;
  byId('contact').hidden = silentS <= CONTACT_S;
  byId('contact').textContent = `No contact with the board for ${Math.round(silentS)} s`;
  cards.forEach(card => card.show(silentS <= CONTACT_S));
}

function keepPolling() {
  // A failure shows as lost contact.
  poll().catch(() => {}).finally(() => setTimeout(keepPolling, 1000 * POLL_S));
}

byId('span').onchange = () => cards.forEach(card => card.undrawn = true);
document.onvisibilitychange = show;
setInterval(show, 250);
keepPolling();
