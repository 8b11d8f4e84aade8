//! Random specs of LED drivers: modes, pages, effects, rules, tests of the LEDs and cascades.

use super::Maker;

struct Panel {
    /// The first has gray cells, and the others have bits.
    modes: Vec<String>,
    width: usize,
    height: usize,
    /// 1 if nothing selects a page.
    pages: usize,
    can_read: bool,
    has_scan: bool,
    commands: String,
    init: Vec<String>,
}

impl Maker {
    pub(super) fn effects_spec(&mut self, name: &str) -> String {
        let count = self.random.usize(2..=3);
        let mut panel = Panel {
            modes: self.names(count),
            width: self.random.usize(2..12),
            height: self.random.usize(2..=8),
            pages: self.pick(&[1, 2, 4]),
            can_read: !self.one_in(3),
            has_scan: self.one_in(2),
            commands: String::new(),
            init: Vec::new(),
        };
        let bus = self.pick(&["i2c: {}", "spi: { three_wire: true }", "i2c: {}, spi: {}"]);
        let parts = [
            self.settings(&mut panel),
            self.modes(&mut panel),
            self.times(&mut panel),
            self.ram(&mut panel),
            self.light(&mut panel),
            self.cascade(&mut panel),
            self.effects(&mut panel),
        ];
        format!(
            "format: 1\nname: {name}\nparts: {{ part: {{ {bus} }} }}\n{}commands:\n{}",
            parts.concat(),
            panel.commands
        )
    }

    fn setting(&mut self, panel: &mut Panel, name: &str, keys: &str) {
        let read = match panel.can_read && !keys.contains("remembered") {
            true => format!("read: {}, ", self.opcode()),
            false => String::new(),
        };
        panel.commands += &format!("  {name}: {{ write: {}, {read}{keys} }}\n", self.opcode());
    }

    fn settings(&mut self, panel: &mut Panel) -> String {
        if self.one_in(2) {
            panel.commands += &format!("  restart: {{ write: {}, resets: true }}\n", self.opcode());
            panel.init.extend(["send: restart", "wait: 1 ms"].map(String::from));
        }
        let switches = "fields: { running: { bits: 0 }, lit: { bits: 1 }, testing: { bits: 4 } }";
        self.setting(panel, "power", &format!("reset: 0, {switches}"));
        let kept = self
            .pick(&["remembered: true, ", if panel.can_read { "" } else { "remembered: true, " }]);
        let fields = "fields: { enabled: { bits: 7 }, scope: { bits: 1:0, values: { all: 0, each: 1, some: 0b1x } } }";
        self.setting(panel, "fading", &format!("reset: 0, {kept}{fields}"));
        self.setting(panel, "gamma", "reset: 0, fields: { on: { bits: 2 } }");
        self.setting(panel, "latch", "value: {}");
        self.setting(panel, "lines", "reset: 0xFF, value: {}");
        if !panel.has_scan {
            return String::new();
        }
        let last = panel.height - 1;
        let keys = format!("reset: {last}, fields: {{ last: {{ bits: 2:0, range: 0..={last} }} }}");
        self.setting(panel, "scan", &keys);
        "last_scanned_line: scan.last\n".to_owned()
    }

    fn modes(&mut self, panel: &mut Panel) -> String {
        let reset = self.pick(&["", "reset: 0, ", "reset: 1, "]);
        let fields = "fields: { depth: { bits: 1:0 }, fast: { bits: 7 } }";
        self.setting(panel, "setup", &format!("{reset}{fields}"));
        panel.init.extend((!self.one_in(4)).then(|| "send: setup".to_owned()));
        let mut text = String::new();
        if self.one_in(3) {
            // The driver must select its mode again after this.
            panel.commands += &format!(
                "  home: {{ write: {}, on_write: {{ setup.depth: 1 }} }}\n",
                self.opcode()
            );
            panel.init.push("send: home".to_owned());
        }
        if panel.pages > 1 {
            let page = format!("{{ bits: 1:0, page: true, range: 0..={} }}", panel.pages - 1);
            self.setting(panel, "target", &format!("reset: 0, fields: {{ page: {page} }}"));
            let shown = self.maybe(2, |maker| {
                let reset = maker.random.u8(..2);
                maker.setting(
                    panel,
                    "show",
                    &format!("reset: {reset}, fields: {{ page: {page} }}"),
                );
                panel.init.push("{ send: show, with: { page: 0 } }".to_owned());
                ", shown: show.page".to_owned()
            });
            text += &format!("pages: {{ select: target.page{shown} }}\n");
        }
        text += "modes:\n";
        for (depth, name) in panel.modes.iter().enumerate() {
            let time = self.pick(&["1 us", "333 us", "1.36 ms", "20 ms"]);
            let with = self.maybe(3, |_| format!(", with: {{ gamma.on: {} }}", depth == 0));
            let pages = match panel.pages {
                1 => String::new(),
                most => self.maybe(2, |it| format!(", pages: {}", it.random.usize(1..=most))),
            };
            text += &format!(
                "  {name}: {{ when: {{ setup.depth: {depth} }}, frame_time: {time}{with}{pages} }}\n"
            );
        }
        text + &self.maybe(2, |_| "while_changing_mode: { power.lit: false }\n".to_owned())
    }

    fn times(&mut self, panel: &mut Panel) -> String {
        let (step, offset) = (self.pick(&[1, 2, 3, 32]), self.pick(&[0, 1, 32]));
        let bits = self.pick(&["2:0", "7:0", "7:0, range: 2..=200", "9:0"]);
        let interval =
            format!("bits: {bits}, scale: {{ step: {step}, offset: {offset}, unit: frames }}");
        let [name, first, second, third] = self.names(4).try_into().unwrap();
        let named = format!("bits: 13:12, values: {{ {first}: 0, {second}: 3, {third}: 1 }}");
        let fields =
            format!("enabled: {{ bits: 15 }}, interval: {{ {interval} }}, {name}: {{ {named} }}");
        let reset = if bits.contains("range") { 2 } else { 0 };
        self.setting(panel, "scroll", &format!("size: 2, reset: {reset}, fields: {{ {fields} }}"));
        let [short, middle, long] = self.pick(&[[0, 1, 2], [256, 3072, 512], [7, 0, 40000]]);
        format!(
            "counts_frames:\n  scroll.interval: {{}}\n  \
             scroll.{name}: {{ {first}: {short}, {second}: {middle}, {third}: {long} }}\n"
        )
    }

    fn ram(&mut self, panel: &mut Panel) -> String {
        let (gray, binary) = (&panel.modes[0], panel.modes[1..].join(", "));
        let (size, paged) = (format!("size: {}x{}", panel.width, panel.height), panel.pages > 1);
        let bits = format!("{size}, step: {{ x: 8, y: 1 }}");
        let (read, depth) = (self.opcode(), self.pick(&[6, 8]));
        let read = if panel.can_read { format!("read: {read}, ") } else { String::new() };
        let wrap =
            self.pick(&["unknown", if panel.has_scan { "after_scanned_lines" } else { "at_end" }]);
        let mut text = format!(
            "memories:\n  display:\n    {{ write: {}, {read}paged: {paged}, layouts: [\
             {{ modes: {gray}, {size}, cell_bits: {depth}, step: {{ x: 8 }}, wrap: {wrap} }}, \
             {{ modes: [{binary}], {bits}{} }}] }}\n",
            self.opcode(),
            self.pick(&["", ", shares: hidden"]),
        );
        text += &format!(
            "  hidden: {{ write: {}, paged: {paged}, layouts: {{ modes: {gray}, {bits} }} }}\n",
            self.opcode()
        );
        let latch = self.pick(&["", "latched_by: latch, "]);
        let neutral = self.pick(&["1", "{ cell: 1 }"]);
        text += &format!(
            "  enable: {{ write: {}, {latch}neutral: {neutral}, layouts: {{ {bits} }} }}\n",
            self.opcode()
        );
        text += &format!(
            "  style: {{ write: {}, cell: {{ bits: 8, fields: {{ shown: {{ bits: 7 }} }} }}, layouts: {{ {size} }} }}\n",
            self.opcode()
        );
        let order: Vec<_> = (0..self.pick(&[1, 7, 40])).collect();
        text += &format!(
            "  order: {{ write: {}, transfer: {}, neutral: {{ bytes: {order:?} }}, \
             layouts: {{ {}size: {}x1, cell_bits: 6, step: {{ x: 8 }} }} }}\n",
            self.opcode(),
            self.pick(&["burst", "whole", "single_byte"]),
            self.maybe(2, |_| format!("modes: {gray}, ")),
            order.len(),
        );
        if panel.can_read {
            text += &format!(
                "  open: {{ read: {}, address_size: 0, transfer: whole, layouts: {{ {bits} }}, \
                 test: {{ started_by: power.testing{} }} }}\n",
                self.opcode(),
                self.pick(&["", ", covers: enable"])
            );
        }
        let fills = [
            self.pick(&["fill: display", "{ fill: display, value: 1 }"]),
            "fill: enable",
            "{ fill: style, value: 0x80 }",
            "fill: hidden",
            self.pick(&["fill: order", "{ fill: order, optional: true }"]),
        ];
        panel.init.extend(fills.map(String::from));
        text
    }

    fn light(&mut self, panel: &mut Panel) -> String {
        let needs = [
            "field: fading.scope, is_not: some, when: { fading.enabled: true }",
            "field: lines.value, has_bit: y, unless: x == 0",
            if panel.width <= 8 {
                "field: lines.value, has_bit: x"
            } else {
                "memory: enable, is: 1"
            },
            "memory: enable, is_not: 0",
            "memory: style.shown, is: true",
        ];
        let needs =
            needs.map(|need| self.maybe(2, |it| format!("{{ {need}, else: {} }}, ", it.text())));
        let (formulas, simulation) = self.simulation(panel);
        let (last_x, last_y) = (panel.width - 1, panel.height - 1);
        let (x, y) = (format!("SEG0 to SEG{last_x}"), format!("COM0 to COM{last_y}"));
        format!(
            "{simulation}lit: {{ {formulas}needs: [{{ field: power.lit, is: true, else: it is off }}, {}], not_simulated: {{ scroll.enabled: {} }}, unwritten_ram: {} }}\n\
             pinout:\n  pins: {{ {x}: {}, {y}: {{ doc: {}, connect: {}, parts: part }} }}\n  \
             packages: {{ {}: {{ lacks: COM0 }} }}\n\
             cell_pins: {{ modes: [{}], x: {x}, y: {y}, anode: {} }}\n",
            needs.concat(),
            self.text(),
            self.pick(&["warning", "note"]),
            self.text(),
            self.text(),
            self.text(),
            self.text(),
            panel.modes.join(", "),
            self.pick(&["x", "y"]),
        )
    }

    /// Some keys of `lit`, and the `simulation` that they use.
    fn simulation(&mut self, panel: &mut Panel) -> (String, String) {
        if self.one_in(2) {
            return Default::default();
        }
        let fields = "fields: { step: { bits: 3:0 }, hot: { bits: 7 } }";
        panel.commands += &format!("  state: {{ read: {}, reset: 0, {fields} }}\n", self.opcode());
        let formulas = [
            "shows: 'sum(line, 2, cell((x + step) % width, y + line)) / 2', ",
            "level: 'if fading.scope == each { full * style.shown(x, y) } else { full / (1 + step) }', ",
            "page: step % pages, ",
        ];
        let simulation = format!(
            "simulation:\n  clock: {}\n  runs_while: power.running\n  inputs: {{ heat: 25 }}\n  \
             timers: {{ scrolled: scroll.enabled }}\n  formulas: {{ step: scrolled / (1 + scroll.interval) % 16 }}\n  \
             fields: {{ state.step: step }}\n  events: {{ each: heat > 99, set: {{ state.hot: true }} }}\n",
            self.pick(&["1 Hz", "32768 Hz", "4.92 MHz"])
        );
        (formulas.map(|formula| self.maybe(2, |_| formula.to_owned())).concat(), simulation)
    }

    fn cascade(&mut self, panel: &mut Panel) -> String {
        if self.one_in(3) {
            return String::new();
        }
        let roles = "fields: { role: { bits: 1:0, values: { alone: 0, leads: 1, follows: 2, outside: 3 } } }";
        self.setting(panel, "link", &format!("reset: 0, {roles}"));
        let is_chosen = self.one_in(2);
        panel.init.push(format!("{{ send: link, override: {is_chosen} }}"));
        let other =
            "other_leaders: { when: { link.role: outside }, leader: { link.role: outside } }, ";
        format!(
            "cascade: {{ leader: {{ link.role: leads }}, follower: {{ link.role: follows }}, {}{}{} }}\n",
            if is_chosen { other } else { "" },
            self.pick(&["", "clock_on: { power.running: true }, "]),
            self.pick(&["", "sequences: [standby, wake]"]),
        )
    }

    /// Rules that the user's own writes run into.
    fn frozen(&mut self, panel: &Panel) -> String {
        let pause = self.pick(&["", "pause: { power.lit: false }, "]);
        let rules = [
            format!("lines_in_the_dark: {{ when: {{ power.lit: true }}, freezes: lines.value, {pause}doc: It would flash. }}"),
            "style_at_rest: { when: { scroll.enabled: true }, freezes: style.shown, doc: It would tear. }".to_owned(),
            "order_at_rest: { when: { fading.enabled: true }, freezes: order, doc: It would jump. }".to_owned(),
            "styled_fades: { when: { fading.enabled: true }, uses: style, doc: It would be noise. }".to_owned(),
        ];
        let pages = "in_pages: { when: { scroll.enabled: true }, within_pages: [show.page, show.page], doc: It would run off. }";
        let pages = panel.commands.contains("  show:").then(|| pages.to_owned());
        rules
            .into_iter()
            .chain(pages)
            .map(|rule| self.maybe(2, |_| format!("  {rule}\n")))
            .collect()
    }

    /// The sequences, and rules that they keep.
    fn effects(&mut self, panel: &mut Panel) -> String {
        let (gray, binary) = (&panel.modes[0], panel.modes[1..].join(", "));
        let wake = "{ send: power, with: { running: true, lit: true } }";
        let reason = self.text();
        // To tell whether this holds, a driver must remember the command.
        let scope = if panel.commands.contains("remembered") {
            self.pick(&["", ", fading.scope: each"])
        } else {
            ""
        };
        let mut text = format!(
            "rules:\n  \
             gray_fades: {{ when: {{ setup.depth: [1, 2]{scope} }}, never: {{ fading.enabled: true }}, doc: {reason} }}\n  \
             bits_scroll: {{ when: {{ setup.depth: 0 }}, never: {{ scroll.enabled: true }}, doc: {reason} }}\n\
             {}{}sequences:\n  \
             init: {{ steps: [{}, {wake}] }}\n  \
             standby: {{ steps: [send: power] }}\n  \
             wake: {{ steps: {wake} }}\n  \
             stop_scrolling: {{ steps: [send: scroll] }}\n  \
             fade: {{ modes: {gray}, steps: [run: stop_scrolling, \
             {{ modify: fading, with: {{ enabled: true, scope: each }} }}] }}\n  \
             scroll_on: {{ modes: [{binary}], steps: {{ send: scroll, with: {{ enabled: true }} }} }}\n",
            self.frozen(panel),
            self.pick(&["", "before_changing_mode: stop_scrolling\n"]),
            panel.init.join(", "),
        );
        if panel.pages > 1 {
            text += "  draw_on: { takes: { page: target.page }, steps: { send: target, with: { page: $page } } }\n";
        }
        if panel.can_read {
            text += "  find_open: { keeps: power, steps: [{ send: power, with: { testing: true } }, wait: 2 ms, read: open] }\n";
        }
        text
    }
}
