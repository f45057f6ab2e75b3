// Gives whatIf.evaluate: the antenna tuned and matched anew, from the numbers and formulas in its dossier's whatif.js.
(() => {
  const data = window.whatIf;
  if (!data) return;
  const { formulas, match, controls, figures } = data;

  // Complex numbers are pairs.
  const ONE = [1, 0];
  const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
  const sub = (a, b) => [a[0] - b[0], a[1] - b[1]];
  const mul = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
  const times = (a, k) => [a[0] * k, a[1] * k];
  const abs = (a) => Math.hypot(...a);
  const div = (a, b) => times(mul(a, [b[0], -b[1]]), 1 / abs(b) ** 2);
  const sum = (values) => values.reduce((a, b) => a + b, 0);

  // Ladders, as in physics/networks.py. A part has a reactance x, a Q, and the susceptance b of its self-capacitance.
  const impedance = (part) => [Math.abs(part.x) / part.q, part.x];
  const element = (series, x, q) => ({ series, x, q: x > 0 ? q : match.capacitorQ });
  const reflection = (z) => abs(div(sub(z, [match.line, 0]), add(z, [match.line, 0])));

  function swept(part, scale) {
    const z = impedance(part), b = part.b ?? 0;
    if (part.x < 0 && !part.mutual) return times(z, 1 / scale);
    const winding = times(div(z, sub(ONE, mul([0, b], z))), scale);
    return div(winding, add(ONE, mul([0, b * scale], winding)));
  }

  // Per ampere in the load: what the line sees, and the watts put in.
  function through(parts, load, scale = 1) {
    let current = ONE, voltage = load;
    for (const part of parts) {
      if (part.ratio) [current, voltage] = [times(current, 1 / part.ratio), times(voltage, part.ratio)];
      if (part.series) voltage = add(voltage, mul(swept(part, scale), current));
      else current = add(current, div(voltage, swept(part, scale)));
    }
    return { seen: div(voltage, current), watts: voltage[0] * current[0] + voltage[1] * current[1] };
  }

  function lNetwork(load, seriesFirst, sign, q) {
    const [own, goal] = seriesFirst ? [load, match.line] : [div(ONE, load), 1 / match.line];
    const part = (near, value) => (near === seriesFirst ? element(true, value, q) : element(false, -1 / (value || 1e-300), q));
    let near = 0, far = 0;
    for (let round = 0; round < 30; round++) {
      const real = own[0] + Math.abs(near) / part(true, near).q, room = 1 / goal - Math.abs(far) / part(false, far).q;
      if (!(real * room > 0 && real * room < 1)) return null;
      const imaginary = sign * Math.sqrt(real / room - real ** 2);
      [near, far] = [imaginary - own[1], imaginary / (real ** 2 + imaginary ** 2)];
    }
    return [part(true, near), part(false, far)];
  }

  function tNetwork(load, q) {
    let parts = Array(3).fill(element(true, 0, q));
    for (let round = 0; round < 30; round++) {
      const near = load[0] + impedance(parts[0])[0], far = Math.max(match.line - impedance(parts[2])[0], match.line / 2);
      const shunt = Math.sqrt(near * far) / Math.sin(match.phase), slope = Math.tan(match.phase);
      parts = [element(true, near / slope - shunt - load[1], q), element(false, shunt, q), element(true, far / slope - shunt, q)];
    }
    return parts;
  }

  // The first of the design's windings that suits, as in physics/ferrite.py.
  function transformer(resistance, power) {
    const wanted = Math.sqrt(match.line / resistance);
    for (const [turns, mostTurns, mostPower, r, x] of match.transformers) {
      const other = Math.max(1, Math.round(turns / wanted)), ratio = turns / other;
      if (Math.abs(ratio / wanted - 1) > match.ratioError || other > mostTurns || power > mostPower) continue;
      const core = div(ONE, [1 / r, -1 / x]);
      return { series: false, x: core[1], q: core[1] / core[0], ratio };
    }
    return null;
  }

  // The equivalent T of the tapped base coil, as in station/ladders.py, between the two nearest of the design's taps.
  function tappedCoil(load, q) {
    let whole = -load[1], below, mutual;
    for (let round = 0; round < 4; round++) {
      const resistance = load[0] + whole / q, taps = [[0, 0], ...match.taps].map((shares) => times(shares, whole));
      const excess = ([own, shared]) => shared ** 2 - resistance * (match.line + own ** 2 / match.line);
      const rise = taps.findIndex((tap) => excess(tap) > 0);
      if (rise < 1) return null;
      let [low, high] = [taps[rise - 1], taps[rise]];
      for (let step = 0; step < 30; step++) {
        const middle = times(add(low, high), 0.5);
        [low, high] = excess(middle) > 0 ? [low, middle] : [middle, high];
      }
      [below, mutual] = low;
      whole = (resistance * below) / match.line - load[1];
    }
    const arm = (series, x, ownQ = Infinity) => ({ series, x, q: ownQ, mutual: true });
    return [arm(true, whole - mutual, (q * Math.abs(whole - mutual)) / whole || Infinity), arm(false, mutual), arm(true, below - mutual)];
  }

  // The match that station/tuning.py chooses, or undefined where it fails.
  function matched(load, coil, power) {
    const q = coil?.q ?? match.inductorQ, omega = 2 * Math.PI * data.frequency;
    function ladder(wanted) {
      const kept = [];
      for (const part of wanted) {
        const { seen } = through(kept, load), own = Math.abs(part.x);
        if (part.ratio || (part.series ? own / seen[0] : abs(seen) ** 2 / (seen[0] * own)) > match.negligible) kept.push(part);
      }
      const base = coil && kept[0]?.series && kept[0].x > 0 ? [{ ...kept[0], b: coil.b }] : [];
      const others = kept.slice(base.length).map((part) => (part.ratio ? part : element(part.series, part.x, match.inductorQ)));
      return { parts: [...base, ...others], others, hasBase: base.length > 0 };
    }
    const swr = ({ parts }) => 2 / (1 - reflection(through(parts, load).seen)) - 1;
    const good = (each) => swr(each) <= match.goodSwr;
    const exists = ({ x }) => (x < 0 ? match.farads[0] <= -1 / (omega * x) && -1 / (omega * x) <= match.farads[1] : x / omega >= match.leastHenries);
    const practical = (each) => good(each) && each.others.every((part) => part.ratio || exists(part));
    function merit({ parts, others }) {
      const last = others.at(-1), highPass = last?.series && last.x < 0 ? 1 : 0;
      return match.worth ** (others.length + others.filter((part) => part.x > 0).length + highPass) / through(parts, load).watts;
    }
    const best = (candidates) => candidates
      .filter((each) => practical(each) && !(each.hasBase && each.others.some((part) => part.series && part.x > 0)))
      .sort((a, b) => (b.others.length <= 2) - (a.others.length <= 2) || merit(b) - merit(a))[0];

    const given = { parts: coil ? [coil] : [] };
    const series = element(true, -load[1], q), resistance = add(load, impedance(series)), resonated = ladder([series]);
    const networks = [1, -1].map((sign) => lNetwork(load, true, sign, q));
    for (const [before, seen] of [[[series], resistance], ...(coil ? [] : [[[], load]])]) {
      for (const sign of [1, -1]) {
        const parts = lNetwork(seen, false, sign, match.inductorQ);
        networks.push(parts && [...before, ...parts]);
      }
    }
    const candidates = networks.filter(Boolean).map(ladder);
    const wound = () => [transformer(resistance[0], power)].filter(Boolean).map((part) => ladder([series, part])).find(practical);
    const closest = () => [resonated, ...candidates].sort((a, b) => swr(a).toFixed(1) - swr(b).toFixed(1))[0];
    const choices = {
      auto: () => (good(given) ? given : practical(resonated) ? resonated : best(candidates) ?? wound() ?? closest()),
      transformer: wound,
      none: () => given,
      l: () => best(candidates) ?? best([resonated]),
      t: () => [ladder(tNetwork(load, q))].find(practical),
      "shunt-coil": () => best(candidates.filter(({ parts }) => parts.at(-1)?.series === false && parts.at(-1).x > 0)),
    };
    const tapped = () => [{ parts: tappedCoil(load, q) }].find((each) => each.parts && good(each));
    return choices[match.asked ?? "auto"]?.() ?? (match.taps.length ? tapped() : undefined);
  }

  // The wires' two-port, by a cubic through the four nearest frequencies.
  function wiresAt({ scales, wires }, scale) {
    const above = scales.findIndex((each) => each >= scale);
    const first = Math.min(Math.max((above < 0 ? scales.length : above) - 2, 0), scales.length - 4);
    const near = [0, 1, 2, 3].map((i) => first + i);
    const weights = near.map((i) => near.reduce((w, j) => (i === j ? w : (w * (scale - scales[j])) / (scales[i] - scales[j])), 1));
    return wires[0].map((_, column) => sum(near.map((i, k) => weights[k] * wires[i][column])));
  }

  // The circuit of fullwave/circuit.py round the wires, with a resonant coil retuned, and then its match.
  function solve(antenna, ground, q, power) {
    const coils = antenna.coils.map((coil, i) => (i === data.coil && q ? { ...coil, q, b: coil.statedB } : { ...coil }));
    const raised = coils[data.coil]?.raised ? coils[data.coil] : null, base = coils.filter((coil) => !coil.raised);
    function at(scale) {
      const z = wiresAt(antenna, scale);
      let radiator = add([z[0] + ground, z[1]], antenna.lumped);
      if (raised) radiator = sub(radiator, div(mul(z.slice(2, 4), z.slice(2, 4)), add(z.slice(4), swept(raised, scale))));
      const share = div(ONE, add(ONE, mul([0, antenna.insulator * scale], radiator)));
      return { load: mul(radiator, share), share: abs(share) };
    }
    const reactance = () => at(1).load[1] + sum(base.map((coil) => coil.x)), free = coils[data.resonantCoil];
    if (free && !free.raised) free.x = Math.max(free.x - reactance(), 0);
    for (let round = 0; free === raised && round < 4; round++) {
      const before = reactance(), step = 1e-6 * free.x;
      free.x += step;
      const move = (before * step) / (reactance() - before);
      // Where no coil reaches resonance, the design's stays.
      free.x -= step + (Math.abs(move) < 0.05 * free.x ? move : 0);
    }
    const { load, share } = at(1), x = sum(base.map((coil) => coil.x));
    const loss = sum(base.map((coil) => formulas.coilLoss({ i_b: 1, X_b: coil.x, Q: coil.q })));
    const radiation = antenna.radiation * (share / antenna.share) ** 2;
    const fed = { radiation, directivity: antenna.directivity, antennaImpedance: load, resistance: load[0] + loss };
    const { parts } = matched(load, x ? { series: true, x, q: x / loss, b: coils[antenna.largestBase]?.b } : null, power) ?? {};
    if (!parts) return { ...fed, tuned: NaN, bandwidth: NaN, openEnded: false };

    // Where the reflection first reaches a third, going outward; null if it never does.
    const over = (scale) => reflection(through(parts, at(scale).load, scale).seen) >= 1 / 3;
    function edge(end) {
      if (over(1)) return 1;
      for (let inner = 1, step = 1; step <= 200; step++) {
        let outer = 1 + (end - 1) * (step / 200) ** 2;
        if (!over(outer)) inner = outer;
        else {
          for (let round = 0; round < 24; round++) {
            const middle = (inner + outer) / 2;
            [inner, outer] = over(middle) ? [inner, middle] : [middle, outer];
          }
          return inner;
        }
      }
      return null;
    }
    const ends = [antenna.scales[0], antenna.scales.at(-1)], edges = ends.map(edge);
    const [f_1, f_2] = edges.map((scale, i) => data.frequency * (scale ?? ends[i]));
    return {
      ...fed,
      tuned: formulas.efficiency({ R_r: radiation, R_e: through(parts, load).watts }),
      bandwidth: formulas.bandwidth({ f_1, f_2 }),
      openEnded: edges.includes(null),
    };
  }

  const start = data.start = Object.fromEntries(Object.entries(controls).map(([key, control]) => [key, control.value]));
  const { own, stated } = data.antennas;
  const asDesigned = { ...data, tuned: figures.tuned.value, bandwidth: figures.bandwidth.value };
  // More power may need another transformer, which moves only the figures that count the match.
  function rewound(power) {
    const [before, after] = [start.power, power].map((watts) => solve(own, own.ground, null, watts));
    const scaled = (key) => (asDesigned[key] * after[key]) / before[key];
    return { ...asDesigned, tuned: scaled("tuned"), bandwidth: scaled("bandwidth") };
  }

  // The figures for any of { power, ground, q }. `rough` lists those that are only estimates.
  data.evaluate = (changes) => {
    const values = { ...start, ...changes }, moved = (key) => values[key] !== start[key];
    let found = asDesigned;
    if (moved("ground") || moved("q")) {
      const antenna = moved("ground") ? stated ?? own : own;
      found = solve(antenna, moved("ground") ? values.ground : antenna.ground, moved("q") ? values.q : null, values.power);
    } else if (moved("power") && match.wound) {
      found = own ? rewound(values.power) : { ...found, rough: true };
    }
    // A proposed winding is sized for the current, and the page keeps the design's.
    const changed = Object.keys(start).some(moved);
    const proposed = match.proposedTap || data.proposed.some((i) => i !== data.coil || !moved("q"));
    const [R_a, X_a] = found.antennaImpedance, R_r = found.radiation, R_e = found.resistance;
    const I_0 = formulas.feedCurrent({ P: values.power, R_e });
    return {
      tuned: found.tuned,
      efficiency: formulas.efficiency({ R_r, R_e }),
      eirp: formulas.eirp({ D: found.directivity, P_r: formulas.radiated({ I_0, R_r }) }),
      current: I_0,
      voltage: formulas.baseVoltage({ I_0, R_a, X_a }),
      bandwidth: found.bandwidth,
      openEnded: found.openEnded,
      rough: !changed ? [] : found.rough ? ["tuned", "bandwidth"] : proposed ? ["bandwidth"] : [],
    };
  };
})();
